import type { PairState } from './pairs.ts';

export interface PairList {
  /** Two for each pair, the lower first. */
  beads: number[];
  /** From the second bead to its image, as it would be with no strain. */
  shifts: number[];
}

const CELLS_FOR_AN_IMAGE = 3;

/** Each bead's image in the box, and those within reach of the box. */
function imagesOf({ reference, periods }: PairState, reach: number, strain: number) {
  const images = { beads: [] as number[], points: [] as number[], shifts: [] as number[], homes: [] as number[] };
  const periodsBy = (axis: number, at: number) => (periods[axis] === 0 ? 0 : Math.floor(at / periods[axis]));
  for (let bead = 0; 3 * bead < reference.length; bead++) {
    const y = reference[3 * bead + 1];
    const z = reference[3 * bead + 2];
    for (let j = periodsBy(1, y - reach); j <= periodsBy(1, y + reach); j++) {
      const x = reference[3 * bead] - strain * j * periods[1];
      for (let i = periodsBy(0, x - reach); i <= periodsBy(0, x + reach); i++) {
        for (let k = periodsBy(2, z - reach); k <= periodsBy(2, z + reach); k++) {
          if (i === periodsBy(0, x) && j === periodsBy(1, y) && k === periodsBy(2, z))
            images.homes.push(images.beads.length);
          images.beads.push(bead);
          images.points.push(x - i * periods[0], y - j * periods[1], z - k * periods[2]);
          images.shifts.push(-i * periods[0], -j * periods[1], -k * periods[2]);
        }
      }
    }
  }
  return images;
}

/** Cells at least `reach` wide, with an empty layer all round. The points of each form a chain, which −1 ends. */
function cellsOf(points: number[], reach: number) {
  const count = points.length / 3;
  const low = [Infinity, Infinity, Infinity];
  const sides = [0, 0, 0];
  for (let at = 0; at < points.length; at++) low[at % 3] = Math.min(low[at % 3], points[at]);
  for (let at = 0; at < points.length; at++) sides[at % 3] = Math.max(sides[at % 3], points[at] - low[at % 3]);
  let width = reach;
  while (sides.reduce((cells, side) => cells * (1 + side / width), 1) > 8 + CELLS_FOR_AN_IMAGE * count) width *= 1.1;
  const [nx, ny, nz] = sides.map((side) => Math.floor(side / width) + 3);
  const along = (point: number, axis: number) => 1 + Math.floor((points[3 * point + axis] - low[axis]) / width);
  const cellOf = (point: number) => along(point, 0) + nx * (along(point, 1) + ny * along(point, 2));
  const [heads, next] = [new Int32Array(nx * ny * nz).fill(-1), new Int32Array(count)];
  for (let point = 0; point < count; point++) {
    next[point] = heads[cellOf(point)];
    heads[cellOf(point)] = point;
  }
  const around = Array.from(
    { length: 27 },
    (_, n) => (n % 3) - 1 + nx * ((Math.floor(n / 3) % 3) - 1 + ny * (Math.floor(n / 9) - 1)),
  );
  return { cellOf, around, heads, next };
}

/** The pairs whose references are within the skin of their range, which is `reach` at most. */
export function listPairs(state: PairState, reach: number, strain: number): PairList {
  const { radii, skin } = state;
  const { beads, points, shifts, homes } = imagesOf(state, reach, strain);
  const { cellOf, around, heads, next } = cellsOf(points, reach);
  const list: PairList = { beads: [], shifts: [] };
  for (const home of homes) {
    const cell = cellOf(home);
    for (const offset of around) {
      for (let other = heads[cell + offset]; other >= 0; other = next[other]) {
        if (beads[other] <= beads[home]) continue;
        let square = 0;
        for (let axis = 0; axis < 3; axis++) square += (points[3 * other + axis] - points[3 * home + axis]) ** 2;
        if (square > (radii[beads[home]] + radii[beads[other]] + skin) ** 2) continue;
        list.beads.push(beads[home], beads[other]);
        for (let axis = 0; axis < 3; axis++) list.shifts.push(shifts[3 * other + axis] - shifts[3 * home + axis]);
      }
    }
  }
  return list;
}
