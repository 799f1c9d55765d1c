import { equilibrationMoves } from '../../../physics/polymer/equilibrium.ts';
import type { Estimate } from '../../../study/contract.ts';
import { timeOf } from '../../../study/forecast.ts';
import { type Machine, usableBytes } from '../../../study/machine.ts';
import { bytesText, refuse, rounded } from '../../../study/problem.ts';
import { sampleCount } from '../../../study/schedule.ts';
import { Correlations, MOST_FOLLOWED } from '../observe/correlations.ts';
import { type BrownianSetup, type Course, type Stepping, stepsTogether } from '../setup.ts';
import { stepSeconds } from './step-cost.ts';

type Processor = Pick<Machine, 'backend' | 'threads'>;
type Costed = Omit<BrownianSetup, 'stepsAtOnce'>;

/** Electron's buffers hold under 2 GiB. */
const LARGEST_ARRAY = 2e9;
const BYTES = { process: 1e8, row: 400, rowOnDisk: 800, probed: 250, gaugedPair: 100, keptPairs: 5e6, basis: 2500 };

/** For one replica on one core of the reference machine. */
const SECONDS = { movePair: 1e-8, move: 6e-7, record: 1.5e-7 };
/** Of any run: its tapes, its first output and its analysis. */
const START_SECONDS = 0.4;
const TWINS_SLOWER = 60;
const LANES = 8;

const copiesOf = ({ course, companion }: Costed): number =>
  (course.varianceReduction ? 2 : 1) * (1 + (companion?.replicas ?? 0) / course.replicas);

/** The replicas that take as long as one. Lanczos' method takes each chain by itself. */
const lanesOf = ({ noiseTolerance }: Stepping): number => (noiseTolerance ? 1 : LANES);

/** One time step of all of a course's replicas, on one core. */
const batchSeconds = (setup: Stepping, { replicas }: Course, { backend }: Processor): number =>
  stepSeconds(setup) *
  (backend === 'native' ? lanesOf(setup) * Math.ceil(replicas / lanesOf(setup)) : TWINS_SLOWER * replicas);

export function stepsAtOnce(setup: Costed, machine: Machine): number {
  const substeps = Math.max(...setup.course.stages.map((stage) => stage.substeps * stage.effort));
  return Math.max(
    1,
    Math.floor(0.1 / (batchSeconds(setup, setup.course, machine) * copiesOf(setup) * substeps * stepsTogether(setup))),
  );
}

/** The parts of a course's time. `together` are the steps in one of the schedule. */
function workOf(setup: Stepping, course: Course, samples: number, together: number, machine: Processor) {
  const { molecule } = setup;
  const steps =
    together * course.stages.reduce((sum, { from, to, substeps, effort }) => sum + (to - from) * substeps * effort, 0);
  const records = course.lags ? (course.steps - course.averageFrom) / course.lags.interval : 0;
  const probes = (samples + records) * (molecule.internalViscosity > 0 ? 1.5 : 0.4);
  const threads = Math.min(machine.threads, Math.ceil(course.replicas / lanesOf(setup)));
  const move = SECONDS.move + SECONDS.movePair * molecule.beads * (molecule.exclusion ? molecule.beads / 2 : 2);
  const placing = course.stretchedBond ? 0 : equilibrationMoves(molecule) * move + SECONDS.move * molecule.beads;
  const step = ((course.varianceReduction ? 2 : 1) * batchSeconds(setup, course, machine)) / threads;
  return {
    stepping: steps * step,
    probing: probes * step,
    recording: course.replicas * SECONDS.record * (records + samples / 3),
    placing: course.replicas * placing,
  };
}

type Work = ReturnType<typeof workOf>;

const totalOf = ({ stepping, probing, recording, placing }: Work): number => stepping + probing + recording + placing;

/** A double step draws the noise of two, and sweeps its springs more often. */
const DOUBLE_STEP = 1.3;
const COMPANION_SHARE = 0.27;

/** With all the replicas. Where it has fewer, the same ones of the run are recorded apart too. */
const companionSeconds = ({ stepping, probing, recording }: Work, factor: number): number =>
  ((factor > 1 ? DOUBLE_STEP : 1) * stepping) / factor + probing + 2 * recording;

