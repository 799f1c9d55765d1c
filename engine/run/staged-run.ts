import { join } from 'node:path';
import { runFiles } from '../formats/run-folder.ts';
import { removeFrames } from '../formats/run-writer.ts';
import { writeMesh } from '../formats/vtk-mesh.ts';
import type { Kernels } from '../kernels/table.ts';
import { rounded } from '../study/problem.ts';
import type { Refinement, RunEvent, RunRecord, RunStatus } from '../study/run-record.ts';
import { asStored, type Course, nameOf, planOfStage, planOfVariant, preambleOf } from './course.ts';
import { coarserLevels, LongerCompanions } from './longer-companions.ts';
import type { PreparedRun } from './prepare-run.ts';
import { type Position, secondsOfStage, spend, STEPS_OF_STAGES } from './progress.ts';
import { Publisher } from './publisher.ts';
import type { RunPlan } from './run-plan.ts';
import { nextOnLadder, type Sequel, sequelOf } from './sequel.ts';
import { isOfMachine, Simulation } from './simulation.ts';

const MOST_STAGES = 500;

/** A run's stages in turn. A solver only proposes the next one. The first is a companion's, or the study's own plan. */
export class StagedRun {
  private readonly run: PreparedRun;
  private readonly kernels: Kernels;
  private readonly onEvent?: (event: RunEvent) => void;
  private readonly publisher: Publisher;
  /** Whether anything may follow a stage. */
  private readonly staged: boolean;
  private course: Course;
  private simulation: Simulation;
  /** Set when no stage is to follow. */
  private refinement?: Refinement;
  /** A stage whose solver is being made. */
  private starting?: Course;
  private hasFinalState?: boolean;
  /** Into the shorter plans, while the repeat of an extended run goes through them. */
  private replaying?: number;
  /** Of an extended run, until they have caught up with it. */
  private companions?: LongerCompanions;

  constructor(run: PreparedRun, kernels: Kernels, course: Course, onEvent?: (event: RunEvent) => void) {
    this.run = run;
    this.kernels = kernels;
    this.onEvent = onEvent;
    this.publisher = new Publisher(run, kernels.name);
    const { plan } = run;
    this.staged = (plan.stage ?? plan.accuracy ?? plan.duration ?? plan.study.convergence) !== undefined;
    this.course = course;
    this.refinement = run.extended ? run.earlier?.refinement : undefined;
    this.replaying = run.earlier ? run.earlier.replaying : run.shorterPlans && 0;
    this.simulation = this.simulate(course);
    this.awaitCompanions();
  }

  private awaitCompanions(): void {
    const { extended, plan, out } = this.run;
    const coarser = extended && this.replaying === undefined ? coarserLevels(plan, this.refinement) : [];
    if (coarser.length > 0) this.companions = new LongerCompanions(coarser, plan, this.kernels, out);
  }

  /** The stages of an extended run are chosen at its original duration. Only the last goes on beyond that. */
  private get plan(): RunPlan {
    const { plan, shorterPlans = [] } = this.run;
    return this.replaying === undefined ? plan : shorterPlans[this.replaying];
  }

  private get undecided(): boolean {
    return this.staged && !this.refinement;
  }

  /** A run that may never have a second stage is not spoken of in stages until it has. */
  private get isInStages(): boolean {
    return (this.run.plan.stage ?? this.course.variant) !== undefined;
  }

  /** The forecast of the present stage. */
  private get seconds(): number {
    const { plan, course } = this;
    return secondsOfStage(plan, course.stage || (course.variant && !plan.stage) ? this.simulation.plan : undefined);
  }

  get finished(): boolean {
    return this.simulation.finished && !this.undecided && this.replaying === undefined && !this.companions;
  }

  /** In words. */
  get place(): string {
    const { step, plan } = this.simulation;
    const { steps, stepTime, inTicks } = plan.schedule;
    const within = stepTime === 0 ? `${Math.floor((100 * step) / steps)}%` : inTicks ? this.time : `step ${step}`;
    if (!this.isInStages) return within;
    return stepTime > 0 ? `${within} of ${nameOf(this.course)}` : nameOf(this.course);
  }

  private get time(): string {
    const { step, plan } = this.simulation;
    return `time ${rounded(step * plan.schedule.stepTime, 6)} ${this.publisher.timeUnit}`.trim();
  }

  get position(): Position {
    const { simulation, course, plan, seconds } = this;
    const [{ extended = 1 }, { step, progress }] = [this.run, simulation];
    const { steps, stepTime, inTicks } = planOfVariant(this.run.plan, course).schedule;
    if (!this.isInStages) return { step, steps, inTicks, done: step, left: steps - step };
    const spent = spend(plan, course.spent, seconds, progress);
    // What an extension adds is all of the last stage, and then its companions.
    const { all = 0, done = 0 } = this.companions?.seconds ?? {};
    const inTime = (step * simulation.plan.schedule.stepTime) / (steps * stepTime);
    const ofExtension = (inTime * seconds + done) / (seconds + all);
    const share = this.finished ? 1 : this.undecided ? spent.share / extended : ofExtension;
    const foretold = this.undecided ? plan.estimate.seconds - spent.seconds : 0;
    return {
      step: Math.floor(STEPS_OF_STAGES * share),
      steps: STEPS_OF_STAGES,
      stage: nameOf(course),
      done: spent.seconds + done,
      left: Math.max(foretold, (1 - progress) * seconds) + all - done,
    };
  }

