import { join } from 'node:path';
import manifest from '../../package.json' with { type: 'json' };
import { readCheckpoint, writeCheckpoint } from '../formats/checkpoint.ts';
import { runFiles } from '../formats/run-folder.ts';
import { writeFrame, writeReport } from '../formats/run-writer.ts';
import type { Kernels } from '../kernels/table.ts';
import type { Analysis, Plan, Solver, Study } from '../study/contract.ts';
import { describeProblem } from '../study/problem.ts';
import type { RunRecord, RunStatus } from '../study/run-record.ts';
import { type Schedule, stepOfFrame, stepOfSample } from '../study/schedule.ts';
import { unitLabel } from '../study/unit-labels.ts';
import { unitsOf } from './kinds.ts';
import type { PreparedRun } from './prepare-run.ts';
import { Series } from './series.ts';

/** How many of each have been taken. */
type Taken = Record<'steps' | 'samples' | 'frames', number>;

/** What a checkpoint says beside its arrays. Without a schedule it has none, and stands for the start. */
type Progress = Taken & { schedule?: Schedule };

/** A solver on its schedule: takes the steps, samples and frames in their order, and puts them in the run folder. */
export class Simulation {
  private readonly study: Study;
  private readonly plan: Plan;
  private readonly numerics: number;
  private readonly extended?: number;
  private readonly kernels: Kernels;
  private readonly folder: string;
  private readonly solver: Solver;
  private readonly series: Series;
  /** The sample at which each frame was taken. */
  private readonly framed: Float64Array;
  private taken: Taken = { steps: 0, samples: 0, frames: 0 };
  private doneEarly = false;

  constructor({ study, plan, numerics, out, extended }: Omit<PreparedRun, 'inputs'>, kernels: Kernels) {
    this.study = study;
    this.plan = plan;
    this.numerics = numerics;
    this.kernels = kernels;
    this.folder = out;
    this.extended = extended;
    this.solver = plan.createSolver(
      kernels,
      plan.observables.map(({ name }) => name),
    );
    this.series = new Series(plan);
    this.framed = new Float64Array(plan.schedule.frames + 1);
  }

  get step(): number {
    return this.taken.steps;
  }

  get finished(): boolean {
    return this.doneEarly || this.taken.steps === this.plan.schedule.steps;
  }

  advance(): void {
    if (this.taken.samples === 0) {
      if (this.solver.prepare?.() === false) return;
      this.observe();
    }
    this.solver.advance(this.taken.steps++);
    const { schedule } = this.plan;
    if (this.taken.steps !== stepOfSample(schedule, this.taken.samples)) return;
    this.observe();
    if (!this.finished && schedule.steps - this.taken.steps < schedule.sampleEvery) this.save();
  }

  private observe(): void {
    const { taken, plan } = this;
    this.series.record(taken.samples, this.solver.sample(taken.steps));
    taken.samples++;
    this.doneEarly = this.solver.done?.() ?? false;
    if (!plan.scene || plan.schedule.frames === 0 || taken.steps < stepOfFrame(plan.schedule, taken.frames)) return;
    writeFrame(this.folder, taken.frames, this.solver.frame(), plan.scene);
    this.framed[taken.frames++] = taken.samples - 1;
  }

  private state() {
    return { ...this.solver.state(), series: this.series.values, framed: this.framed };
  }

  /** Lets a run that is killed early be resumed, without the cost of its arrays. */
  saveStart(): void {
    writeCheckpoint(join(this.folder, runFiles.checkpoint), this.taken, {});
  }

  /** A last sample that comes early has no place in a longer run, so the checkpoint from before it is kept. */
  save(): void {
    const { schedule } = this.plan;
    if (this.finished && this.taken.steps % schedule.sampleEvery !== 0) return;
    writeCheckpoint(join(this.folder, runFiles.checkpoint), { ...this.taken, schedule }, this.state());
  }

  /** The checkpoint may be that of a shorter run, whose samples were at the same times. */
  restore(): void {
    const { steps, sampleEvery } = this.plan.schedule;
    const { schedule, ...taken } = readCheckpoint<Progress>(join(this.folder, runFiles.checkpoint), (progress) => ({
      arrays: progress.schedule ? this.state() : {},
      grown: progress.schedule?.steps !== steps || progress.schedule.sampleEvery !== sampleEvery,
    }));
    if (!schedule) return;
    this.taken = { ...taken, steps: (taken.steps * sampleEvery) / schedule.sampleEvery };
    this.solver.restored();
    this.doneEarly = this.solver.done?.() ?? false;
  }

  private tooShort({ unsettled }: Analysis): string[] {
    if (unsettled.length === 0 || !this.finished) return [];
    const which = unsettled.join('; ');
    const message = this.plan.stochastic
      ? `the run is too short for sure error bars on: ${which}. The true errors may be larger. Run for longer.`
      : `these were still changing when the run ended: ${which}. Run for longer, and average from later.`;
    return [describeProblem({ path: 'time.duration', message })];
  }

  /** Brings the tables and `run.json` up to date, and writes `results.json` once the run has finished. */
  publish(status: RunStatus, cause?: Pick<RunRecord, 'failure' | 'diverged'>): RunRecord {
    const { study, plan, taken } = this;
    const { steps, stepTime, averageFrom } = plan.schedule;
    const timeUnit = unitLabel('time', unitsOf(study.kind, study.units));
    const frameTimes = Array.from(
      { length: taken.frames },
      (_, frame) => stepOfSample(plan.schedule, this.framed[frame]) * stepTime,
    );
    const analysis = this.series.analyse(taken.samples, timeUnit);
    this.solver.analyse(analysis);
    const record: RunRecord = {
      format: 1,
      kind: study.kind,
      units: study.units,
      version: manifest.version,
      numerics: this.numerics,
      backend: this.kernels.name,
      seed: study.seed,
      status,
      ...cause,
      extended: this.extended,
      step: taken.steps,
      steps,
      time: taken.steps * stepTime,
      averageFrom: averageFrom * stepTime,
      timeUnit,
      summary: analysis.summary,
      warnings: [...plan.warnings.map(describeProblem), ...analysis.warnings, ...this.tooShort(analysis)],
      choices: plan.choices,
      figures: plan.figures,
      plots: analysis.plots,
      scene: plan.scene,
      frames: frameTimes.map((time) => ({ time, velocityGradient: this.solver.velocityGradientAt?.(time) })),
    };
    writeReport(this.folder, record, analysis.tables);
    return record;
  }
}
