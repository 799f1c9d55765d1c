import type { BeadKernels } from './beads/table.ts';
import type { BrownianKernels } from './brownian/table.ts';
import type { ContinuumKernels } from './continuum/table.ts';
import type { FrontalKernels } from './frontal/table.ts';
import type { CouplingState, FluidState } from './lattice/state.ts';
import type { MobilityKernels } from './mobility/table.ts';
import type { MultigridKernels } from './multigrid/table.ts';
import type { PeriodicKernels } from './periodic/table.ts';
import type { RefinementKernels } from './refinement/table.ts';

export type BackendName = 'native' | 'typescript';

/** Kernels bound to a fluid's arrays. `step` is the number of steps that the populations have taken. */
export interface FluidKernels {
  /** Collision, streaming and bounce-back: from `step` to `step + 1`. */
  collideAndStream(step: number): void;
  measure(step: number, weight: number, means: Float32Array[], rowSums: Float64Array): void;
}

export interface CouplingKernels {
  exchangeMomentum(step: number): void;
}

/** The array loops that exist twice. Their TypeScript twins say what they do. */
export interface Kernels {
  name: BackendName;
  /** 'AVX-512', 'AVX2', 'NEON' or 'scalar'. */
  instructions: string;
  setThreads(count: number): void;
  /** Readies fresh memory for streaming through, and returns the bytes from its start to a cache line's. */
  prepareMemory(bytes: Uint8Array): number;
  /** Multiplies equally long arrays by a factor, in place and side by side: the least that a pass over memory costs. */
  scaleInPlace(arrays: Float64Array[], factor: number): void;
  bindFluid(fluid: FluidState): FluidKernels;
  bindCoupling(fluid: FluidState, beads: CouplingState): CouplingKernels;
  beads: BeadKernels;
  continuum: ContinuumKernels;
  refinement: RefinementKernels;
  multigrid: MultigridKernels;
  frontal: FrontalKernels;
  brownian: BrownianKernels;
  periodic: PeriodicKernels;
  mobility: MobilityKernels;
}
