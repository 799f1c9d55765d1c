/** The coarser levels of an extended run, run again for as long as it now is, so that its estimate is of its own results. */
import { existsSync, mkdirSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { runFiles } from '../formats/run-folder.ts';
import type { Kernels } from '../kernels/table.ts';
import type { Analysis, Plan } from '../study/contract.ts';
import { Refusal } from '../study/problem.ts';
import type { Level, Refinement } from '../study/run-record.ts';
import { convergenceOfAll, finestLevels, withLevel } from './levels.ts';
import { resolutionOf, type RunPlan } from './run-plan.ts';
import { isOfMachine, Simulation } from './simulation.ts';

interface Coarser {
  level: Level;
  plan: Plan;
}

/** None where a solver made the levels, since their meshes are not kept. */
export function coarserLevels(plan: RunPlan, refinement?: Refinement): Coarser[] {
  if (plan.stage || !refinement) return [];
  return finestLevels(refinement.levels)
    .slice(0, -1)
    .flatMap((level) => {
      try {
        return { level, plan: { ...plan.at({ size: level.size, settings: level.settings ?? {} }), scene: undefined } };
      } catch (error) {
        if (error instanceof Refusal) return [];
        throw error;
      }
    });
}

const secondsOfAll = (coarser: Coarser[]): number => coarser.reduce((sum, { plan }) => sum + plan.estimate.seconds, 0);

/** Each keeps its checkpoint in a folder of its own, until the run has finished. */
export class LongerCompanions {
  private readonly coarser: Coarser[];
  private readonly own: Plan;
  private readonly kernels: Kernels;
  private readonly folder: string;
  private levels: Level[] = [];
  private number = 0;
  private simulation?: Simulation;

  constructor(coarser: Coarser[], own: Plan, kernels: Kernels, out: string) {
    this.own = own;
    this.coarser = coarser;
    this.kernels = kernels;
    this.folder = join(out, runFiles.companions);
  }

  get finished(): boolean {
    return this.number === this.coarser.length;
  }

  /** Their forecast, and how much of it is done. */
  get seconds(): { all: number; done: number } {
    const { coarser, number, simulation } = this;
    const present = simulation ? simulation.progress * simulation.plan.estimate.seconds : 0;
    return { all: secondsOfAll(coarser), done: secondsOfAll(coarser.slice(0, number)) + present };
  }

  private open(): Simulation {
    const folder = join(this.folder, String(this.number + 1));
    mkdirSync(folder, { recursive: true });
    const simulation = new Simulation(this.coarser[this.number].plan, this.kernels, folder, () => undefined);
    if (existsSync(join(folder, runFiles.checkpoint)) && simulation.keepsState) simulation.restore();
    return simulation;
  }

  /** One that fails costs only its level. */
  advance(): void {
    const { level, plan } = this.coarser[this.number];
    try {
      this.simulation ??= this.open();
      if (!this.simulation.finished) return this.simulation.advance();
      this.save();
      this.levels = withLevel(this.levels, level, this.simulation.analyse('').summary, plan, this.own);
    } catch (error) {
      if (isOfMachine(error)) throw error;
    }
    this.simulation = undefined;
    this.number++;
  }

  save(): void {
    this.simulation?.save();
  }

  /** Once they have finished, with the extended run's own results as the last level. */
  renewed(refinement: Refinement, { summary }: Analysis, plan: Plan): Refinement {
    rmSync(this.folder, { recursive: true, force: true });
    const [own, resolution] = [refinement.levels[refinement.levels.length - 1], resolutionOf(plan)];
    const levels = withLevel(this.levels, own, summary, plan, plan);
    return { ...refinement, levels, convergence: resolution && convergenceOfAll(levels, resolution) };
  }
}
