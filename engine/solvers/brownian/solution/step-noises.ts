import type { Kernels } from '../../../kernels/table.ts';
import type { Mobility } from '../../../physics/mobility/mobility.ts';
import { type SolutionSetup, streams } from './setup.ts';

/** B ξ for each time step. A root that takes many vectors is read once for all the steps through which it is held. */
export class StepNoises {
  private readonly root: Mobility;
  private readonly seed: number;
  private readonly kernels: Kernels;
  private readonly gaussians: Float64Array;
  private readonly products: Float64Array;
  /** Those two, by step. */
  private readonly steps: { gaussians: Float64Array; noise: Float64Array }[];
  private drawnFrom = -Infinity;

  constructor(root: Mobility, size: number, { seed, mobilityEvery }: SolutionSetup, kernels: Kernels) {
    const [count, inputs] = [root.takesMany ? mobilityEvery : 1, root.noiseLength];
    this.root = root;
    this.seed = seed;
    this.kernels = kernels;
    this.gaussians = new Float64Array(count * inputs);
    this.products = new Float64Array(count * size);
    this.steps = Array.from({ length: count }, (_, n) => ({
      gaussians: this.gaussians.subarray(n * inputs, (n + 1) * inputs),
      noise: this.products.subarray(n * size, (n + 1) * size),
    }));
  }

  get first(): Float64Array {
    return this.steps[0].noise;
  }

  /** Called when the mobility has changed. */
  reset(): void {
    this.drawnFrom = -Infinity;
  }

  of(step: number): Float64Array {
    const { steps } = this;
    if (step >= this.drawnFrom + steps.length) {
      for (let n = 0; n < steps.length; n++)
        this.kernels.periodic.fillGaussians(steps[n].gaussians, this.seed, streams.steps, step + n);
      this.root.multiplyRoot(this.gaussians, this.products, steps.length);
      this.drawnFrom = step;
    }
    return steps[step - this.drawnFrom].noise;
  }
}
