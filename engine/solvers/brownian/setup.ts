import type { Scale } from '../../study/scale.ts';
import type { Schedule } from '../../study/schedule.ts';
import type { IntegratorName } from './dynamics/integrators.ts';
import type { Stage } from './flow/protocol.ts';
import type { Molecule } from './molecule.ts';
import type { Distributed } from './observe/distributions.ts';
import type { LagPlan } from './observe/linear-response.ts';

/** One ensemble's course through time, in the solver's units. */
export interface Course {
  replicas: number;
  stages: Stage[];
  steps: number;
  /** One step of the schedule, in λ_H. */
  stepTime: number;
  averageFrom: number;
  /** Set where the run ends at equilibrium. */
  lags?: LagPlan;
  /** Whether each chain has a twin at rest. */
  varianceReduction: boolean;
  /** Set where the means have control variates: the time in a block of their fit. */
  controlBlock?: number;
  /** The length of each bond of a stretched start. Absent for a start from equilibrium. */
  stretchedBond?: number;
  /** Shapes from a file, which the replicas take in turn. */
  givenChains?: Float64Array;
  /** The lengths whose distributions are kept. */
  distributions: Distributed[];
  /** Whether the moduli of the early periods of an oscillation are kept, to see if they drift. */
  keepsEarlyPeriods?: boolean;
}

export interface CompanionPlan {
  /** Its step over the run's: 2 or ½. */
  factor: number;
  replicas: number;
}

/** All that a solver needs. */
export interface BrownianSetup {
  scale: Scale;
  schedule: Schedule;
  molecule: Molecule;
  seed: number;
  integrator: IntegratorName;
  mobilityEvery: number;
  /** Of Lanczos' root of the mobility, which then has no matrix. Absent for Cholesky's. */
  noiseTolerance?: number;
  /** From the revision of that name. */
  isEconomical?: boolean;
  /** Whether a bond's tension includes the repulsion of its beads, so that an implicit step is implicit in both. */
  coreInBonds: boolean;
  /** Set where the step adapts. */
  stepTolerance?: number;
  companion?: CompanionPlan;
  /** Whether the results are to have a discretisation error. */
  estimates: boolean;
  stepCheck: boolean;
  course: Course;
  /** The run at rest that measures the relaxation time, where Wi or De needs it. */
  pilot?: Course;
  /** Given, or else estimated. */
  relaxationTime: number;
  target?: { result: string; error: number; earliestStep: number };
  /** How many steps of the schedule take about a tenth of a second. */
  stepsAtOnce: number;
  traces: number;
  /** The chains in a frame, and the middle of the box in which they are drawn. */
  shown: { chains: number; centre: number[] };
}

/** The run's steps in one iteration of its program: those that share a mobility, twice over if a companion joins them in pairs. */
export const stepsTogether = ({
  mobilityEvery,
  companion,
}: {
  mobilityEvery: number;
  companion?: { factor: number };
}): number => mobilityEvery * Math.max(1, companion?.factor ?? 1);

/** What moves an ensemble, whatever its course. */
export type Stepping = Pick<
  BrownianSetup,
  | 'molecule'
  | 'seed'
  | 'integrator'
  | 'mobilityEvery'
  | 'noiseTolerance'
  | 'isEconomical'
  | 'stepTolerance'
  | 'companion'
>;
