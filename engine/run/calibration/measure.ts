/** Times each probe through its real solver, against what its plan foretells. */
import { cpus } from 'node:os';
import { backend } from '../../kernels/backend.ts';
import type { Plan, Solver } from '../../study/contract.ts';
import { StudyFiles } from '../../study/files.ts';
import { type Calibration, type WorkClass, workClassNames } from '../../study/forecast.ts';
import { thisMachine } from '../../study/machine.ts';
import { planStudy } from '../kinds.ts';
import { parseStudy } from '../parse.ts';
import { probes } from './probes.ts';

type Paces = Partial<Record<WorkClass, number>>;

/** In foretold seconds, so that every machine does the same work. */
const ROUND_SECONDS = 0.03;
/** Those that let the compiler and the caches settle, and those that are timed. */
const ROUNDS = { warming: 2, slowWarming: 8, timed: 7 };
/** The probes are too small for more. */
const MOST_THREADS = 8;
const WATCH_MILLISECONDS = 200;

/** Starts a watch, which gives the seconds that have passed and those for which this process had a core. */
function stopwatch(): () => { seconds: number; ownSeconds: number } {
  const [start, usage] = [performance.now(), process.cpuUsage()];
  return () => {
    const { user, system } = process.cpuUsage(usage);
    return { seconds: (performance.now() - start) / 1e3, ownSeconds: (user + system) / 1e6 };
  };
}

const idleSeconds = (): number => cpus().reduce((sum, { times }) => sum + times.idle, 0) / 1000;

/** Whether so many cores stand idle. */
async function areFree(cores: number): Promise<boolean> {
  const [before, watch] = [idleSeconds(), stopwatch()];
  await new Promise((resolve) => setTimeout(resolve, WATCH_MILLISECONDS));
  const { seconds, ownSeconds } = watch();
  return (idleSeconds() - before + ownSeconds) / seconds > 0.8 * cores;
}

/** A probe's solver, which goes from sample to sample. */
export class Trial {
  readonly name: WorkClass;
  private readonly solver: Solver;
  private readonly steps: number;
  /** The steps that are never split, since a solver may put off its work until a sample needs it. */
  private readonly stride: number;
  private step = 0;

  /** It can then run on these threads or fewer. */
  constructor(name: WorkClass, threads: number) {
    this.name = name;
    const [plan, { kernels }] = [this.planOn(threads), backend()];
    kernels.setThreads(threads);
    this.solver = plan.createSolver(kernels);
    this.steps = plan.schedule.steps;
    this.stride = probes[name].repeated ? this.steps : plan.schedule.sampleEvery;
    while (this.solver.prepare?.() === false);
    this.solver.sample(0);
  }

  private planOn(threads: number): Plan {
    const { study, held } = probes[this.name];
    return planStudy(
      parseStudy(study),
      thisMachine(threads),
      new StudyFiles({ path: '', confined: true, held: held?.() }),
    );
  }

  /**
   * The pace of its own class, from that of its whole steps. They may hold some work of other classes, whose paces
   * are `known`. Noise in those cannot take more than half of its time.
   */
  ownPace(whole: number, threads: number, known: Paces): number {
    if (probes[this.name].repeated) return whole;
    const { seconds, work = {} } = this.planOn(threads).estimate;
    const others = workClassNames.filter((name) => name !== this.name && known[name] !== undefined);
    const foretold = others.reduce((sum, name) => sum + (work[name] ?? 0), 0);
    const taken = others.reduce((sum, name) => sum + (work[name] ?? 0) * (known[name] ?? 0), 0);
    return Math.max(whole * seconds - taken, (whole * seconds) / 2) / (seconds - foretold);
  }

  /** Each call of what it returns does a round of about so many foretold seconds, and gives its pace. */
  rounds(threads: number, roundSeconds: number): () => number {
    const [{ repeated, usual }, { seconds, work }] = [probes[this.name], this.planOn(threads).estimate];
    const foretold = (usual * (repeated ? (work?.[this.name] ?? seconds) : seconds) * this.stride) / this.steps;
    const strides = Math.ceil(roundSeconds / foretold);
    return () => {
      const watch = stopwatch();
      for (let n = 0; n < strides; n++) {
        for (const end = this.step + this.stride; this.step < end;) this.solver.advance(this.step++ % this.steps);
        this.solver.sample(this.step);
      }
      return watch().seconds / (strides * foretold);
    };
  }
}

/** Without the least and the largest. A run's time is a mean too, where a shared host's speed comes and goes. */
const trimmedMean = (values: number[]): number =>
  (values.reduce((sum, value) => sum + value) - Math.min(...values) - Math.max(...values)) / (values.length - 2);

/** The classes take turns, so that a disturbance falls on one round of each. The `alone` are those on one thread. */
function pacesOn(threads: number, trials: Trial[], alone: Paces = {}): Paces {
  backend().kernels.setThreads(threads);
  const rounds = trials.map((trial) => trial.rounds(threads, ROUND_SECONDS));
  for (let left = threads === 1 ? ROUNDS.slowWarming : 0; left > 0; left--)
    for (const [n, { name }] of trials.entries()) if (left <= ROUNDS.warming || probes[name].slowToWarm) rounds[n]();
  const watch = stopwatch();
  const timed = Array.from({ length: ROUNDS.timed }, () => rounds.map((round) => round()));
  // The time for which another program had the core says nothing of the machine.
  const { seconds, ownSeconds } = watch();
  const share = Math.min(1, ownSeconds / seconds);
  const paces = { ...alone };
  for (const [n, trial] of trials.entries())
    paces[trial.name] = trial.ownPace(share * trimmedMean(timed.map((round) => round[n])), threads, paces);
  return paces;
}

/** Takes a few seconds, and changes the kernels' threads. */
export async function measureMachine(): Promise<Calibration> {
  const wanted = Math.min(thisMachine().threads, MOST_THREADS);
  const busy = !(await areFree(wanted));
  const threads = busy ? 1 : wanted;
  const trials = workClassNames.map((name) => new Trial(name, threads));
  const one = pacesOn(1, trials);
  const shared = trials.filter(({ name }) => probes[name].threaded);
  const many = threads > 1 ? pacesOn(threads, shared, one) : one;
  const paces = Object.fromEntries(workClassNames.map((name) => [name, { one: one[name], many: many[name] }]));
  return { measuredAt: new Date().toISOString(), threads, busy, paces: paces as Calibration['paces'] };
}
