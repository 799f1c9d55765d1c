/** The colours of what stands for no value. Channels run from 0 to 255. */
import type { Vector } from '../../../engine/study/run-record.ts';

export const rgbOf = (hex: string): Vector =>
  [1, 3, 5].map((at) => Number.parseInt(hex.slice(at, at + 2), 16)) as Vector;

export const hexOf = (colour: ArrayLike<number>): string =>
  `#${[0, 1, 2].map((channel) => Math.round(colour[channel]).toString(16).padStart(2, '0')).join('')}`;

/** From 0 to 1. */
export const lightnessOf = (colour: ArrayLike<number>, first = 0): number =>
  (0.3 * colour[first] + 0.59 * colour[first + 1] + 0.11 * colour[first + 2]) / 255;

const light = {
  background: '#ffffff',
  text: '#1c2127',
  warning: '#935610',
  outline: '#738091',
  wall: '#d3d8de',
  body: '#c5cbd3',
  marker: '#e8590c',
  line: '#404854',
  faint: '#8f99a8',
  axes: ['#cd4246', '#238551', '#2d72d2'],
};
const dark: typeof light = {
  background: '#1c2127',
  text: '#f6f7f9',
  warning: '#fbb360',
  outline: '#8f99a8',
  wall: '#404854',
  body: '#c5cbd3',
  marker: '#ff922b',
  line: '#d3d8de',
  faint: '#738091',
  axes: ['#fa999c', '#72ca9b', '#8abbff'],
};

export const inksOf = (isDark: boolean) => (isDark ? dark : light);

/** For a line over colours of some lightness. */
export const inkOver = (lightness: number): Vector => (lightness < 0.5 ? [255, 255, 255] : [18, 20, 24]);
