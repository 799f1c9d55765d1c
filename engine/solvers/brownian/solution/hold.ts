/**
 * How long the mobility is held. A held mobility is that of where the beads were, and beads that collide were mostly
 * further apart, so holding thins the collisions out. Hard cores keep the mobility so far from singular that it can be
 * extrapolated instead, from the starts of this hold and of the last to the end of this one. That cancels enough of the
 * bias for a hold of twice the length.
 */
import type { Choice } from '../../../physics/mobility/choice.ts';
import type { Findings } from '../../../study/findings.ts';
import type { Molecule } from '../molecule.ts';
import { roundedDown } from '../plan/time-step.ts';
import { MOST_HELD_STEPS } from '../schema.ts';

/** In any case; over the square of a core's diameter; and that where it is extrapolated. Each biases the repulsion's energy by about 2%. */
const HOLD = { least: 0.05, apart: 0.015, extrapolated: 0.03 };
/** The most strain in a hold. */
const STRAIN = 0.02;
/** A core is hard if it takes this many kT to come within half its diameter. */
const HARD = 8;
/** The positions of a step lie half its noise ahead of the mobility's, so a shorter hold has little lag to cancel. */
const FEWEST_EXTRAPOLATED = 4;
/** A step or a hold of over this many times the usual one is warned of, and is never chosen. */
export const MOST_SLACK = 2;

export const isLong = (time: number, sound: number): boolean => time > MOST_SLACK * sound * (1 + 1e-6);

/** The mobility changes as beads move by their distance from each other, which hard cores keep from being small. */
export function soundHold({ interactionRadius, exclusion }: Molecule, rate: number, extrapolated = false): number {
  if (interactionRadius === 0) return Infinity;
  const apart = (extrapolated ? HOLD.extrapolated : HOLD.apart) * (exclusion?.diameter ?? 0) ** 2;
  return Math.min(Math.max(HOLD.least, apart), STRAIN / rate);
}

export function canExtrapolate({ exclusion }: Molecule, { method, noise }: Choice, mobilityEvery: number): boolean {
  const isHard = exclusion?.force && exclusion.force.energy((exclusion.diameter / 2) ** 2) >= HARD;
  return Boolean(isHard && method.single && noise === 'cholesky' && mobilityEvery >= FEWEST_EXTRAPOLATED);
}

/** What a hold has to fit. */
export interface Pace {
  step: number;
  /** The flow's fastest. */
  rate: number;
  /** The accuracy over the usual one. */
  slack: number;
  /** The longest that a step of the schedule may be. */
  longest: number;
}

export function automaticHold(molecule: Molecule, { step, rate, slack, longest }: Pace, extrapolated: boolean): number {
  const hold = Math.min(slack * soundHold(molecule, rate, extrapolated), longest);
  return Math.floor(roundedDown(Math.max(1, Math.min(MOST_HELD_STEPS, hold / step))));
}

export function warnOfHold(sound: number, step: number, mobilityEvery: number, findings: Findings): void {
  if (mobilityEvery === 1 || !isLong(mobilityEvery * step, sound)) return;
  const most = Math.max(1, Math.floor(sound / step));
  findings.warn(
    'method.mobilityEvery',
    `holds the mobility while it changes much. The results may be biased. Use ${most} or less.`,
  );
}
