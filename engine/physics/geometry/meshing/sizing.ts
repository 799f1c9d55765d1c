/** The sizes of elements that an outline asks for, before anything is known of the flow. */
import {
  type Curve,
  distanceBetween,
  distanceTo,
  lengthOfCurve,
  nearestShare,
  pointOn,
  radiusOf,
  reentrantCorners,
  successorsOf,
  tangentOf,
} from '../outline.ts';
import type { Pair } from '../plane.ts';
import type { MetricField } from './metric.ts';

export const MOST_ASPECT = 12;

export type Sizes = (x: number, y: number) => number;

export interface Sizing {
  /** The width of the passage, and the length over which a flow can change along it. */
  gapAt: Sizes;
  reachAt: Sizes;
  /** The largest elements that follow the boundary, on any mesh. */
  detailAt: Sizes;
  /** Of the first mesh: its size across a passage, and the direction of that passage. */
  sizeAt: Sizes;
  headingAt(x: number, y: number): Pair;
  /** How many times larger than usual the elements at its corners are. */
  coarseness: number;
}

/** Elements across a gap; their size on an arc over its radius, and at a corner over the gap. */
const [ACROSS, ON_ARC, AT_CORNER] = [2, 0.2, 0.05];
/** Of a size with distance. */
export const GROWTH = 0.4;

/** The way to the nearest curve, and to the nearest that does not touch that one. Beside a mirror it is half the gap. */
function gapsOf(curves: Curve[]): Sizes {
  const successors = successorsOf(curves);
  return (x, y) => {
    const distances = curves.map((curve) => distanceTo(curve, x, y));
    const first = distances.indexOf(Math.min(...distances));
    const apart = distances.filter((_, n) => n !== first && successors[n] !== first && successors[first] !== n);
    return distances[first] + (apart.length > 0 ? Math.min(...apart) : Math.max(...distances));
  };
}

/** The length over which a flow can change along a passage: its gap, or more where the outline's nearest joint is far. */
function reachesOf(curves: Curve[]): Sizes {
  const gapAt = gapsOf(curves);
  return (x, y) => Math.max(gapAt(x, y), GROWTH * Math.min(...curves.map(({ from }) => distanceBetween(from, [x, y]))));
}

/** How many gaps long the curves are, together. */
export function slendernessOf(curves: Curve[]): number {
  const gapAt = gapsOf(curves);
  return curves.reduce((sum, curve) => sum + lengthOfCurve(curve) / gapAt(...pointOn(curve, 0.5)), 0);
}

function gradedSizes(curves: Curve[]): Sizes {
  const gapAt = gapsOf(curves);
  const arcs = curves.filter(({ arc }) => arc);
  const corners = reentrantCorners(curves).map((corner) => ({ corner, size: AT_CORNER * gapAt(...corner) }));
  return (x, y) =>
    Math.min(
      gapAt(x, y) / ACROSS,
      ...arcs.map((curve) => ON_ARC * radiusOf(curve) + GROWTH * distanceTo(curve, x, y)),
      ...corners.map(({ corner, size }) => size + GROWTH * distanceBetween(corner, [x, y])),
    );
}

/** For an outline of a few curves, each of which is a whole wall. */
export const plainSizing = (curves: Curve[]): Sizing => ({
  gapAt: gapsOf(curves),
  reachAt: reachesOf(curves),
  detailAt: () => Infinity,
  sizeAt: gradedSizes(curves),
  headingAt(x, y) {
    const nearest = curves.reduce((best, curve) => (distanceTo(curve, x, y) < distanceTo(best, x, y) ? curve : best));
    return tangentOf(nearest, nearestShare(nearest, x, y));
  },
  coarseness: 1,
});

/** Graded at arcs, corners and narrow gaps, and stretched along long passages. */
export function gradedMetric({ sizeAt, gapAt, reachAt, headingAt }: Sizing): MetricField {
  return (x, y) => {
    const [[c, s], across] = [headingAt(x, y), sizeAt(x, y) ** -2];
    const along = across / Math.min(MOST_ASPECT, reachAt(x, y) / gapAt(x, y)) ** 2;
    return [along * c * c + across * s * s, (along - across) * c * s, along * s * s + across * c * c];
  };
}
