/** What the layers that fill a cut with an image share. Pixels are in rows from the bottom. */
import { formatNumber, formatQuantity } from '../../../engine/display/numbers.ts';
import { pairOf } from '../../../engine/physics/geometry/plane.ts';
import type { Scene } from '../../../engine/study/run-record.ts';
import type { Scalar } from '../fields/field.ts';
import type { Sheet } from '../fields/sheet.ts';
import { axisNames, distanceToFaces } from '../space/box.ts';
import { type Cut, pixelSides, planeOf, pointOn, type Raster } from '../space/cut.ts';
import { coverRow, type Space } from '../space/space.ts';

/** How much of each pixel is fluid, by the true surfaces of the solids. */
export function coverOf({ scene, distance }: Space, cut: Cut, raster: Raster): Float32Array {
  const [{ low, width, height }, [du, dv], isOblique] = [raster, pixelSides(raster), !planeOf(cut)];
  const cover = new Float32Array(width * height);
  for (let row = 0; row < height; row++) {
    coverRow(cover.subarray(row * width, (row + 1) * width), du, Math.min(du, dv), (column) => {
      const point = pointOn(cut, low[0] + (column + 0.5) * du, low[1] + (row + 0.5) * dv);
      return Math.min(distance(...point), isOblique ? distanceToFaces(scene.size, ...point) : Infinity);
    });
  }
  return cover;
}

/** At the middle of each pixel that has any fluid. */
export function forEachPixel(
  cut: Cut,
  raster: Raster,
  cover: Float32Array,
  visit: (pixel: number, x: number, y: number, z: number) => void,
): void {
  const [{ low, width, height }, [du, dv], [ax, ay, az]] = [raster, pixelSides(raster), cut.across];
  for (let row = 0; row < height; row++) {
    const [x, y, z] = pointOn(cut, low[0] + du / 2, low[1] + (row + 0.5) * dv);
    for (let column = 0, pixel = row * width; column < width; column++, pixel++)
      if (cover[pixel] > 0) visit(pixel, x + column * du * ax, y + column * du * ay, z + column * du * az);
  }
}

export function sheetOver(raster: Raster, values: Float32Array): Sheet {
  const spacing = pixelSides(raster);
  const origin = pairOf((side) => raster.low[side] + spacing[side] / 2);
  return { counts: [raster.width, raster.height], origin, spacing, values };
}

/** NaN where there is no fluid. */
export function valuesOn(cut: Cut, raster: Raster, cover: Float32Array, scalar: Scalar): Float32Array {
  const values = new Float32Array(cover.length).fill(NaN);
  forEachPixel(cut, raster, cover, (pixel, x, y, z) => (values[pixel] = scalar(x, y, z)));
  return values;
}

/** With one more pixel all round: a pixel on a surface may have its middle in the solid, and the card blends with the next. */
export function grown(values: Float32Array, width: number): Float32Array {
  const result = values.slice();
  for (let pixel = 0; pixel < values.length; pixel++) {
    if (!Number.isNaN(values[pixel])) continue;
    const column = pixel % width;
    if (column > 0 && !Number.isNaN(values[pixel - 1])) result[pixel] = values[pixel - 1];
    else if (column < width - 1 && !Number.isNaN(values[pixel + 1])) result[pixel] = values[pixel + 1];
    else if (pixel >= width && !Number.isNaN(values[pixel - width])) result[pixel] = values[pixel - width];
    else if (pixel + width < values.length) result[pixel] = values[pixel + width];
  }
  return result;
}

/** Such as “ on the plane z = 2 µm”. A planar scene has only the one. */
export function whereInWords(cut: Cut, { planar, lengthUnit }: Scene): string {
  const plane = planeOf(cut);
  if (planar) return '';
  if (plane) return ` on the plane ${axisNames[plane.axis]} = ${formatQuantity(plane.coordinate, lengthUnit, 3)}`;
  return ` on a plane with the normal (${cut.normal.map((part) => formatNumber(part, 2)).join(', ')})`;
}
