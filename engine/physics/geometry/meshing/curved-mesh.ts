/** From straight triangles to six-node ones that follow the outline, and fill its mirror images too. */
import { type Curve, nearestShare, pointOn } from '../outline.ts';
import { type Pair, pairOf } from '../plane.ts';
import { elementCount, ElementPoint, type Mesh, NODE_PLACES } from './element.ts';
import { nextSide } from './triangulation.ts';

export interface StraightMesh {
  points: Pair[];
  /** Three for each triangle, as are `sides`, which mean what they do in a `Mesh`. */
  corners: number[];
  sides: number[];
}

/** The index of a curve that mirrors the region along an axis, or −1. */
export const mirrorAlong = (curves: Curve[], axis: number): number =>
  curves.findIndex(({ mirror, from, to }) => mirror && from[axis] === 0 && to[axis] === 0);

/** The axes along which a region is mirrored. */
export const mirrorsOf = (curves: Curve[]): number[] => [0, 1].filter((axis) => mirrorAlong(curves, axis) >= 0);

/** The image of a place in the part that the mirrors repeat. */
export const foldedPlace = (place: number[], mirrors: number[]): Pair =>
  pairOf((axis) => (mirrors.includes(axis) ? Math.abs(place[axis]) : place[axis]));

function withImage({ points, corners, sides }: StraightMesh, axis: number): StraightMesh {
  const all = [...points];
  const imageOf = points.map((point, n) =>
    point[axis] === 0 ? n : all.push(point.with(axis, -point[axis]) as Pair) - 1,
  );
  return {
    points: all,
    corners: corners.concat(corners.map((_, n) => imageOf[corners[n + [0, 1, -1][n % 3]]])),
    sides: sides.concat(sides.map((_, n) => sides[n + [2, 0, -2][n % 3]])),
  };
}

export function curvedMesh(part: StraightMesh, curves: Curve[]): Mesh {
  const mirrors = mirrorsOf(curves);
  const { points, corners, sides } = mirrors.reduce(withImage, part);
  const [nodes, elements, middles] = [points.flat(), new Int32Array(2 * corners.length), new Map<number, number>()];
  const middleOf = (a: Pair, b: Pair, curve?: Curve): number[] => {
    const chord = [(a[0] + b[0]) / 2, (a[1] + b[1]) / 2];
    if (!curve?.arc) return chord;
    const signs = chord.map((value, axis) => (mirrors.includes(axis) && value < 0 ? -1 : 1));
    const onArc = pointOn(curve, nearestShare(curve, signs[0] * chord[0], signs[1] * chord[1]));
    return onArc.map((value, axis) => signs[axis] * value);
  };
  for (const [side, from] of corners.entries()) {
    const to = corners[nextSide(side)];
    const key = Math.min(from, to) * points.length + Math.max(from, to);
    const middle = middles.get(key) ?? nodes.push(...middleOf(points[from], points[to], curves[sides[side]])) / 2 - 1;
    middles.set(key, middle);
    elements[2 * side - (side % 3)] = from;
    elements[2 * side - (side % 3) + 3] = middle;
  }
  return {
    nodes: Float64Array.from(nodes),
    elements,
    sides: Int32Array.from(sides, (curve) => (curve >= 0 && curves[curve].mirror ? -1 : curve)),
  };
}

/** Where a curved side folds its element over, or nearly. */
export function foldOf(mesh: Mesh): Pair | undefined {
  const point = new ElementPoint();
  for (let element = 0; element < elementCount(mesh); element++) {
    const jacobians = NODE_PLACES.map(([xi, eta]) => point.moveTo(mesh, element, xi, eta).jacobian);
    if (!(Math.min(...jacobians) > 0.1 * Math.max(...jacobians))) return [point.x, point.y];
  }
  return undefined;
}
