import { curvatureOf, exclusionCurvature } from '../../../physics/polymer/bond.ts';
import { USUAL_ACCURACY } from '../../../study/accuracy.ts';
import { coreOf } from '../dynamics/contacts.ts';
import { type IntegratorName, isImplicit } from '../dynamics/integrators.ts';
import { longestPiece } from '../dynamics/kinetic.ts';
import { crowding, FRICTION, type Molecule } from '../molecule.ts';
import type { Strain } from '../strain.ts';
import type { Loading } from './scales.ts';

/** The most that the step may be, times each of the rates that it must resolve. */
interface Limits {
  /** 1/λ_H, for a free-draining chain and for one with hydrodynamic interactions. */
  relaxing: number;
  interacting: number;
  flow: number;
  /** The slope of the spring force in a thermal excursion, and at the greatest tension of the flow. */
  spring: number;
  tautSpring: number;
  /** That of the repulsion and the bending force. */
  others: number;
}

/** These keep the bias that `method.stepCheck` finds in sizes and stresses near or under half a per cent. */
const LIMITS: Record<IntegratorName, Limits> = {
  'semi-implicit': { relaxing: 0.25, interacting: 0.05, flow: 0.1, spring: 3, tautSpring: 20, others: 1 },
  corrected: { relaxing: 0.25, interacting: 0.5, flow: 0.1, spring: 3, tautSpring: 20, others: 1 },
  kinetic: { relaxing: 0.1, interacting: 0.05, flow: 0.02, spring: 0.5, tautSpring: 4, others: 0.8 },
  metropolis: { relaxing: 0.02, interacting: 0.02, flow: 0.02, spring: 0.1, tautSpring: 0.05, others: 0.2 },
  euler: { relaxing: 0.01, interacting: 0.01, flow: 0.005, spring: 0.05, tautSpring: 0.5, others: 0.1 },
};
/** A bond that turns in a straight step grows longer, and a dashpot is slow to let that go: the bias is about φh/2. */
const withDashpots = (phi: number): number => Math.min(0.02, 0.01 / phi);

/** The slope of the repulsion in a hard collision, and of the bending force beside a short bond. */
function otherCurvature({ exclusion, bond, bending }: Molecule, tension: number): number {
  const repulsion = exclusion ? exclusionCurvature(exclusion, 4 + (tension * exclusion.diameter) / 20) : 0;
  return repulsion + bond.bendingCurvature(bending);
}

/** How fast the stiffest mode of springs with this slope relaxes. A dashpot slows it. */
const rateAt = (molecule: Molecule, curvature: number): number =>
  (Math.max(1, crowding(molecule) / 4) * curvature) / (1 + 4 * molecule.internalViscosity);

const springRate = (molecule: Molecule, tension: number): number =>
  rateAt(molecule, molecule.bond.greatestCurvature(tension, 0.01));

/** Of the error in the step, where the mobility is constant. Metropolis's rejections cost it its second order. */
const ORDERS: Record<IntegratorName, number> = {
  'semi-implicit': 2,
  corrected: 2,
  kinetic: 2,
  metropolis: 1,
  euler: 1,
};

export const orderOf = ({ interactionRadius, internalViscosity }: Molecule, integrator: IntegratorName): number =>
  interactionRadius > 0 || internalViscosity > 0 ? 1 : ORDERS[integrator];

/** The limits hold for the usual accuracy. They are never loosened so far that a companion at twice the step is unsound. */
const slackFor = (accuracy: number, order: number): number => Math.min(2, (accuracy / USUAL_ACCURACY) ** (1 / order));

export const toleranceFor = (accuracy: number, integrator: IntegratorName): number =>
  Math.min(1, slackFor(accuracy, ORDERS[integrator]));

/**
 * The corrected step has its whole limit between these numbers of beads. A shorter chain's viscosity has a bias of about
 * 0.15 Δt/N, and a longer one's size one that grows as √N Δt².
 */
const LONGEST_CORRECTED = { from: 20, to: 50 };

function interactingLimit({ beads }: Molecule, integrator: IntegratorName): number {
  const { from, to } = LONGEST_CORRECTED;
  const share = integrator === 'corrected' ? Math.min(1, beads / from, (to / beads) ** (1 / 4)) : 1;
  return share * LIMITS[integrator].interacting;
}

/** The step that hydrodynamic interactions alone allow. */
export const interactingStep = (molecule: Molecule, integrator: IntegratorName, accuracy: number): number =>
  (slackFor(accuracy, 1) * interactingLimit(molecule, integrator)) / Math.max(1, crowding(molecule) / 4);

