/** How a drive varies in time. */
import type { Convert } from '../../../study/quantity.ts';
import type { GivenProtocol } from './schema.ts';

export interface Protocol {
  riseTime: number;
  /** From this time on it is multiplied by `factor`. */
  stepAt: number;
  factor: number;
  /** Zero unless it oscillates. */
  angularFrequency: number;
  offset: number;
  phase: number;
}

export const CONSTANT: Protocol = {
  riseTime: 0,
  stepAt: Infinity,
  factor: 1,
  angularFrequency: 0,
  offset: 0,
  phase: 0,
};

export function protocolOf(given: GivenProtocol, convert: Convert): Protocol {
  if (given?.type === 'ramp') return { ...CONSTANT, riseTime: convert('time', given.riseTime) };
  if (given?.type === 'step') return { ...CONSTANT, stepAt: convert('time', given.at), factor: given.factor };
  if (given?.type !== 'oscillating') return CONSTANT;
  const angularFrequency = convert('angularFrequency', given.angularFrequency);
  return { ...CONSTANT, angularFrequency, offset: given.offset, phase: (given.phaseDegrees * Math.PI) / 180 };
}

/** The share of its value that a drive has. At its step it has two, so the caller says when the last step `since` was taken. */
export function shareAt(
  { riseTime, stepAt, factor, angularFrequency, offset, phase }: Protocol,
  time: number,
  since: number,
): number {
  if (angularFrequency > 0) return offset + Math.sin(angularFrequency * time + phase);
  return since >= stepAt ? factor : time < riseTime ? time / riseTime : 1;
}

/** The least share that it ever has, and the greatest. */
export const rangeOfShares = ({ factor, angularFrequency, offset }: Protocol): [number, number] =>
  angularFrequency > 0 ? [offset - 1, offset + 1] : [Math.min(1, factor), Math.max(1, factor)];

/** The one of those that is farther from zero. */
export const peakShare = (protocol: Protocol): number =>
  rangeOfShares(protocol).reduce((low, high) => (high >= -low ? high : low));

/** The times of their steps, in order. */
export const stepsOf = (protocols: Protocol[]): number[] =>
  protocols
    .map(({ stepAt }) => stepAt)
    .filter(Number.isFinite)
    .toSorted((a, b) => a - b);
