export const POINTS_PER_MM = 72 / 25.4;

const pointsPer: Partial<Record<string, number>> = {
  '': 1,
  pt: 1,
  px: 72 / 96,
  mm: POINTS_PER_MM,
  cm: 10 * POINTS_PER_MM,
  in: 72,
};

/** The printed size of a standalone SVG, in points. Numbers without a unit are taken as points. */
export function svgSize(svg: string): { width: number; height: number } {
  const tag = /<svg\b[^>]*>/.exec(svg)?.[0] ?? '';
  const [width, height] = ['width', 'height'].map((name) => {
    const [, number, unit = ''] = new RegExp(`\\s${name}="([\\d.]+)([a-z]*)"`).exec(tag) ?? [];
    return Number(number) * (pointsPer[unit] ?? NaN);
  });
  if (!(width > 0 && height > 0)) throw new Error('The drawing has no size. Give it a width and a height in points.');
  return { width, height };
}
