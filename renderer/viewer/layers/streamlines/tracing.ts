/** Following a flow from a point, by the classical Runge–Kutta method in steps that suit the field's cells. */
import type { Polyline } from '../../../../engine/physics/geometry/drawing.ts';
import { vectorOf } from '../../../../engine/physics/geometry/shape.ts';
import type { Vector } from '../../../../engine/study/run-record.ts';
import { between, clamp, dot, lengthOf, moved, unit } from '../../space/vectors.ts';
import type { Flow } from '../flow.ts';

/** Below this share of the top speed, single precision no longer gives a direction. */
export const RESTING = 1e-5;

export interface Tracer {
  flow: Flow;
  leastSpeed: number;
  longestStep: number;
  /** Of a line, each way from its seed. */
  longestLine: number;
}

export function directionAt({ flow, leastSpeed }: Tracer, point: Vector): Vector | undefined {
  const velocity = flow(point)?.velocity;
  return velocity && lengthOf(velocity) > leastSpeed ? unit(velocity) : undefined;
}

/** Undefined when it leaves the fluid or crosses a stagnation point. */
function stepFrom(tracer: Tracer, point: Vector, step: number): Vector | undefined {
  const a = directionAt(tracer, point);
  const b = a && directionAt(tracer, moved(point, step / 2, a));
  const c = b && directionAt(tracer, moved(point, step / 2, b));
  const d = c && directionAt(tracer, moved(point, step, c));
  if (!a || !b || !c || !d || dot(a, b) <= 0 || dot(a, d) <= 0.9) return undefined;
  const next = vectorOf((axis) => point[axis] + (step / 6) * (a[axis] + 2 * b[axis] + 2 * c[axis] + d[axis]));
  return tracer.flow(next) && next;
}

/** Downstream for a `sign` of 1, and upstream for −1. A step that fails is halved, so a line runs right up to a face. */
export function* follow(tracer: Tracer, seed: Vector, sign: number): Generator<{ point: Vector; travelled: number }> {
  const [{ flow, longestStep, longestLine }, shortest] = [tracer, tracer.longestStep / 16];
  for (let [point, travelled] = [seed, 0]; travelled < longestLine;) {
    let step = clamp(0.7 * (flow(point)?.cell ?? 0), 2 * shortest, longestStep);
    let next = stepFrom(tracer, point, sign * step);
    while (!next && (step /= 2) >= shortest) next = stepFrom(tracer, point, sign * step);
    if (!next) return;
    [point, travelled] = [next, travelled + step];
    yield { point, travelled };
  }
}

/** Both ways from a seed, as far as it goes or until it closes. It runs downstream. */
export function lineThrough(tracer: Tracer, seed: Vector): Polyline {
  const line = [seed];
  let hasLeft = false;
  for (const { point } of follow(tracer, seed, 1)) {
    const isNear = lengthOf(between(seed, point)) < 0.6 * tracer.longestStep;
    line.push(point);
    if (hasLeft && isNear) return [...line, seed];
    hasLeft ||= !isNear;
  }
  return [...Array.from(follow(tracer, seed, -1), ({ point }) => point).reverse(), ...line];
}
