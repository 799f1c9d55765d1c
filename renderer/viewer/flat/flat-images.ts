/** The field of the 2D view, worked out afresh for each pixel on screen. */
import type { Size } from '../../plots/use-size.ts';
import { levelOf, type Palette } from '../colour-maps.ts';
import { intensityOf, type SightStress } from '../derived/birefringence.ts';
import { levelsOf, spans } from '../levels.ts';
import { bracketOn, interpolate, type Sheet } from '../plane.ts';
import type { FlatLens } from './flat-camera.ts';

/** A rectangle of the plane in pixels. A pixel is clear unless fluid points weigh more than `leastFluid` in it. */
export interface Raster extends Size, Pick<FlatLens, 'low' | 'high'> {
  leastFluid: number;
}

/** In rows from the top. */
function resample(sheet: Sheet, { low, high, width, height, leastFluid }: Raster): Float32Array {
  const values = new Float32Array(width * height);
  for (const level of levelsOf(sheet)) {
    const bracketAt = (side: number, place: number) =>
      level === sheet || spans(level, side, place) ? bracketOn(level, side, place) : undefined;
    const columns = Array.from({ length: width }, (_, x) =>
      bracketAt(0, low[0] + ((x + 0.5) / width) * (high[0] - low[0])),
    );
    for (let y = 0; y < height; y++) {
      const row = bracketAt(1, high[1] - ((y + 0.5) / height) * (high[1] - low[1]));
      for (let x = 0; row && x < width; x++) {
        const column = columns[x];
        if (column) values[y * width + x] = interpolate(level, column, row, leastFluid);
      }
    }
  }
  return values;
}

export function colourPixels(sheet: Sheet, palette: Palette, raster: Raster): Uint8ClampedArray<ArrayBuffer> {
  const values = resample(sheet, raster);
  const rgba = new Uint8ClampedArray(4 * values.length);
  for (let pixel = 0; pixel < values.length; pixel++) {
    if (Number.isNaN(values[pixel])) continue;
    const entry = 4 * levelOf(palette, values[pixel]);
    for (let channel = 0; channel < 3; channel++) rgba[4 * pixel + channel] = palette.table[entry + channel];
    rgba[4 * pixel + 3] = 255;
  }
  return rgba;
}

/** It is the stress that is interpolated, so fringes may lie closer together than the grid's points. */
export function fringePixels(stress: SightStress, perFringe: number, raster: Raster): Uint8ClampedArray<ArrayBuffer> {
  const { width } = raster;
  const shear = resample(stress.shear, raster);
  const orders = resample(stress.normal, raster).map(
    (normal, pixel) => Math.sqrt(normal * normal + shear[pixel] * shear[pixel]) / perFringe,
  );
  const change = (pixel: number, neighbour: number) => {
    const difference = orders[neighbour] - orders[pixel];
    return Number.isNaN(difference) ? 0 : difference;
  };
  const rgba = new Uint8ClampedArray(4 * orders.length);
  for (let pixel = 0; pixel < orders.length; pixel++) {
    if (Number.isNaN(orders[pixel])) continue;
    const across = change(pixel, pixel % width === 0 ? pixel + 1 : pixel - 1);
    const up = change(pixel, pixel < width ? pixel + width : pixel - width);
    rgba[4 * pixel] = rgba[4 * pixel + 1] = rgba[4 * pixel + 2] = 255 * intensityOf(orders[pixel], across, up);
    rgba[4 * pixel + 3] = 255;
  }
  return rgba;
}
