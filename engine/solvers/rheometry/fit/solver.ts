import type { Analysis, Frame, Solver } from '../../../study/contract.ts';
import type { Scale } from '../../../study/scale.ts';
import { reportFit } from './report.ts';
import { type FitSetup, Search, type Trial } from './search.ts';

/** Each step tries one more mode, and the last one finishes the fit. */
export class FitSolver implements Solver {
  private readonly setup: FitSetup;
  private readonly scale: Scale;
  private readonly search: Search;
  /** The best fluid so far, packed, and its cost. */
  private readonly parameters: Float64Array;
  private readonly cost = new Float64Array(1);
  private readonly count = new Int32Array(1);
  /** Whether the best trial converged, whether the spectrum has stopped growing, and whether the fit is finished. */
  private readonly flags = { converged: new Int32Array(1), grown: new Int32Array(1), finished: new Int32Array(1) };

  constructor(setup: FitSetup, scale: Scale) {
    this.setup = setup;
    this.scale = scale;
    this.search = new Search(setup);
    this.parameters = new Float64Array(1 + setup.model.shared.length + 2 * setup.mostModes);
  }

  private get best(): Trial {
    const candidate = this.search.first.unpack([...this.parameters.subarray(0, this.count[0])]);
    return { candidate, cost: this.cost[0], converged: this.flags.converged[0] === 1 };
  }

  private keep({ candidate, cost, converged }: Trial): void {
    if (cost === Infinity)
      throw new Error(
        'In this model the chains stretch without bound at these rates. Fit a FENE, PTT or Giesekus model, or leave the fastest data out.',
      );
    const packed = this.search.first.pack(candidate);
    this.parameters.set(packed);
    [this.count[0], this.cost[0], this.flags.converged[0]] = [packed.length, cost, Number(converged)];
  }

  advance(step: number): void {
    const { search, setup, flags } = this;
    if (step === setup.mostModes) {
      this.keep(search.finish(this.best));
      flags.finished[0] = 1;
    } else if (!flags.grown[0]) {
      const trial = search.withOneMore(step > 0 ? this.best.candidate : undefined);
      const kept = !setup.automatic || step === 0 || search.isWorthAMode(this.cost[0], trial.cost);
      if (kept) this.keep(trial);
      flags.grown[0] = Number(setup.automatic && (!kept || search.isCloseEnough(trial.cost)));
    }
  }

  sample(): Record<string, number> {
    return {};
  }

  frame(): Frame {
    return {};
  }

  analyse(analysis: Analysis): void {
    if (!this.flags.finished[0]) return;
    const { candidate, converged } = this.best;
    reportFit(analysis, this.setup, this.search, candidate, this.scale);
    if (!converged)
      analysis.warnings.push('fit: the search was still creeping when it ended. Use fewer modes, or hold a parameter.');
  }

  state() {
    return { parameters: this.parameters, cost: this.cost, count: this.count, ...this.flags };
  }

  restored(): void {}
}
