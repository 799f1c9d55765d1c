import { rmSync } from 'node:fs';
import { join } from 'node:path';
import manifest from '../../package.json' with { type: 'json' };
import { writeReport } from '../formats/run-writer.ts';
import { describeProblem } from '../study/problem.ts';
import type { RunRecord } from '../study/run-record.ts';
import { unitLabel } from '../study/unit-labels.ts';
import { type Course, planOfVariant } from './course.ts';
import { shortfall, withEstimates } from './estimates.ts';
import { unitsOf } from './kinds.ts';
import { addLevels } from './levels.ts';
import type { PreparedRun } from './prepare-run.ts';
import { resolutionOf } from './run-plan.ts';
import { nextOnLadder } from './sequel.ts';
import type { Simulation } from './simulation.ts';

/** What the record says that no one stage knows. */
export type Standing = Pick<
  RunRecord,
  'status' | 'failure' | 'diverged' | 'stage' | 'progress' | 'replaying' | 'refinement' | 'hasFinalState'
>;

/** Brings the tables and `run.json` up to date, and writes `results.json` once the run has finished. */
export class Publisher {
  readonly timeUnit: string;
  private readonly run: PreparedRun;
  private readonly backend: string;
  /** The tables that the run has in its folder, where a user may keep others. */
  private written: string[];

  constructor(run: PreparedRun, backend: string) {
    this.run = run;
    this.backend = backend;
    this.timeUnit = unitLabel('time', unitsOf(run.study.kind, run.study.units));
    this.written = run.earlier?.plots.map(({ table }) => table).filter((name) => /^[\w-]+\.csv$/.test(name)) ?? [];
  }

  publish(
    simulation: Simulation,
    course: Course,
    { refinement: ended, hasFinalState, stage, progress, replaying, ...outcome }: Standing,
  ): RunRecord {
    const { study, plan, numerics, extended, shorter, out } = this.run;
    const { steps, stepTime, averageFrom, inTicks } = simulation.plan.schedule;
    const analysis = simulation.analyse(this.timeUnit);
    const { companion } = analysis;
    // A companion that the solver carries goes on with an extension.
    const refinement = ended && { ...ended, companion };
    const [resolution, levels] = [resolutionOf(plan), ended?.levels ?? course.levels];
    if (resolution && levels.length > (plan.stage ? 0 : 1)) addLevels(analysis, levels, resolution);
    // A coarser companion's figures and warnings are not those of the results to come.
    const planned = nextOnLadder(plan, course.variant) ? plan : planOfVariant(plan, course);
    const missed = refinement && outcome.status === 'finished' ? shortfall(analysis.summary, refinement, plan) : [];
    const record: RunRecord = {
      format: 1,
      kind: study.kind,
      units: study.units,
      version: manifest.version,
      numerics,
      backend: this.backend,
      seed: study.seed,
      ...outcome,
      extended,
      shorter,
      replaying,
      stage,
      progress,
      step: simulation.step,
      steps,
      inTicks,
      time: simulation.step * stepTime,
      averageFrom: averageFrom * stepTime,
      timeUnit: this.timeUnit,
      summary: withEstimates(analysis, plan, refinement),
      warnings: [...[...this.run.warnings, ...planned.warnings].map(describeProblem), ...analysis.warnings, ...missed],
      choices: { ...plan.choices, ...(course.variant && planned.choices), ...analysis.reached },
      figures: { ...planned.figures, ...analysis.findings },
      findings: analysis.findings && Object.keys(analysis.findings),
      offer: analysis.offer ?? (missed.length > 0 ? refinement?.offer : undefined),
      refinement,
      hasFinalState,
      plots: analysis.plots,
      scene: simulation.plan.scene,
      frames: simulation.frames.map((frame) => ({ ...frame, label: frame.label ?? analysis.frameLabel })),
    };
    writeReport(out, record, analysis.tables);
    const stale = stage ? this.written.filter((name) => !Object.hasOwn(analysis.tables, name)) : [];
    for (const name of stale) rmSync(join(out, name), { force: true });
    this.written = Object.keys(analysis.tables);
    return record;
  }
}
