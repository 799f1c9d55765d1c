/**
 * Successive fine graining: a named polymer is run as chains of several numbers of beads, and their results are
 * extrapolated, so that they do not depend on the beads. Prabhakar, Prakash and Sridhar 2004; Sunthar and Prakash 2005.
 */
import { aboutSample, describeBeads, readSample } from '../../../physics/samples/as-beads.ts';
import { beadChainOf, mostBeadsOf, SHAPES } from '../../../physics/samples/bead-chain.ts';
import type { Sample } from '../../../physics/samples/sample.ts';
import { USUAL_ACCURACY } from '../../../study/accuracy.ts';
import type { Plan } from '../../../study/contract.ts';
import { AUTO } from '../../../study/fields.ts';
import type { StudyFiles } from '../../../study/files.ts';
import type { Machine } from '../../../study/machine.ts';
import { refuse } from '../../../study/problem.ts';
import { timeless } from '../../../study/schedule.ts';
import { firstDuration } from '../plan/duration.ts';
import { planBrownian } from '../plan/plan.ts';
import type { AskedStudy, BrownianStudy } from '../schema.ts';
import { BrownianSolver } from '../solver.ts';
import { firstProgress, type Graining, type Progress, type Task } from './course.ts';
import { ChainOfSample, stageOf } from './solver.ts';

const BEADS = [2, 3, 4, 6, 10, 16, 25];
/** The most beads, for an accuracy of at least so much. */
const FINEST = [[0.1, 6], [0.05, 10], [0.02, 16], [0, 25]]; // prettier-ignore
const LEVELS = 4;
/** At the usual accuracy. */
const REPLICAS = { usual: 128, fewest: 64 };
/** What all the rounds usually cost, over the first. */
const LATER_ROUNDS = 8;
const FORECAST_THREADS = 2;
const CHAINS_IN_TURN =
  'Its chains of several numbers of beads are its resolutions. Give a smaller accuracy for finer ones.';

/** Dilute chains of a sample that leaves their beads to the run. */
export const isFineGrained = ({ sample, domain }: AskedStudy): boolean =>
  sample !== undefined && sample.beads === undefined && !domain;

function refuseKeysOfOneChain({ start, time, method }: AskedStudy): void {
  const given = {
    'start.file': start?.type === 'file' || undefined,
    'start.springLength': start?.type === 'stretched' ? start.springLength : undefined,
    'time.step': time.step,
    'method.integrator': method.integrator,
  };
  for (const [key, value] of Object.entries(given))
    if (value !== undefined)
      refuse(
        key,
        'belongs to one chain of beads, and a sample is run as several. Give sample.beads for one, or remove this key.',
      );
  if (time.targetError !== undefined)
    refuse('time.targetError', 'is the accuracy, for a sample. Give that, and leave the time out.');
}

