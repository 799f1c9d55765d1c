/** The stages that a run on the mesh is likely to go through, and their time. */
import { totalModulus, zeroShearViscosity } from '../../../../physics/constitutive/fluid.ts';
import { sampleCount, type Schedule } from '../../../../study/schedule.ts';
import { SHEDDING } from '../../results/shedding.ts';
import { type FlowProblem, nonlinearityOf } from '../problem.ts';
import type { MeshSetup } from '../setup.ts';
import type { Costs } from './cost.ts';

/** On the reference machine. All but the first are for 1000 elements. */
const SECONDS = { start: 0.8, meshing: 0.27, sample: 0.003, frame: 0.005 };
const COUNTS = {
  /** In a steady level. */
  linear: { factorisations: 1, corrections: 2 },
  level: { factorisations: 2, corrections: 7 },
  /** At a stop of the continuation. */
  stop: { factorisations: 0.7, corrections: 9 },
  stopUnderForce: { factorisations: 1.5, corrections: 15 },
  /** In finding a flow again that was lost on its way to a finer mesh. */
  lost: { factorisations: 120, corrections: 350 },
  /** At the start of a run in time, and in one of its steps. */
  start: { factorisations: 8, corrections: 0 },
  step: { factorisations: 0.02, corrections: 3.2 },
  /** A wake that sheds never settles, so its factors are always somewhat stale. */
  sheddingStep: { factorisations: 0.035, corrections: 4.5 },
};
/** Substitutions in a level's test of stability. */
const STABILITY = 42;
/** The continuation stops at each tenth up to Wi = 1, and about as often in each decade beyond. */
const STOPS_A_DECADE = 10;
/** Beyond this Weissenberg number a flow tends to be lost on its way to the first two levels, and the more so the higher it is. */
const FRAGILE = 30;
/** Those that follow the start-up at the first level's tolerance. */
const STARTING_STEPS = 110;
/** The fineness of the survey that comes before the levels in time: its elements are taken as twice the size. */
const SURVEY = 2;
/** The error that three levels leave. A contraction's corner vortex converges slowly. */
const USUAL_ERROR = { most: 0.002, contraction: 0.01 };

/** A bead under a force takes off when the stress on it passes the modulus, and then goes far faster than its scale. */
function likelyNonlinearity(problem: FlowProblem): number {
  const { fluid, bead } = problem;
  if (bead !== 'force' || fluid.laws.length === 0) return nonlinearityOf(problem);
  const thinning = 1 + ((1.5 * zeroShearViscosity(fluid)) / totalModulus(fluid)) ** 3;
  const solventShare = fluid.solventViscosity / zeroShearViscosity(fluid);
  return nonlinearityOf(problem) / (solventShare + (1 - solventShare) / thinning);
}

export class MeshForecast {
  private readonly setup: MeshSetup;
  private readonly costs: Costs;
  private readonly inTime?: { schedule: Schedule; duration: number; pace: number };

  /** `pace` is the step that a run in time keeps to on its levels, once it has started. */
  constructor(setup: MeshSetup, costs: Costs, inTime?: MeshForecast['inTime']) {
    this.setup = setup;
    this.costs = costs;
    this.inTime = inTime;
  }

  /** The elements of the last level. Each one beyond the usual `finest` about halves the error. */
  lastElements(finest: number): number {
    const { outline, target, estimated } = this.setup;
    let elements = finest;
    const usual = USUAL_ERROR[outline.type === 'contraction' ? 'contraction' : 'most'];
    for (let error = usual; estimated && error > 1.5 * target; error /= 2) {
      const finer = this.setup.finer(elements);
      if (typeof finer === 'number') elements = finer;
    }
    return elements;
  }

  private secondsOf({ factorisations, corrections }: typeof COUNTS.level, elements: number): number {
    const { factorisation, correction } = this.costs.operations(elements);
    return factorisations * factorisation + corrections * correction;
  }

  /** A step's tolerance goes as the cube of the `fineness`, so its length goes as the fineness. */
  steps(elements: number, fineness = Math.sqrt(this.setup.paced / elements)): number {
    if (!this.inTime) return 1;
    const [{ schedule, duration, pace }, { longestStep, watchfulStep }] = [this.inTime, this.setup];
    const step = fineness === SURVEY ? Math.min(longestStep, watchfulStep, 2 * pace) : pace;
    return STARTING_STEPS / fineness + Math.max(sampleCount(schedule), duration / step);
  }

  /** Of one stage. */
  stage(elements: number, fineness?: number): number {
    const thousands = elements / 1000;
    const meshing = SECONDS.meshing * this.costs.size * thousands;
    if (!this.inTime) {
      if (nonlinearityOf(this.setup.problem) === 0) return meshing + this.secondsOf(COUNTS.linear, elements);
      const solve = this.costs.hardness * this.secondsOf(COUNTS.level, elements);
      return meshing + solve + STABILITY * this.costs.operations(elements).substitution;
    }
    const { schedule } = this.inTime;
    const step = this.setup.problem.density > SHEDDING.reynolds ? COUNTS.sheddingStep : COUNTS.step;
    return (
      meshing +
      thousands * (sampleCount(schedule) * SECONDS.sample + schedule.frames * SECONDS.frame) +
      this.secondsOf(COUNTS.start, elements) +
      this.steps(elements, fineness) * this.secondsOf(step, elements)
    );
  }

  /** Of the whole run up to a level of so many elements, and of its first stage. */
  run(last: number): { whole: number; first: number } {
    const { problem, coarsest, estimated } = this.setup;
    let levels = 0;
    // Without an estimate a run in time goes from its survey straight to its last level.
    if (this.inTime && !estimated) levels = this.stage(last);
    else for (let elements = last; elements > 0.99 * coarsest; elements /= 2) levels += this.stage(elements);
    if (this.inTime) {
      const first = SECONDS.start + this.stage(coarsest, SURVEY);
      return { whole: first + levels, first };
    }
    const nonlinearity = likelyNonlinearity(problem);
    const stops = Math.max(1, STOPS_A_DECADE * (nonlinearity > 1 ? 1 + Math.log10(nonlinearity) : nonlinearity));
    const stopOn = (elements: number) =>
      this.costs.hardness * this.secondsOf(COUNTS[problem.bead === 'force' ? 'stopUnderForce' : 'stop'], elements);
    const losses = Math.max(0, Math.log2(nonlinearity / FRAGILE));
    const again = losses * (this.secondsOf(COUNTS.lost, coarsest) + this.secondsOf(COUNTS.lost, 2 * coarsest));
    const first = SECONDS.start + stopOn(coarsest);
    return { whole: first + stops * stopOn(coarsest) + again + levels, first };
  }
}
