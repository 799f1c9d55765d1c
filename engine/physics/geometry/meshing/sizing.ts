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
import type { MetricField } from './metric.ts';

export const MOST_ASPECT = 12;

type Sizes = (x: number, y: number) => number;

/** Elements across a gap; their size on an arc over its radius, and at a corner over the gap; and its growth with distance. */
const [ACROSS, ON_ARC, AT_CORNER, GROWTH] = [2, 0.2, 0.05, 0.4];

/** The way to the nearest curve, and to the nearest that does not touch that one. Beside a mirror it is half the gap. */
export function gapsOf(curves: Curve[]): Sizes {
  const successors = successorsOf(curves);
  return (x, y) => {
    const distances = curves.map((curve) => distanceTo(curve, x, y));
    const first = distances.indexOf(Math.min(...distances));
    const apart = distances.filter((_, n) => n !== first && successors[n] !== first && successors[first] !== n);
    return distances[first] + (apart.length > 0 ? Math.min(...apart) : Math.max(...distances));
  };
}

/** The length over which a flow can change along a passage: its gap, or more where the outline's nearest joint is far. */
export function reachesOf(curves: Curve[]): Sizes {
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

/** Graded at arcs, corners and narrow gaps, and stretched along long passages. */
export function gradedMetric(curves: Curve[]): MetricField {
  const [sizeAt, gapAt, reachAt] = [gradedSizes(curves), gapsOf(curves), reachesOf(curves)];
  return (x, y) => {
    const nearest = curves.reduce((best, curve) => (distanceTo(curve, x, y) < distanceTo(best, x, y) ? curve : best));
    const [[c, s], across] = [tangentOf(nearest, nearestShare(nearest, x, y)), sizeAt(x, y) ** -2];
    const along = across / Math.min(MOST_ASPECT, reachAt(x, y) / gapAt(x, y)) ** 2;
    return [along * c * c + across * s * s, (along - across) * c * s, along * s * s + across * c * c];
  };
}
