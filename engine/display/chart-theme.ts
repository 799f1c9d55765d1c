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

/**
 * Measured curves take the palette in turn, and traces the colour of the first. A lone reference is neutral; several
 * take the palette in turn too.
 */
export function curveColours(curves: Series[], theme: ChartTheme): string[] {
  const references = curves.filter(({ reference }) => reference);
  const measured = curves.filter(({ reference, style }) => !reference && style !== 'trace');
  return curves.map((curve) => {
    if (curve.style === 'trace') return theme.curves[0];
    if (curve.reference && references.length === 1) return theme.reference;
    return theme.curves[(curve.reference ? references : measured).indexOf(curve) % theme.curves.length];
  });
}
