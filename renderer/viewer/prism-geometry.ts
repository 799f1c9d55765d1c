import type { Vector } from '../../engine/study/run-record.ts';
import type { Pair } from './plane.ts';
import type { Polyline } from './shape-geometry.ts';

/** An outline that turns by more than this, in radians, has an edge there. */
const sharpTurn = 0.5;

const turnAt = ([ax, ay]: Pair, [bx, by]: Pair, [cx, cy]: Pair): number =>
  Math.atan2((bx - ax) * (cy - by) - (by - ay) * (cx - bx), (bx - ax) * (cx - bx) + (by - ay) * (cy - by));

const neighbours = (ring: Pair[], at: number): [Pair, Pair, Pair] => [
  ring[(at + ring.length - 1) % ring.length],
  ring[at],
  ring[(at + 1) % ring.length],
];

/** Anticlockwise, with no point twice. */
function tidied(outline: Pair[]): Pair[] {
  const ring = outline.filter((_, at) => {
    const [, [x, y], [nextX, nextY]] = neighbours(outline, at);
    return Math.hypot(nextX - x, nextY - y) > 1e-9;
  });
  return ring.reduce((sum, _, at) => sum + turnAt(...neighbours(ring, at)), 0) > 0 ? ring : ring.toReversed();
}

/** Covers an outline, concave or not, with upright strips between the x of one corner and the next. */
function trapezoids(ring: Pair[]): Pair[][] {
  const xs = [...new Set(ring.map(([x]) => x))].toSorted((a, b) => a - b);
  return xs.slice(1).flatMap((right, strip) => {
    const left = xs[strip];
    const crossings = ring
      .flatMap((_, index) => {
        const [, [x0, y0], [x1, y1]] = neighbours(ring, index);
        if (Math.min(x0, x1) > left || Math.max(x0, x1) < right) return [];
        return [[left, right].map((x): Pair => [x, y0 + ((x - x0) / (x1 - x0)) * (y1 - y0)])];
      })
      .toSorted((a, b) => a[0][1] + a[1][1] - b[0][1] - b[1][1]);
    return crossings.flatMap((lower, at) => (at % 2 === 0 ? [[...lower, ...crossings[at + 1].toReversed()]] : []));
  });
}

/** The faces, anticlockwise from outside, and the edges of a prism from z = `bottom` to `top`, in scene coordinates. */
export function prismGeometry(outline: Pair[], bottom: number, top: number): { faces: Polyline[]; edges: Polyline[] } {
  const ring = tidied(outline);
  const at =
    (z: number) =>
    (point: Pair): Vector => [...point, z];
  const [low, high] = [at(bottom), at(top)];
  const sides = ring.map((_, index) => {
    const [, from, to] = neighbours(ring, index);
    return [low(from), low(to), high(to), high(from)];
  });
  const caps = trapezoids(ring).flatMap((piece) => [piece.map(high), piece.map(low).toReversed()]);
  const corners = ring.filter((_, index) => Math.abs(turnAt(...neighbours(ring, index))) > sharpTurn);
  const rims = [low, high].map((lift) => [...ring, ring[0]].map(lift));
  return { faces: [...sides, ...caps], edges: [...rims, ...corners.map((corner) => [low(corner), high(corner)])] };
}