export function largestAccurateStep(
  molecule: Molecule,
  integrator: IntegratorName,
  { rate, tension }: Pick<Loading, 'rate' | 'tension'>,
  accuracy = USUAL_ACCURACY,
): number {
  const limits = LIMITS[integrator];
  const { spring, internalViscosity: phi, interactionRadius } = molecule;
  const free =
    phi > 0 ? withDashpots(phi) : interactionRadius > 0 ? interactingLimit(molecule, integrator) : limits.relaxing;
  // A taut chain straightens at the rate T/Q₀, which no dashpot slows.
  const straightening = phi > 0 ? tension / spring.maxLength : 0;
  const smooth = Math.min(
    Math.min(free, limits.spring / straightening) / Math.max(1, crowding(molecule) / 4),
    limits.flow / rate,
  );
  const stiff = Math.min(
    limits.spring / springRate(molecule, 0),
    limits.tautSpring / springRate(molecule, tension),
    limits.others / otherCurvature(molecule, tension),
  );
  return Math.min(
    slackFor(accuracy, orderOf(molecule, integrator)) * smooth,
    toleranceFor(accuracy, integrator) * stiff,
  );
}

/** The share of its usual limit that an explicit step may have where a spring presses its beads into their cores. */
const PRESSED = 0.25;
/** The most that the step may be, times the rate at which the wakes of pulled beads shear their neighbours. */
const WAKE = 0.02;

/** With the limits that the first revisions of the numerics lack. */
export function firstStep(
  molecule: Molecule,
  integrator: IntegratorName,
  loading: Pick<Loading, 'rate' | 'tension'>,
  accuracy: number,
): number {
  const { bond, beads, externalForce, interactionRadius: radius } = molecule;
  const core = isImplicit(integrator) ? undefined : coreOf(molecule);
  const pressed = core && bond.quantile(0.5) < core.range ? rateAt(molecule, otherCurvature(molecule, 0)) : 0;
  const wake =
    (Math.hypot(...externalForce) * radius * Math.sqrt(beads - 2)) /
    (FRICTION * Math.max(bond.rmsLength, 2 * radius) ** 2);
  // The drag of a rod, with half a bead more at each end than its length holds.
  const tension = (loading.tension * beads) / (beads - 1);
  return Math.min(
    largestAccurateStep(molecule, integrator, { ...loading, tension }, accuracy),
    (toleranceFor(accuracy, integrator) * PRESSED * LIMITS[integrator].others) / pressed,
    (slackFor(accuracy, 1) * WAKE) / wake,
  );
}

/** A step is halved only when it is this far over a limit, so that one which was foreseen rightly stays. */
const LEEWAY = 1.5;

/** The longest step for chains as they are found in a run, at a tolerance of 1. */
export function stepUnder(molecule: Molecule, integrator: IntegratorName): (strain: Strain) => number {
  const { spring, bending } = molecule;
  const { tautSpring, others } = LIMITS[integrator];
  const [core, perCurvature] = [coreOf(molecule), rateAt(molecule, 1)];
  return ({ longBond, shortBond, closeContact }) => {
    const nearest = isImplicit(integrator) ? closeContact : Math.min(closeContact, shortBond);
    const repulsion = core && nearest < core.range ? curvatureOf(core.force, nearest) : 0;
    const taut = spring.maxLength === Infinity ? spring.constant : curvatureOf(spring, longBond);
    return (
      LEEWAY /
      Math.max((perCurvature * taut) / tautSpring, (repulsion + (bending && (4 * bending) / shortBond ** 2)) / others)
    );
  };
}

/** The work of a step over that of a slack chain's: taut springs take more sweeps, or more pieces. */
export function effortOf(molecule: Molecule, integrator: IntegratorName, tension: number, step: number): number {
  const stiffness = step * springRate(molecule, tension);
  if (integrator === 'kinetic') return 1 + Math.min(1000, stiffness / (5 * longestPiece(molecule)));
  return 1 + (isImplicit(integrator) ? Math.min(1000, stiffness / 8) : 0);
}

/** An explicit step beyond this makes the stiffest mode of the springs grow. */
export const stabilityLimit = (molecule: Molecule): number => 8 / crowding(molecule);

/** The nearest of 1, 2, 2.5, 4 and 5 times a power of ten that is no larger. Such steps divide round durations. */
export function roundedDown(value: number): number {
  const power = Math.floor(Math.log10(value));
  const leading = [5, 4, 2.5, 2, 1].find((each) => each * 10 ** power <= value * (1 + 1e-9)) ?? 1;
  return Number(`${leading}e${power}`);
}