export function planFineGraining(asked: AskedStudy, machine: Machine, files: StudyFiles, numerics: number): Plan {
  refuseKeysOfOneChain(asked);
  const { study, findings, ...read } = readSample(asked);
  const sample = read.sample as Sample;
  const accuracy = findings.setting('accuracy', 'Accuracy', 'number', study.accuracy, USUAL_ACCURACY);
  const usual = Math.max(REPLICAS.fewest, Math.min(2, (USUAL_ACCURACY / accuracy) ** 2) * REPLICAS.usual);
  const replicas = study.replicas ?? REPLICAS.fewest * Math.ceil(usual / REPLICAS.fewest);
  const most = Math.min(mostBeadsOf(sample.coil), FINEST.filter(([least]) => accuracy >= least)[0][1]);
  const ladder = BEADS.filter((beads) => beads <= most && beads >= Math.min(4, most / 2)).slice(-LEVELS);
  const isOpenEnded = study.time.duration === AUTO;

  function chainOf(
    { beads, replicas: count }: Task,
    { atRest, size, longer, count: stage }: Progress,
    shapes: number,
    on = machine,
  ) {
    const coil = { ...sample.coil, gyrationRadius: size * sample.coil.gyrationRadius };
    const { polymer, error } = beadChainOf(coil, beads, sample.solvent.temperature, shapes);
    // Scaling to the measured radius takes out most of the step's bias, so that the step can be longer.
    const own: BrownianStudy = {
      ...study,
      polymer,
      replicas: count,
      seed: (study.seed + 1_000_003 * stage) % Number.MAX_SAFE_INTEGER,
      accuracy: (atRest ? 2 : 1) * accuracy,
      refine: 'off',
    };
    const isBeforeFlow = atRest && study.flow !== undefined;
    const chain = isBeforeFlow
      ? {
          ...own,
          flow: undefined,
          start: undefined,
          time: { duration: AUTO },
          method: { stepCheck: 'none' as const },
          output: {},
        }
      : own;
    const duration = chain.time.duration === AUTO ? `${longer * firstDuration(chain)} s` : chain.time.duration;
    return {
      ...aboutSample(() => planBrownian({ ...chain, time: { ...chain.time, duration } }, on, files, numerics)),
      polymer,
      sizeError: error,
    };
  }

  const seconds = new Map<string, number>();
  const graining: Graining = {
    sample,
    ladder,
    accuracy,
    replicas,
    isOpenEnded,
    hasFlow: study.flow !== undefined,
    secondsOf(beads, atRest) {
      const key = `${beads} ${atRest}`;
      const on = { ...machine, threads: FORECAST_THREADS };
      if (!seconds.has(key))
        seconds.set(
          key,
          (chainOf({ beads, replicas }, { ...first, atRest }, SHAPES.none, on).estimate.work?.chains ?? 0) / replicas,
        );
      return seconds.get(key) ?? 0;
    },
  };
  const first = firstProgress(graining);
  const phases = [...new Set([first.atRest, !graining.hasFlow])];
  const chains = phases.flatMap((atRest) =>
    first.tasks.map((task) => chainOf(task, { ...first, atRest }, SHAPES.none)),
  );
  const finest = chains[chains.length - 1];
  findings.figures.beads = {
    label: 'Beads',
    value: ladder.join(', '),
    unit: '',
    help: 'Each is run in turn, and the results are extrapolated to a spring for each Kuhn step. The springs, h* and excluded volume below are those of the last.',
  };
  describeBeads(finest.polymer, sample, findings);
  if (sample.coil.quality === 0 && !sample.coil.isWormlike)
    findings.figures.modelError = {
      label: 'Error of the model',
      value: '[η] about 10% low',
      unit: '',
      help: 'At the same size, flexible chains in a theta solvent are measured to be that much more viscous. No error bar includes this.',
    };
  if (graining.hasFlow && sample.coil.contourLength === Infinity)
    findings.warn(
      'sample.contourLength',
      'is missing, so the chains stretch without limit and do not thin as real ones do. Give it, unless the flow is weak.',
    );
  const { springLength: _length, springTime: _time, ...figures } = finest.figures;
  const total = (key: 'seconds' | 'steps') =>
    (isOpenEnded ? LATER_ROUNDS : 1) * chains.reduce((sum, { estimate }) => sum + estimate[key], 0);
  return {
    schedule: timeless(1),
    estimate: { ...finest.estimate, seconds: total('seconds'), steps: total('steps') },
    warnings: [...findings.warnings, ...finest.warnings],
    figures: { ...findings.figures, ...figures, ...findings.figures },
    choices: findings.choices,
    observables: [],
    stochastic: true,
    resolution: CHAINS_IN_TURN,
    // A form must not wait for the size of a chain to be sampled, so each is planned as a later stage.
    createSolver: () => ({
      advance() {},
      sample: () => ({}),
      frame: () => ({}),
      analyse() {},
      state: () => ({}),
      restored() {},
      next: () => stageOf(first),
    }),
    stage({ settings }) {
      const progress = settings as Progress;
      const { setup, sizeError, ...plan } = chainOf(progress.tasks[0], progress, SHAPES.many);
      return {
        ...plan,
        createSolver: (kernels) =>
          new ChainOfSample(new BrownianSolver(setup, kernels), graining, progress, plan.schedule.steps, sizeError),
      };
    },
  };
}
