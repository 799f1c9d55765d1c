/** Rows of triangles in a rectangle. Every column is the same, so a flow that is uniform along x stays so. */
import type { Curve } from '../outline.ts';
import type { Pair } from '../plane.ts';
import { curvedMesh } from './curved-mesh.ts';
import type { Mesh } from './element.ts';
import { equidistributed } from './mesher.ts';

/** `curves` run anticlockwise from the lower left corner. `density` is the number of rows for each length, at a height. */
export function meshStrip(curves: Curve[], columns: number, density: (y: number) => number): Mesh {
  const [[left, bottom], [right, top]] = [curves[0].from, curves[2].from];
  const heightAt = (share: number) => bottom + share * (top - bottom);
  const heights = [...equidistributed((share) => (top - bottom) * density(heightAt(share)), 2).map(heightAt), top];
  const rows = heights.length - 1;
  const points = heights.flatMap((y) =>
    Array.from({ length: columns + 1 }, (_, n): Pair => [
      n === columns ? right : left + (n * (right - left)) / columns,
      y,
    ]),
  );
  const [corners, sides]: number[][] = [[], []];
  for (let row = 0; row < rows; row++) {
    for (let column = 0; column < columns; column++) {
      const [low, high] = [row, row + 1].map((each) => each * (columns + 1) + column);
      corners.push(low, low + 1, high + 1, high + 1, high, low);
      sides.push(
        row === 0 ? 0 : -1,
        column === columns - 1 ? 1 : -1,
        -1,
        row === rows - 1 ? 2 : -1,
        column === 0 ? 3 : -1,
        -1,
      );
    }
  }
  return curvedMesh({ points, corners, sides }, curves);
}
