/** The holes of a device, with their arrays counted out. */
import { areaOf, type Curve, placed, pointsAlong, reversed } from '../outline.ts';
import { type Pair, pairOf } from '../plane.ts';
import { APART, simpleLoop } from './loop.ts';
import type { Reader } from './reader.ts';
import { type GivenHole, MOST } from './schema.ts';

export interface Hole {
  /** Its place among the holes as they are given. The copies of an array share one. */
  entry: number;
  /** Of its area. Torques are about it. */
  centre: Pair;
  /** Clockwise, and whole. */
  curves: Curve[];
}

export const circleRound = (centre: Pair, radius: number): Curve => {
  const start: Pair = [centre[0] - radius, centre[1]];
  return { from: start, to: start, arc: { centre, angle: -2 * Math.PI } };
};

function centroidOf(curves: Curve[]): Pair {
  const [origin, ...points] = curves.flatMap((curve) => pointsAlong(curve, 0.01));
  const sums = [0, 0, 0];
  for (let n = 1; n < points.length; n++) {
    const [a, b] = [points[n - 1], points[n]].map((point) => pairOf((axis) => point[axis] - origin[axis]));
    const area = a[0] * b[1] - a[1] * b[0];
    for (const [k, weight] of [(a[0] + b[0]) / 3, (a[1] + b[1]) / 3, 1].entries()) sums[k] += area * weight;
  }
  return pairOf((axis) => origin[axis] + sums[axis] / sums[2]);
}

function figureOf(given: GivenHole, key: string, reader: Reader, tolerance: number): Omit<Hole, 'entry'> {
  if (given.type === 'circle') {
    const [centre, radius] = [reader.point(given.center), reader.convert('length', given.radius)];
    if (radius <= APART * tolerance)
      reader.refuse(`${key}.radius`, 'is under a millionth of the device. Check its unit, or remove the hole.', centre);
    return { centre, curves: [circleRound(centre, radius)] };
  }
  const loop = simpleLoop(given, { points: `${key}.points`, prefix: `${key}.` }, reader, tolerance);
  const curves = loop.map(({ from, to, arc }) => ({ from, to, arc }));
  return { centre: centroidOf(curves), curves: areaOf(curves) < 0 ? curves : curves.map(reversed).toReversed() };
}

const copiesOf = ({ array }: GivenHole): number => (array ? array.columns * array.rows : 1);

/** From the hole as it is given to each of its copies, column by column. */
export function shiftsOf({ array }: GivenHole, reader: Reader): Pair[] {
  if (!array) return [[0, 0]];
  const [pitch, { columns, rows, shift }] = [reader.point(array.pitch), array];
  return Array.from({ length: columns * rows }, (_, n) => {
    const column = Math.floor(n / rows);
    return [column * pitch[0], ((n % rows) + column * shift - Math.floor(column * shift + 1e-9)) * pitch[1]];
  });
}

export function holesOf(given: GivenHole[], reader: Reader, tolerance: number): Hole[] {
  const count = given.reduce((sum, hole) => sum + copiesOf(hole), 0);
  const points = given.reduce(
    (sum, hole) => sum + (hole.type === 'polygon' ? copiesOf(hole) * hole.points.length : 0),
    0,
  );
  if (count > MOST.holes)
    reader.refuse(
      'holes',
      `are ${count} with their arrays, and the limit is ${MOST.holes}. Draw fewer, or one periodic cell.`,
    );
  if (points > MOST.points)
    reader.refuse(
      'holes',
      `have ${points} points with their arrays, and the limit is ${MOST.points}. Draw fewer, or use arcs.`,
    );
  return given.flatMap((hole, entry) => {
    const { centre, curves } = figureOf(hole, `holes.${entry}`, reader, tolerance);
    return shiftsOf(hole, reader).map((shift) => ({
      entry,
      centre: pairOf((axis) => centre[axis] + shift[axis]),
      curves: curves.map((curve) => placed(curve, shift)),
    }));
  });
}
