import type { Series } from './chart.ts';

export interface ChartTheme {
  text: string;
  grid: string;
  /** Six-digit hexadecimal, so that an opacity can be appended. */
  curves: string[];
  reference: string;
}

/** The hues follow Okabe and Ito's palette, which stays distinct under the common colour blindnesses. */
export const chartThemes: Record<'light' | 'dark', ChartTheme> = {
  light: {
    text: '#5f6b7c',
    grid: '#11141814',
    curves: ['#0072b2', '#d55e00', '#009e73', '#b8569a', '#c78a00', '#3fa2dc', '#5c3fa8', '#7a5230'],
    reference: '#404854',
  },
  dark: {
    text: '#abb3bf',
    grid: '#ffffff17',
    curves: ['#56b4e9', '#f5934a', '#3dcc9f', '#e293c4', '#f0d442', '#9d9df5', '#a9dde8', '#d0ab86'],
    reference: '#d3d8de',
  },
};

/** Beyond its last hue the palette goes round again, darker and then lighter. */
function paletteColour({ curves }: ChartTheme, hue: number): string {
  const [colour, round] = [curves[hue % curves.length], Math.floor(hue / curves.length) % 3];
  if (round === 0) return colour;
  const shaded = (channel: number) => Math.round(round === 1 ? 0.58 * channel : 0.6 * channel + 102);
  return colour.replace(/\w\w/g, (channel) => shaded(parseInt(channel, 16)).toString(16).padStart(2, '0'));
}

/** A chosen colour is the one for print. The dark theme has its own version of those in the palette. */
function inTheme(colour: string, theme: ChartTheme): string {
  const { curves, reference } = chartThemes.light;
  return colour === reference
    ? theme.reference
    : curves.includes(colour)
      ? theme.curves[curves.indexOf(colour)]
      : colour;
}

/**
 * The colour that the user chose, or else that of its key. Curves with no key take the palette in turn, and so do their
 * references, unless there is only one.
 */
export function curveColours(curves: Series[], theme: ChartTheme): string[] {
  const inTurn = (isReference: boolean) =>
    curves.filter(({ reference = false, style }) => reference === isReference && style !== 'trace');
  const [references, measured] = [inTurn(true), inTurn(false)];
  function hueOf(curve: Series): number | undefined {
    if (curve.colourKey) return curve.colourKey.hue;
    if (curve.reference) return references.length > 1 ? references.indexOf(curve) : undefined;
    return Math.max(0, measured.indexOf(curve));
  }
  return curves.map((curve) => {
    if (curve.look?.colour) return inTheme(curve.look.colour, theme);
    const hue = hueOf(curve);
    return hue === undefined ? theme.reference : paletteColour(theme, hue);
  });
}