  private simulate(course: Course): Simulation {
    const preamble = () => preambleOf(this.refinement ? { ...this.course, spent: undefined } : this.course);
    return new Simulation(planOfStage(this.plan, course), this.kernels, this.run.out, preamble);
  }

  restore(): void {
    if (!this.staged || this.simulation.keepsState) this.simulation.restore();
  }

  /** Puts the stage in the run folder, in place of the one before. It is `saved` if the checkpoint is its own. */
  open(saved: boolean): void {
    if (!saved) this.simulation.saveStart();
    this.publish('running');
    if (!this.isInStages) return;
    if (this.simulation.frames.length === 0) removeFrames(this.run.out);
    this.log('info', `Starting ${nameOf(this.course)}.`);
  }

  advance(): void {
    if (this.simulation.finished && this.companions) return this.catchUp(this.companions);
    let sequel: Sequel | undefined;
    try {
      if (!this.simulation.finished) this.simulation.advance();
      if (!this.simulation.finished) return;
      if (this.undecided) sequel = this.decide();
    } catch (error) {
      // A run that has come to its last stage stays in it.
      sequel = this.undecided && !isOfMachine(error) ? this.instead(error as Error) : undefined;
      if (!sequel) throw error;
      this.log('info', `Giving up ${nameOf(this.course)}. ${(error as Error).message}`);
    }
    if (sequel) this.begin(sequel);
    else if (this.replaying !== undefined) this.lengthen(this.replaying + 1);
  }

  private catchUp(companions: LongerCompanions): void {
    companions.advance();
    if (!companions.finished || !this.refinement) return;
    this.refinement = companions.renewed(this.refinement, this.simulation.analyse(''), this.run.plan);
    this.companions = undefined;
  }

  /** What takes the place of a stage that failed. A companion that fails costs only its level. */
  private instead({ message }: Error): Sequel | undefined {
    const [{ variant, levels }, stage] = [this.course, this.simulation.solver.retry?.()];
    if (stage) return { variant, stage, levels };
    const next = this.plan.study.convergence ? undefined : nextOnLadder(this.plan, variant);
    return next && { variant: next, levels, missing: `It failed: ${message}` };
  }

  private decide(): Sequel | undefined {
    const { simulation } = this;
    const analyse = () => simulation.analyse(this.publisher.timeUnit);
    const sequel = sequelOf(this.plan, this.course, simulation.solver, analyse);
    if (!('ended' in sequel)) return sequel;
    this.refinement = sequel.ended;
    return undefined;
  }

  private begin({ stage, ...sequel }: Sequel): void {
    const { plan, course, seconds } = this;
    if (course.number === MOST_STAGES) throw new Error(`${MOST_STAGES} stages have not led to a result.`);
    const spent = spend(plan, course.spent, seconds, 1);
    this.starting = { number: course.number + 1, stage: stage && asStored(stage), ...sequel, spent };
    this.simulation = this.simulate(this.starting);
    this.course = { ...this.starting, sampled: this.simulation.plan.observables.map(({ name }) => name) };
    this.starting = undefined;
    this.open(false);
  }

  /** Goes on through the checkpoint, as the extension did. The record says so before any checkpoint is longer. */
  private lengthen(next: number): void {
    this.save();
    this.replaying = next === this.run.shorterPlans?.length ? undefined : next;
    this.simulation = this.simulate(this.course);
    this.simulation.restore();
    this.awaitCompanions();
    this.publish('running');
  }

  save(): void {
    this.simulation.save();
    this.companions?.save();
  }

  /** When it has finished or is stopped. */
  close(): void {
    this.save();
    const state = this.finished ? this.simulation.solver.finalState?.() : undefined;
    if (!state) return;
    writeMesh(join(this.run.out, runFiles.state), state);
    this.hasFinalState = true;
  }

  publish(status: RunStatus, cause?: Pick<RunRecord, 'failure' | 'diverged'>): RunRecord {
    const { course, replaying, refinement, hasFinalState } = this;
    const { stage, step, steps } = this.position;
    const progress = stage && !this.finished ? { step, steps } : undefined;
    const standing = { status, ...cause, stage, progress, replaying, refinement, hasFinalState };
    const record = this.publisher.publish(this.simulation, course, standing);
    this.onEvent?.({ type: 'published' });
    return record;
  }

  private whereItStopped(): string {
    if (this.starting) return ` as it began ${nameOf(this.starting)}`;
    const { step, plan } = this.simulation;
    const stage = this.isInStages ? ` in ${nameOf(this.course)}` : '';
    if (plan.schedule.stepTime === 0) return stage;
    return `${stage}${stage && ','} at ${plan.schedule.inTicks ? this.time : `step ${step} (${this.time})`}`;
  }

  /** Leaves what there is in the folder, and returns the words for the failure. */
  fail(error: Error): string {
    const failure = `The run stopped${this.whereItStopped()}. ${error.message}`;
    const keep = (what: string, write: () => void) => {
      try {
        write();
      } catch (second) {
        this.log('warning', `${what} could not be written: ${(second as Error).message}`);
      }
    };
    keep('The last state', () => this.simulation.keepLastReached());
    keep('The results so far', () => this.publish('failed', { failure, diverged: !isOfMachine(error) }));
    return failure;
  }

  private log(level: 'info' | 'warning', message: string): void {
    this.onEvent?.({ type: 'log', level, message });
  }
}
