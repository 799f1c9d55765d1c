/** From loose strokes to closed loops, across the small gaps that a drawing leaves between them. */
import type { Segment } from '../../../../formats/drawings/strokes.ts';
import { rounded } from '../../../../study/problem.ts';
import { unreadable } from '../../../../study/unreadable.ts';
import { nearestOf } from '../../curve-index.ts';
import { type Curve, curveBetween, distanceBetween, lengthOfCurve } from '../../outline.ts';
import { type Pair, pairOf } from '../../plane.ts';
import { meetingsOfWholes } from '../meetings.ts';

/** Of the drawing's size: the widest gap that is closed, and one that is only rounding. */
const GAP = { widest: 2e-3, rounding: 1e-7 };
/** Nor is a gap closed that is over this share of a stroke beside it. */
const OF_STROKE = 0.25;

export const placeText = (place: Pair): string => `(${place.map((part) => rounded(part, 6)).join(', ')})`;

const backwards = (stroke: Segment[]): Segment[] =>
  stroke.map(({ from, to, angle }) => ({ from: to, to: from, angle: -angle })).toReversed();
const lengthOf = (stroke: Segment[]): number =>
  stroke.reduce((sum, { from, to, angle }) => sum + lengthOfCurve(curveBetween(from, to, angle)), 0);

function withoutRepeats(strokes: Segment[][], size: number): Segment[][] {
  const keyOf = (stroke: Segment[]) =>
    stroke
      .map(({ from, to, angle }) =>
        [...from, ...to, angle * size].map((value) => Math.round(value / (GAP.rounding * size))),
      )
      .join();
  return [
    ...new Map(strokes.map((stroke) => [[keyOf(stroke), keyOf(backwards(stroke))].toSorted()[0], stroke])).values(),
  ];
}

/** For each end, 2n and 2n + 1 of stroke n, the end that it meets, or −1. */
function partnersOf(strokes: Segment[][], size: number): Int32Array {
  const ends = strokes.flatMap((stroke) => [stroke[0].from, stroke[stroke.length - 1].to]);
  const [nearest, lengths] = [nearestOf(ends), strokes.map(lengthOf)];
  const pairs = ends
    .flatMap((end, a) => nearest(...end, 5).map((b) => ({ a, b, gap: distanceBetween(end, ends[b]) })))
    .filter(
      ({ a, b, gap }) =>
        a < b &&
        gap <=
          Math.max(
            GAP.rounding * size,
            Math.min(GAP.widest * size, OF_STROKE * Math.min(lengths[a >> 1], lengths[b >> 1])),
          ),
    );
  // A stroke that closes by itself has no need of the others, and one with a free end is part of no loop.
  const isOut = new Uint8Array(strokes.length);
  const partners = new Int32Array(ends.length).fill(-1);
  for (const { a, b, gap } of pairs)
    if (a >> 1 === b >> 1 && gap <= GAP.rounding * size) [partners[a], partners[b], isOut[a >> 1]] = [b, a, 1];
  const others = ends.map((): number[] => []);
  for (const { a, b } of pairs)
    for (const [own, other] of [
      [a, b],
      [b, a],
    ])
      others[own].push(other);
  const waiting = [...ends.keys()];
  for (const end of waiting) {
    if (isOut[end >> 1] || others[end].some((other) => !isOut[other >> 1])) continue;
    isOut[end >> 1] = 1;
    waiting.push(...others[end ^ 1]);
  }
  for (const { a, b, gap } of pairs.toSorted((first, second) => first.gap - second.gap)) {
    if (isOut[a >> 1] || isOut[b >> 1]) continue;
    if (partners[a] < 0 && partners[b] < 0) [partners[a], partners[b]] = [b, a];
    else if (
      gap <= GAP.rounding * size &&
      (partners[a] < 0 || partners[b] < 0) &&
      others[a].filter((other) => !isOut[other >> 1]).length % 2 === 0
    )
      unreadable(
        `Three lines meet at ${placeText(ends[a])}, so the outline is not clear. Remove the one that is no wall, or put it on another layer.`,
      );
  }
  return partners;
}

/** Two lines are drawn on to their corner, which keeps them straight. */
function jointOf(before: Segment, after: Segment): Pair {
  const [gap, middle] = [
    distanceBetween(before.to, after.from),
    pairOf((axis) => (before.to[axis] + after.from[axis]) / 2),
  ];
  if (before.angle !== 0 || after.angle !== 0)
    return before.angle === 0 ? before.to : after.angle === 0 ? after.from : middle;
  return (
    (gap > 0 && meetingsOfWholes(before, after, 0).find((corner) => distanceBetween(corner, middle) < 2 * gap)) ||
    middle
  );
}

export interface Joined {
  loops: Curve[][];
  /** The gaps that were closed. */
  gaps: { width: number; place: Pair }[];
  /** What is part of no loop, with its length and its loneliest end. */
  loose?: { count: number; length: number; place: Pair };
}

export function joined(given: Segment[][], size: number): Joined {
  const strokes = withoutRepeats(
    given.filter((stroke) => lengthOf(stroke) > GAP.rounding * size),
    size,
  );
  const [partners, taken] = [partnersOf(strokes, size), new Uint8Array(strokes.length)];
  const [loops, gaps, loose]: [Curve[][], Joined['gaps'], Segment[][]] = [[], [], []];
  for (let first = 0; first < strokes.length; first++) {
    const chain: Segment[][] = [];
    let end = 2 * first;
    for (; end >= 0 && taken[end >> 1]++ === 0; end = partners[end ^ 1])
      chain.push(end % 2 === 0 ? strokes[end >> 1] : backwards(strokes[end >> 1]));
    if (end !== 2 * first) for (const stroke of chain) loose.push(stroke);
    if (end !== 2 * first || chain.length === 0) continue;
    const segments = chain.flat();
    const joints = segments.map((segment, n) => {
      const before = segments.at(n - 1) as Segment;
      if (distanceBetween(before.to, segment.from) > GAP.rounding * size)
        gaps.push({ width: distanceBetween(before.to, segment.from), place: segment.from });
      return jointOf(before, segment);
    });
    loops.push(
      segments.flatMap(({ angle }, n) => {
        const [from, to] = [joints[n], joints[(n + 1) % joints.length]];
        return from.join() === to.join() ? [] : curveBetween(from, to, angle);
      }),
    );
  }
  if (loose.length === 0) return { loops, gaps };
  const ends = loose.flatMap((stroke) => [stroke[0].from, stroke[stroke.length - 1].to]);
  const nearest = nearestOf(ends);
  const apart = ends.map((end) => distanceBetween(end, ends[nearest(...end, 2)[1]]));
  const place = ends[apart.reduce((best, gap, n) => (gap > apart[best] ? n : best), 0)];
  return {
    loops,
    gaps,
    loose: { count: loose.length, length: loose.reduce((sum, stroke) => sum + lengthOf(stroke), 0), place },
  };
}
