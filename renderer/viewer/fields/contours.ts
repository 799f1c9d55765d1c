import { isCovered, levelsOf } from './levels.ts';
import type { Sheet } from './sheet.ts';
import type { Extent } from './spread.ts';

export interface Contour {
  level: number;
  /** u and v of one end and then of the other, for each straight piece. */
  pieces: number[];
}

/** More lines than this would merge on any screen. */
export const mostContours = 200;

/** The whole multiples of `interval` within `extent`; undefined when there are too many. */
export function contourLevels({ low, high }: Extent, interval: number): number[] | undefined {
  const first = Math.ceil(low / interval);
  const count = Math.floor(high / interval) - first + 1;
  if (!(count <= mostContours)) return undefined;
  return Array.from({ length: count }, (_, index) => (first + index) * interval);
}

/** Anticlockwise from the bottom left. */
const cornerU = [0, 1, 1, 0];
const cornerV = [0, 0, 1, 1];

/** Where the level crosses the sides of a cell, in pairs to be joined, in shares of the cell. */
function crossings(corners: number[], level: number): [number, number][] {
  const found: [number, number][] = [];
  for (let from = 0; from < 4; from++) {
    const to = (from + 1) % 4;
    if (corners[from] > level === corners[to] > level) continue;
    const share = (level - corners[from]) / (corners[to] - corners[from]);
    found.push([
      cornerU[from] + share * (cornerU[to] - cornerU[from]),
      cornerV[from] + share * (cornerV[to] - cornerV[from]),
    ]);
  }
  if (found.length < 4) return found;
  // The value at the saddle of the bilinear interpolant says which corners are joined.
  const [a, b, c, d] = corners;
  const saddle = (a * c - b * d) / (a + c - b - d);
  return saddle > level === a > level ? found : [found[3], found[0], found[1], found[2]];
}

/** Marching squares, over the cells whose four corners are all fluid. */
function addPieces(sheet: Sheet, contours: Contour[]): void {
  const {
    counts: [nu, nv],
    origin,
    spacing,
    values,
  } = sheet;
  for (let j = 0; j < nv - 1; j++) {
    for (let i = 0, at = j * nu; i < nu - 1; i++, at++) {
      if (sheet.finer && isCovered(sheet, i, j)) continue;
      const corners = [values[at], values[at + 1], values[at + nu + 1], values[at + nu]];
      const low = Math.min(corners[0], corners[1], corners[2], corners[3]);
      const high = Math.max(corners[0], corners[1], corners[2], corners[3]);
      for (const { level, pieces } of contours) {
        if (!(low <= level && level < high)) continue;
        for (const [u, v] of crossings(corners, level))
          pieces.push(origin[0] + (i + u) * spacing[0], origin[1] + (j + v) * spacing[1]);
      }
    }
  }
}

export function contoursOf(sheet: Sheet, levels: number[]): Contour[] {
  const contours = levels.map((level): Contour => ({ level, pieces: [] }));
  for (const part of levelsOf(sheet)) addPieces(part, contours);
  return contours.filter(({ pieces }) => pieces.length > 0);
}
