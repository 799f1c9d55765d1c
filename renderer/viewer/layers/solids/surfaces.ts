/** The surfaces of shapes, and their sections, divided until they lie on the true surface. */
import type { Polyline } from '../../../../engine/physics/geometry/drawing.ts';
import { type Shape, vectorOf } from '../../../../engine/physics/geometry/shape.ts';
import type { Vector } from '../../../../engine/study/run-record.ts';
import type { Cut } from '../../space/cut.ts';
import type { Triangles } from '../../space/triangles.ts';
import { axisVector, between, cross, dot, lengthOf, mixed, moved, tripleAt, unit } from '../../space/vectors.ts';

export interface Fineness {
  /** How far a side may stray from the true surface. */
  tolerance: number;
  /** Of a side. */
  longest: number;
}

/** A side that strays by more than this share of its length is no chord of a curved surface. */
const MOST_BULGE = 0.06;
/** A surface of more faces than this, as from a file, is taken as it is. */
const MOST_ROUNDED = 5000;
/** Of one side. Each brings it four times as near. */
const MOST_HALVINGS = 8;

/** Of the distance, which is towards the fluid. */
export function gradientAt({ distance }: Shape, point: Vector, step: number): Vector {
  const at = (axis: number, sign: number) => distance(...moved(point, sign * step, axisVector(axis)));
  return vectorOf((axis) => (at(axis, 1) - at(axis, -1)) / (2 * step));
}

/** The point of the true surface that a chord's middle stands for, within the cut if there is one. Undefined if it is close enough. */
function rounded(shape: Shape, a: Vector, b: Vector, tolerance: number, cut?: Cut): Vector | undefined {
  const [middle, length] = [mixed(a, b, 0.5), lengthOf(between(a, b))];
  const stray = length * MOST_BULGE > tolerance ? shape.distance(...middle) : 0;
  if (!(Math.abs(stray) > tolerance && Math.abs(stray) < MOST_BULGE * length)) return undefined;
  if ([a, b].some((end) => Math.abs(shape.distance(...end)) > Math.abs(stray) / 4)) return undefined;
  const whole = gradientAt(shape, middle, 1e-3 * length);
  const gradient = cut ? moved(whole, -dot(whole, cut.normal), cut.normal) : whole;
  return dot(gradient, gradient) > 0.01 ? moved(middle, -stray / dot(gradient, gradient), gradient) : undefined;
}

function splitAt(shape: Shape, a: Vector, b: Vector, { tolerance, longest }: Fineness, depth: number, cut?: Cut) {
  const onSurface = depth < MOST_HALVINGS && shape.part !== 'block' ? rounded(shape, a, b, tolerance, cut) : undefined;
  return onSurface ?? (lengthOf(between(a, b)) > longest ? mixed(a, b, 0.5) : undefined);
}

export function dividedLine(shape: Shape, line: Polyline, fineness: Fineness, cut?: Cut): Polyline {
  const after = (a: Vector, b: Vector, depth = 0): Polyline => {
    const middle = splitAt(shape, a, b, fineness, depth, cut);
    return middle ? [...after(a, middle, depth + 1), ...after(middle, b, depth + 1)] : [b];
  };
  return line.flatMap((point, n) => (n === 0 ? [point] : after(line[n - 1], point)));
}

type Corner = { point: Vector; normal: Vector };

const blended = (a: Corner, b: Corner, share: number): Corner => ({
  point: mixed(a.point, b.point, share),
  normal: mixed(a.normal, b.normal, share),
});

/** In rows and columns, since halving the two triangles of a long strip would make thousands of slivers. */
function smallQuads([a, b, c, d]: Corner[], longest: number): Corner[][] {
  const [columns, rows] = [b, d].map(({ point }) =>
    Math.max(1, Math.ceil((1.5 * lengthOf(between(a.point, point))) / longest)),
  );
  const at = (column: number, row: number) =>
    blended(blended(a, b, column / columns), blended(d, c, column / columns), row / rows);
  return Array.from({ length: columns * rows }, (_, n) => {
    const [column, row] = [n % columns, Math.floor(n / columns)];
    return [at(column, row), at(column + 1, row), at(column + 1, row + 1), at(column, row + 1)];
  });
}

/** At each of its periodic images. A side is divided once for both of its triangles, so no cracks open. */
export function surfaceOf(shape: Shape, given: Fineness): { triangles: Triangles; edges: Polyline[] } {
  const { points, normals, faces, edges, shifts } = shape.drawing();
  const fineness = faces.length > MOST_ROUNDED || shape.flat ? { ...given, tolerance: Infinity } : given;
  const triangles: Triangles = { points: [], normals: [], corners: [] };
  const [known, middles] = [new Map<string, number>(), new Map<string, number | undefined>()];
  // Points that are closer than this are one.
  const grain = 1e-7 * points.reduce((most, point) => Math.max(most, lengthOf(point)), 0);
  function numberOf({ point, normal }: Corner): number {
    const key = [...point.map((place) => place / grain), ...normal.map((part) => 1e4 * part)].map(Math.round).join();
    if (!known.has(key)) {
      known.set(key, triangles.points.length / 3);
      triangles.points.push(...point);
      triangles.normals.push(...unit(normal));
    }
    return known.get(key) ?? 0;
  }
  const pointOf = (corner: number) => tripleAt(triangles.points, corner);
  function middleOf(a: number, b: number, depth: number): number | undefined {
    const key = `${Math.min(a, b)} ${Math.max(a, b)}`;
    if (!middles.has(key)) {
      const point = splitAt(shape, pointOf(a), pointOf(b), fineness, depth);
      const normal = mixed(tripleAt(triangles.normals, a), tripleAt(triangles.normals, b), 0.5);
      middles.set(key, point && numberOf({ point, normal }));
    }
    return middles.get(key);
  }
  function add(corners: number[], depth = 0): void {
    const lengths = corners.map((corner, side) => lengthOf(between(pointOf(corner), pointOf(corners[(side + 1) % 3]))));
    for (const side of [0, 1, 2].sort((a, b) => lengths[b] - lengths[a])) {
      const [a, b, c] = [0, 1, 2].map((n) => corners[(side + n) % 3]);
      const middle = middleOf(a, b, depth);
      if (middle === undefined) continue;
      add([a, middle, c], depth + 1);
      return add([middle, b, c], depth + 1);
    }
    triangles.corners.push(...corners);
  }

  const areaOf = ([a, b, c]: Vector[]) => cross(between(a, b), between(a, c));
  for (const shift of shifts) {
    for (const face of faces) {
      const placed = face.map((corner) => moved(points[corner], 1, shift));
      const whole = placed.map((point, n) => ({ point, normal: normals?.[face[n]] ?? unit(areaOf(placed)) }));
      for (const piece of whole.length === 4 ? smallQuads(whole, fineness.longest) : [whole]) {
        for (let n = 2; n < piece.length; n++) {
          const fan = [piece[0], piece[n - 1], piece[n]];
          const side = between(fan[0].point, fan[1].point);
          if (lengthOf(areaOf(fan.map(({ point }) => point))) > 1e-9 * dot(side, side)) add(fan.map(numberOf));
        }
      }
    }
  }
  const rims = shifts.flatMap((shift) => edges.map((edge) => edge.map((point) => moved(point, 1, shift))));
  return { triangles, edges: rims.map((rim) => dividedLine(shape, rim, { ...fineness, longest: Infinity })) };
}
