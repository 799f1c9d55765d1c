/** How wide a device's passages are, all along its boundary. */
import { CurveIndex } from '../curve-index.ts';
import {
  boxRound,
  type Curve,
  distanceBetween,
  lengthOfCurve,
  nearestShare,
  pointOn,
  radiusOf,
  reversed,
  successorsOf,
  tangentOf,
} from '../outline.ts';
import type { Pair } from '../plane.ts';

export interface Gap {
  curve: number;
  place: Pair;
  heading: Pair;
  /** To the nearest curve that faces it, and the index of that. */
  width: number;
  facing: number;
  /** The stretch of the boundary that it stands for. */
  length: number;
}

/** The cosine of the angle from the normal within which a curve faces a point. */
const FACING = 0.55;
/** The next gap is measured this share of a width on, or of a turn in radians; and a curve has at most so many. */
const [STRIDE, TURN, MOST_ON_CURVE] = [0.5, 0.5, 4000];

/** Lines that are shorter than this share of a width, and turn by less, share one measurement over as far. */
const FINE = 0.03;

export function gapsAlong(curves: Curve[]): Gap[] {
  const [index, successors, { low, high }] = [new CurveIndex(curves), successorsOf(curves), boxRound(curves)];
  const size = distanceBetween(low, high);

  function gapAt(curve: number, share: number, guess: number): Omit<Gap, 'length'> {
    const [place, heading] = [pointOn(curves[curve], share), tangentOf(curves[curve], share)];
    // A hollow arc faces itself.
    const own = (curves[curve].arc?.angle ?? 0) > 2 ? 2 * radiusOf(curves[curve]) : Infinity;
    const found = { width: own, facing: curve };
    for (let reach = 1.2 * guess; ; reach *= 2) {
      for (const other of index.round(...place, reach)) {
        // Two lines that meet at a sharp angle leave no gap worth resolving.
        const joints = [
          ...(successors[curve] === other ? [curves[curve].to] : []),
          ...(successors[other] === curve ? [curves[curve].from] : []),
        ];
        const isJoined = joints.length > 0;
        if (other === curve || (isJoined && !curves[curve].arc && !curves[other].arc)) continue;
        const near = pointOn(curves[other], nearestShare(curves[other], ...place));
        const [width, ahead] = [
          distanceBetween(near, place),
          heading[0] * (near[1] - place[1]) - heading[1] * (near[0] - place[0]),
        ];
        const isOpen = joints.every(
          (joint) =>
            distanceBetween(place, joint) > 0.1 * Math.min(lengthOfCurve(curves[curve]), lengthOfCurve(curves[other])),
        );
        if (ahead > FACING * width && isOpen && width < found.width) Object.assign(found, { width, facing: other });
      }
      if (found.width <= reach || reach > size) break;
    }
    return {
      curve,
      place,
      heading,
      ...found,
      width: found.width < Infinity ? found.width : Math.min(size, lengthOfCurve(curves[curve])) / 2,
    };
  }

  let measured: Omit<Gap, 'length'> | undefined;
  function gapNear(curve: number, share: number): Omit<Gap, 'length'> {
    const [place, heading] = [pointOn(curves[curve], share), tangentOf(curves[curve], share)];
    if (
      measured &&
      Math.max(lengthOfCurve(curves[curve]), distanceBetween(place, measured.place)) < FINE * measured.width &&
      distanceBetween(heading, measured.heading) < FINE
    )
      return { ...measured, curve, place, heading };
    return (measured = gapAt(curve, share, measured?.width ?? size / 100));
  }

  return curves.flatMap((curve, n) => {
    const [length, gaps] = [lengthOfCurve(curve), [] as Gap[]];
    for (let done = 0; ;) {
      const gap = gapNear(n, done / length);
      const stride = Math.max(length / MOST_ON_CURVE, Math.min(STRIDE * gap.width, TURN * radiusOf(curve), length / 2));

      gaps.push({ ...gap, length: Math.min(stride, length - done) });
      if (done === length) return gaps;
      done = Math.min(length, done + stride);
    }
  });
}

/** The least thickness of a hole, or of a wall between two passages. */
export const thinnestSolid = (curves: Curve[]): number =>
  gapsAlong(curves.map(reversed)).reduce((least, { curve, facing, width }) => {
    const isMeasured = facing !== curve || (curves[curve].arc?.angle ?? 0) < -2;
    return isMeasured && width < least ? width : least;
  }, Infinity);
