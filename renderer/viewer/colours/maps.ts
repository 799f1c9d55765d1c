import vtkColorTransferFunction from '@kitware/vtk.js/Rendering/Core/ColorTransferFunction.js';
import vtkColorMaps from '@kitware/vtk.js/Rendering/Core/ColorTransferFunction/ColorMaps.js';
import { vectorOf } from '../../../engine/physics/geometry/shape.ts';
import type { Vector } from '../../../engine/study/run-record.ts';
import type { Extent } from '../fields/spread.ts';

export const colourMaps = {
  viridis: { label: 'Viridis', preset: 'Viridis (matplotlib)', diverging: false },
  inferno: { label: 'Inferno', preset: 'Inferno (matplotlib)', diverging: false },
  plasma: { label: 'Plasma', preset: 'Plasma (matplotlib)', diverging: false },
  blues: { label: 'Blues', preset: 'Blues', diverging: false },
  greys: { label: 'Greys', preset: 'Grayscale', diverging: false },
  coolWarm: { label: 'Blue to red', preset: 'Cool to Warm', diverging: true },
  purpleOrange: { label: 'Orange to purple', preset: 'PuOr', diverging: true },
};
export type ColourMapName = keyof typeof colourMaps;
export const colourMapNames = Object.keys(colourMaps) as ColourMapName[];

export const LEVELS = 256;

export interface ColourRange extends Extent {
  /** Whether the colours are evenly spaced in the logarithm. */
  log?: boolean;
}

/** How values become colours: `LEVELS` RGBA entries, evenly spaced from `low` to `high`. Only a volume uses their alpha. */
export interface Palette extends ColourRange {
  table: Uint8ClampedArray;
}

/** Weak values are clear, so that strong ones show through them. */
const opacityAt = (strength: number): number => strength ** 2.5;

function between(knots: number[], share: number): number {
  const place = share * (knots.length - 1);
  const below = Math.min(knots.length - 2, Math.floor(place));
  return knots[below] + (place - below) * (knots[below + 1] - knots[below]);
}

export function paletteOf(name: ColourMapName, { low, high, log }: ColourRange, opacities?: number[] | null): Palette {
  const { preset, diverging } = colourMaps[name];
  const colours = vtkColorTransferFunction.newInstance();
  colours.applyColorMap(vtkColorMaps.getPresetByName(preset));
  const [first, last] = colours.getRange();
  const largest = Math.max(Math.abs(low), Math.abs(high));
  // A diverging map keeps its middle at zero in any range that holds zero. Values of one sign take all of it.
  const isCentred = diverging && low < 0 && high > 0;
  const table = new Uint8ClampedArray(4 * LEVELS);
  const rgb = [0, 0, 0];
  for (let level = 0; level < LEVELS; level++) {
    const share = level / (LEVELS - 1);
    const strength = low < 0 ? (low + share * (high - low)) / largest : share;
    colours.getColor(first + (isCentred ? (strength + 1) / 2 : share) * (last - first), rgb);
    table.set(
      [...rgb, opacities ? between(opacities, share) : opacityAt(Math.abs(strength))].map((part) => 255 * part),
      4 * level,
    );
  }
  colours.delete();
  return { low, high, log, table };
}

/** How far along the colour bar a value lies: from 0 to 1 within the range. */
export const shareOf = ({ low, high, log }: ColourRange, value: number): number =>
  log ? Math.log(Math.max(value, 0) / low) / Math.log(high / low) : (value - low) / (high - low);

/** Values beyond the range take the colour of its end. */
export function levelOf(range: ColourRange, value: number): number {
  const level = shareOf(range, value) * (LEVELS - 1);
  return level <= 0 ? 0 : level >= LEVELS - 1 ? LEVELS - 1 : (level + 0.5) | 0;
}

/** With channels from 0 to 255. */
export const colourOf = (palette: Palette, value: number): Vector =>
  vectorOf((channel) => palette.table[4 * levelOf(palette, value) + channel]);

const UNKNOWN = [143, 153, 168];

/** Opaque RGBA for each of so many values. One that is NaN is grey. */
export function coloursOf(palette: Palette, count: number, valueOf: (n: number) => number): Uint8Array {
  const colours = new Uint8Array(4 * count).fill(255);
  for (let n = 0; n < count; n++) {
    const value = valueOf(n);
    const entry = 4 * levelOf(palette, value);
    for (let channel = 0; channel < 3; channel++)
      colours[4 * n + channel] = Number.isNaN(value) ? UNKNOWN[channel] : palette.table[entry + channel];
  }
  return colours;
}