/** As many as cost under a third of the run, in whole vectors. They do not depend on the machine, nor on the duration. */
export function companionReplicas(setup: Stepping, course: Course, sampleEvery: number, factor: number): number {
  const last = course.stages[course.stages.length - 1];
  const steady = { ...course, stages: [{ ...last, from: 0, to: 1 }], steps: 1, averageFrom: 0 };
  const machine = { backend: 'native', threads: 8 } as const;
  const work = {
    ...workOf(setup, steady, 1 / sampleEvery, stepsTogether({ ...setup, companion: { factor } }), machine),
    placing: 0,
  };
  const followed = Math.min(course.replicas, course.lags ? MOST_FOLLOWED : Infinity);
  const share = (COMPANION_SHARE * totalOf(work)) / companionSeconds(work, factor);
  return LANES * Math.max(1, Math.floor((share * followed) / LANES));
}

/** `halfStepCheck` repeats the course at half the step. */
export function courseSeconds(
  setup: Stepping,
  course: Course,
  samples: number,
  halfStepCheck: boolean,
  machine: Machine,
): number {
  const work = workOf(setup, course, samples, setup.mobilityEvery, machine);
  return totalOf(work) + (halfStepCheck ? companionSeconds(work, 1 / 2) : 0);
}

/** Of a course's steps, on two cores of the reference machine. The choices that depend on a cost rest on this. */
export const referenceSeconds = (setup: Stepping, course: Course, together = setup.mobilityEvery): number =>
  totalOf(workOf(setup, course, 0, together, { backend: 'native', threads: 2 }));

function runSeconds(setup: Costed, samples: number, machine: Machine): number {
  const { course, companion } = setup;
  const work = workOf(setup, course, samples, stepsTogether(setup), machine);
  return (
    totalOf(work) + (companion ? (companionSeconds(work, companion.factor) * companion.replicas) / course.replicas : 0)
  );
}

function memoryBytes(setup: Costed, machine: Machine): number {
  const { molecule, course, schedule } = setup;
  const { beads } = molecule;
  const matrices =
    molecule.interactionRadius > 0 && !setup.noiseTolerance
      ? setup.integrator === 'metropolis'
        ? 6
        : 3
      : Number(molecule.internalViscosity > 0);
  const fixed =
    BYTES.process +
    machine.threads * 8 * LANES * (matrices * 4.5 * beads ** 2 + 60 * beads) +
    (setup.noiseTolerance ? machine.threads * (BYTES.keptPairs + BYTES.basis * beads) : 0) +
    (molecule.exclusion ? (BYTES.gaugedPair * beads ** 2) / 2 : 0) +
    sampleCount(schedule) * (BYTES.row + 8 * setup.traces) +
    (course.lags ? copiesOf(setup) * Correlations.bytes(course.replicas, course.lags.longest) : 0);
  const available = usableBytes(machine);
  if (fixed > available)
    refuse(
      'polymer.beads',
      `needs ${bytesText(fixed)} of memory, and this machine has ${bytesText(available)} to give. Use fewer beads or fewer threads.`,
    );
  const each = copiesOf(setup) * (24 * beads + BYTES.probed);
  const most = Math.floor(Math.min((available - fixed) / each, LARGEST_ARRAY / (24 * beads + BYTES.probed)));
  if (course.replicas > most)
    refuse(
      'replicas',
      `need ${bytesText(course.replicas * each)}. Use ${rounded(0.95 * most, 2)} or fewer, and run for longer instead.`,
    );
  return fixed + course.replicas * each;
}

export function estimateCost(setup: Costed, machine: Machine): Estimate {
  const { course, pilot, schedule, molecule, shown } = setup;
  const samples = sampleCount(schedule);
  const memory = memoryBytes(setup, machine);
  const checkpoint =
    copiesOf(setup) *
    (course.replicas * 24 * molecule.beads +
      (course.lags ? Correlations.bytes(course.replicas, course.lags.longest) : 0));
  return {
    steps: schedule.steps,
    memoryBytes: memory,
    diskBytes:
      checkpoint +
      samples * (BYTES.row + BYTES.rowOnDisk + 28 * setup.traces) +
      (schedule.frames + 1) * (1000 + 60 * molecule.beads * shown.chains),
    ...timeOf({
      script: START_SECONDS,
      chains: runSeconds(setup, samples, machine) + (pilot ? courseSeconds(setup, pilot, 0, false, machine) : 0),
    }),
  };
}
