/** The lines and markers of curves. Lengths suit text of size 13. */

export const dashes = { solid: [], dashed: [6, 4], dotted: [1.5, 3], 'dash-dot': [8, 3, 1.5, 3] } satisfies Record<
  string,
  number[]
>;
export type LineStyle = keyof typeof dashes;
export const lineStyles = Object.keys(dashes) as LineStyle[];

/** Paths that start from the point which they mark. All look about equally large. */
export const markerPaths = {
  circle: 'm-3.2 0a3.2 3.2 0 1 0 6.4 0a3.2 3.2 0 1 0 -6.4 0z',
  square: 'm-2.9 -2.9h5.8v5.8h-5.8z',
  triangle: 'm0 -4.1l3.6 6.2h-7.2z',
  diamond: 'm0 -4l4 4l-4 4l-4 -4z',
  'triangle-down': 'm0 4.1l3.6 -6.2h-7.2z',
};
export type Marker = keyof typeof markerPaths;
export const markers = Object.keys(markerPaths) as Marker[];

/** What the user has chosen for a curve. */
export interface Look {
  /** Six-digit hexadecimal. */
  colour?: string;
  line?: LineStyle | 'none';
  marker?: Marker | 'none';
}

export const legendPlaces = ['auto', 'below', 'top-left', 'top-right', 'bottom-left', 'bottom-right', 'off'] as const;
export type LegendPlace = (typeof legendPlaces)[number];

/** Hands out the styles of a list, so that no two curves of one colour get the same one while others are left. */
export function styleDealer<Style>(styles: Style[]): (colour: unknown, first: number) => Style {
  const dealt = new Map<unknown, Style[]>();
  return (colour, first) => {
    const taken = dealt.get(colour) ?? [];
    const inTurn = styles.map((_, n) => styles[(first + n) % styles.length]);
    const style = inTurn.find((each) => !taken.includes(each)) ?? inTurn[taken.length % styles.length];
    dealt.set(colour, [...taken, style]);
    return style;
  };
}
