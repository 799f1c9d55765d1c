/**
 * Evenly spaced streamlines, after Jobard and Lefer: a line starts a full spacing from all others, and ends when it
 * comes much closer to one. Seeds are tried from the fastest to the slowest, so the longest lines pass the narrows.
 */
import type { Polyline } from '../../../../engine/physics/geometry/drawing.ts';
import type { Vector } from '../../../../engine/study/run-record.ts';
import { type Cut, fluidShare, pointOn } from '../../space/cut.ts';
import type { Space } from '../../space/space.ts';
import { lengthOf } from '../../space/vectors.ts';
import type { Flow } from '../flow.ts';
import { PointSet } from './point-set.ts';
import { directionAt, follow, RESTING, type Tracer } from './tracing.ts';

/** The closest that two lines come, in spacings. */
const CLOSEST = 0.28;
const MOST_SEEDS = 40_000;

/** A lattice that is symmetric about the middle of the cut or the box. */
function seedsIn(size: Vector, cut: Cut | undefined, pitch: number): Vector[] {
  const [low, high] = cut ? [cut.low, cut.high] : [[0, 0, 0], size];
  const [us, vs, ws = [0]] = low.map((start, side) => {
    const half = Math.ceil((high[side] - start) / 2 / pitch) - 1;
    return Array.from({ length: 2 * half + 1 }, (_, index) => (start + high[side]) / 2 + (index - half) * pitch);
  });
  if (us.length * vs.length * ws.length > MOST_SEEDS) return seedsIn(size, cut, 2 * pitch);
  return us.flatMap((u) => vs.flatMap((v) => ws.map((w): Vector => (cut ? pointOn(cut, u, v) : [u, v, w]))));
}

/** Between lines, for a density from 0 to 1. It follows the room that the fluid has, so several cross a narrow box. */
export function evenSpacing(space: Space, cut: Cut | undefined, density: number): number {
  const [{ size }, fluid] = [space.scene, Math.max(0.01, fluidShare(space, cut))];
  const sides = (cut ? cut.high.map((end, side) => end - cut.low[side]) : size).toSorted((a, b) => b - a);
  const width = cut ? Math.min(Math.sqrt(sides[0] * sides[1]), 2 * sides[1]) : Math.sqrt(sides[1] * sides[2]);
  return (width * Math.sqrt(fluid)) / ((cut ? 10 : 3) * 6 ** density);
}

/** Each line runs downstream. */
export function evenLines(flow: Flow, size: Vector, spacing: number, cut?: Cut): Polyline[] {
  const seeds = seedsIn(size, cut, spacing / (cut ? 4 : 2))
    .map((point) => ({ point, speed: flow(point)?.speed ?? 0 }))
    .toSorted((a, b) => b.speed - a.speed);
  const closest = CLOSEST * spacing;
  const longestStep = Math.min(closest, lengthOf(size) / 150);
  const tracer: Tracer = { flow, leastSpeed: RESTING * seeds[0].speed, longestStep, longestLine: 4 * lengthOf(size) };
  const [taken, crowded] = [new PointSet(size, 0.99 * spacing), new PointSet(size, closest)];

  function trace(seed: Vector, sign: number, own: PointSet) {
    const line: Polyline = [];
    let [last, length] = [Infinity, 0];
    for (const { point, travelled } of follow(tracer, seed, sign)) {
      if (travelled > last || crowded.isNear(point)) break;
      line.push(point);
      length = travelled;
      // A line that meets itself goes on just far enough to close.
      if (last === Infinity && own.isNear(point, (other) => Math.abs(other - sign * travelled) > 3 * closest))
        last = travelled + closest;
      own.add(point, sign * travelled);
    }
    return { line, length };
  }

  const lines: Polyline[] = [];
  for (const { point: seed } of seeds) {
    if (taken.isNear(seed) || !directionAt(tracer, seed)) continue;
    const own = new PointSet(size, closest);
    const [down, up] = [trace(seed, 1, own), trace(seed, -1, own)];
    if (down.length + up.length < 1.5 * spacing) continue;
    const line = [...up.line.toReversed(), seed, ...down.line];
    lines.push(line);
    for (const point of line) for (const set of [taken, crowded]) set.add(point);
  }
  return lines;
}
