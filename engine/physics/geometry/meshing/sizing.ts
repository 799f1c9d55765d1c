/** The sizes of elements that an outline asks for, before anything is known of the flow. */
import { type Curve, distanceBetween, distanceTo, radiusOf, reentrantCorners, successorsOf } from '../outline.ts';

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

export function gradedSizes(curves: Curve[]): Sizes {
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
