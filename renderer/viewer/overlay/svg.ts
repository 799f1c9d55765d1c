/** The few SVG elements that are written over a view. They need no style sheet, so they serve the screen and print alike. */
import { svgText } from '../../../engine/display/markup.ts';
import type { Pair } from '../../../engine/physics/geometry/plane.ts';

/** In CSS pixels: the size of the writing, the height of its lines, and about the width of a letter. */
export const [FONT, LINE, LETTER] = [12, 14, 6.6];

export const short = (value: number): number => Math.round(100 * value) / 100;

export const widthOf = (text: string): number => LETTER * text.replace('_', '').length;

interface Writing {
  fill: string;
  anchor?: 'start' | 'middle' | 'end';
  /** Turned to read upwards. */
  upright?: boolean;
  /** A colour that keeps it apart from the picture. */
  halo?: string;
}

/** Its middle is at the height `y`. */
export function text(content: string, [x, y]: Pair, { fill, anchor = 'start', upright, halo }: Writing): string {
  const place = upright
    ? `transform="translate(${short(x + 0.35 * FONT)} ${short(y)}) rotate(-90)"`
    : `x="${short(x)}" y="${short(y + 0.35 * FONT)}"`;
  const written = (look: string) => `<text ${place} text-anchor="${anchor}" ${look}>${svgText(content)}</text>`;
  const beneath = halo
    ? written(`fill="${halo}" stroke="${halo}" stroke-width="3" stroke-linejoin="round" aria-hidden="true"`)
    : '';
  return beneath + written(`fill="${fill}"`);
}

export const stroke = (lines: Pair[][], colour: string, width = 1): string =>
  `<path d="${lines.map((line) => `M${line.map((point) => point.map(short).join(' ')).join('L')}`).join('')}" fill="none" stroke="${colour}" stroke-width="${width}" stroke-linejoin="round"/>`;

export function arrow([x0, y0]: Pair, [x1, y1]: Pair, head: number, colour: string): string {
  if (Math.hypot(x1 - x0, y1 - y0) < head) return '';
  const angle = Math.atan2(y1 - y0, x1 - x0);
  const barb = (turn: number): Pair => [x1 - head * Math.cos(angle + turn), y1 - head * Math.sin(angle + turn)];
  return stroke(
    [
      [
        [x0, y0],
        [x1, y1],
      ],
      [barb(0.45), [x1, y1], barb(-0.45)],
    ],
    colour,
    1.5,
  );
}
