/** From closed loops to an outline and its holes. */
import { unreadable } from '../../../../study/unreadable.ts';
import { CurveIndex } from '../../curve-index.ts';
import {
  areaOf,
  type Curve,
  curveBetween,
  distanceBetween,
  lengthOfCurve,
  loopsOf,
  pointOn,
  radiusOf,
  tangentOf,
  turnBetween,
} from '../../outline.ts';
import { type Pair, pairOf } from '../../plane.ts';
import { boundaryOf, looseEndOf, loopsRound } from '../region.ts';
import { placeText } from './join.ts';

/** Points of a loop that must all be inside another for it to count as inside. */
const PROBES = 24;

/** How many others each lies in. */
function depthsOf(loops: Curve[][], tolerance: number): number[] {
  const index = new CurveIndex(loops.flatMap((loop, hole) => loop.map((curve) => ({ ...curve, hole }))));
  const areas = loops.map((loop) => areaOf(loop));
  return loops.map((loop, n) => {
    const holders = Array.from({ length: PROBES }, (_, k) => {
      const place = ((k + 0.41) * loop.length) / PROBES;
      const [curve, inward] = [loop[Math.floor(place)], 4 * tolerance * Math.sign(areas[n])];
      const [[x, y], [u, v]] = [pointOn(curve, place % 1), tangentOf(curve, place % 1)];
      return loopsRound(index, x - inward * v, y + inward * u);
    });
    return [...holders[0]].filter(
      (other = n) =>
        Math.abs(areas[other]) > Math.abs(areas[n]) * (1 + 1e-9) && holders.every((each) => each.has(other)),
    ).length;
  });
}

/** In radians, and of a radius: pieces that differ by less are one line, or one arc. */
const [STRAIGHT, ROUND] = [1e-5, 2e-3];

function merged(before: Curve, after: Curve): Curve | undefined {
  if (!before.arc && !after.arc)
    return Math.abs(turnBetween(tangentOf(before, 1), tangentOf(after, 0))) < STRAIGHT
      ? { from: before.from, to: after.to }
      : undefined;
  if (!before.arc || !after.arc || before.arc.angle * after.arc.angle < 0) return undefined;
  const angle = before.arc.angle + after.arc.angle;
  const isOneCircle =
    distanceBetween(before.arc.centre, after.arc.centre) <
    ROUND * Math.min(radiusOf(before), lengthOfCurve(before), lengthOfCurve(after));
  return isOneCircle && Math.abs(angle) < 1.6 * Math.PI ? curveBetween(before.from, after.to, angle) : undefined;
}

/** With as few edges as its shape has. */
function simplified(loop: Curve[]): Curve[] {
  const kept: Curve[] = [];
  for (const curve of loop) {
    const both = kept.length > 0 ? merged(kept[kept.length - 1], curve) : undefined;
    if (both) kept[kept.length - 1] = both;
    else kept.push(curve);
  }
  const closing = kept.length > 2 ? merged(kept[kept.length - 1], kept[0]) : undefined;
  return closing ? [closing, ...kept.slice(1, -1)] : kept;
}

/** A polygon with this many even sides on a circle stands for that circle, as mask editors and STL files write one. */
const FEWEST_FACETS = 24;

export function circleOf(loop: Curve[]): { centre: Pair; radius: number; isFaceted: boolean } | undefined {
  const isFaceted = loop.every(({ arc }) => !arc);
  if (isFaceted ? loop.length < FEWEST_FACETS : !loop.every(({ arc }) => arc)) return undefined;
  const [lengths, sum] = [
    loop.map(lengthOfCurve),
    (values: number[]) => values.reduce((total, value) => total + value),
  ];
  const centre = pairOf(
    (axis) => sum(loop.map((curve, n) => lengths[n] * (curve.arc?.centre ?? pointOn(curve, 0.5))[axis])) / sum(lengths),
  );
  const radii = loop.flatMap((curve) =>
    (isFaceted ? [0] : [0, 0.5]).map((share) => distanceBetween(pointOn(curve, share), centre)),
  );
  const radius = sum(radii) / radii.length;
  const isEven = !isFaceted || lengths.every((length) => length < (2.02 * Math.PI * radius) / FEWEST_FACETS);
  return isEven && radii.every((each) => Math.abs(each / radius - 1) < ROUND)
    ? { centre, radius, isFaceted }
    : undefined;
}

export interface Figures {
  /** Anticlockwise. */
  outline: Curve[];
  holes: Curve[][];
  /** Other figures, beside it or within its holes. */
  others: number;
  isUnion: boolean;
}

/** The fluid is what the outermost loops cover together, as on a mask, less the loops within them. Of several pieces it is the largest. */
export function figuresOf(loops: Curve[][], tolerance: number): Figures | undefined {
  const depths = depthsOf(loops, tolerance);
  const outermost = loops.filter((_, n) => depths[n] === 0);
  const covered = loopsOf(
    boundaryOf(
      outermost.flatMap((loop, hole) => loop.map((curve) => ({ ...curve, hole }))),
      ({ size }) => size > 0,
      tolerance,
      false,
    ),
  );
  const open = looseEndOf(covered);
  if (open)
    unreadable(`Its lines all but touch at ${placeText(open)}. Let them meet or overlap clearly, or leave a gap.`);
  const pieces = covered.filter((loop) => areaOf(loop) > 0).toSorted((a, b) => areaOf(b) - areaOf(a));
  if (pieces.length === 0) return undefined;
  const within = new CurveIndex(pieces[0]);
  const inner = [...covered.filter((loop) => areaOf(loop) < 0), ...loops.filter((_, n) => depths[n] === 1)];
  const holes = inner.filter((loop) => loop.some((curve) => within.encloses(...pointOn(curve, 0.41))));
  return {
    outline: simplified(pieces[0]),
    holes: holes.map(simplified),
    others: pieces.length - 1 + inner.length - holes.length + depths.filter((depth) => depth > 1).length,
    isUnion: pieces.length < outermost.length,
  };
}
