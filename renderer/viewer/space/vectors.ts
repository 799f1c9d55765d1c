import type { Vector } from '../../../engine/study/run-record.ts';

export const clamp = (value: number, low: number, high: number): number => Math.min(high, Math.max(low, value));

export const dot = (a: ArrayLike<number>, b: ArrayLike<number>): number => a[0] * b[0] + a[1] * b[1] + a[2] * b[2];

export const cross = (a: Vector, b: Vector): Vector => [
  a[1] * b[2] - a[2] * b[1],
  a[2] * b[0] - a[0] * b[2],
  a[0] * b[1] - a[1] * b[0],
];

export const lengthOf = (vector: ArrayLike<number>): number => Math.sqrt(dot(vector, vector));

export const moved = (from: Vector, by: number, along: ArrayLike<number>): Vector => [
  from[0] + by * along[0],
  from[1] + by * along[1],
  from[2] + by * along[2],
];

export const between = (from: Vector, to: Vector): Vector => moved(to, -1, from);

export const mixed = (from: Vector, to: Vector, share: number): Vector => moved(from, share, between(from, to));

export const unit = (vector: Vector): Vector => moved([0, 0, 0], 1 / lengthOf(vector), vector);

export const axisVector = (axis: number): Vector => [Number(axis === 0), Number(axis === 1), Number(axis === 2)];

/** One of a list of triples. */
export const tripleAt = (all: ArrayLike<number>, n: number): Vector => [all[3 * n], all[3 * n + 1], all[3 * n + 2]];

/** Point `n` of a sequence that fills the unit cube evenly however short it is cut (Roberts's R₃). */
export const scattered = (n: number): Vector => [
  (0.5 + n * 0.8191725133961645) % 1,
  (0.5 + n * 0.6710436067037893) % 1,
  (0.5 + n * 0.5497004779019703) % 1,
];
