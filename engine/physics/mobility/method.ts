/**
 * What every way of applying the Rotne–Prager–Yamakawa mobility M has in common. M is in units of a lone bead's
 * 1/(6πηa). Vectors hold x, y and z of each bead in turn, and an output never shares memory with an input.
 */
import type { Kernels } from '../../kernels/table.ts';

export interface MobilityProblem {
  beads: number;
  radius: number;
  /** The sides of a periodic box. Absent where the fluid is unbounded. */
  box?: readonly [number, number, number];
  /** Set where the box will be sheared, by strains of up to ±½ Lx/Ly. */
  sheared?: boolean;
  /** The error allowed in a product or a root, relative to its 2-norm. */
  tolerance: number;
  /** Set for stored runs whose multipole sum has larger leaves and lower degrees. */
  wideLeaves?: boolean;
  /**
   * For a method in single precision with Cholesky's root. It then applies 2 M − M₋, where M₋ is that of the positions
   * before; or M itself, once the root has found the other not to be positive definite.
   */
  extrapolated?: boolean;
}

/** A symmetric matrix without negative eigenvalues, known by its action. */
export interface Operator {
  /** The length of its vectors. */
  readonly size: number;
  multiply(vector: Float64Array, product: Float64Array): void;
}

/** A matrix B with B Bᵀ = M, which turns independent unit Gaussians into noise of covariance M. */
export interface MobilitySquareRoot {
  /** The length of the vectors that it takes. Those that it gives have M's size. */
  readonly inputs: number;
  /** The products that the last call took. */
  readonly products: number;
  /** Set where `multiply` takes any number of vectors one after another, and each for less than it would alone. */
  readonly takesMany?: boolean;
  /** Called when M has changed. */
  reset(): void;
  /** Depends on no earlier call. Throws where it cannot meet its tolerance. */
  multiply(vector: Float64Array, product: Float64Array): void;
}

/** M for one number of beads. Its arrays are allocated once, or grow to what the positions need. */
export interface MobilityOperator extends Operator {
  /**
   * The positions are finite, may lie outside the box, and are left alone until the next call. The image of the box
   * above it in y is shifted along x by `strain` × Ly.
   */
  setPositions(positions: Float64Array, strain: number): void;
  /** The product with M itself, where `multiply` may take an extrapolated matrix. */
  multiplyLatest?(forces: Float64Array, velocities: Float64Array): void;
  /** Writes the rows of M's lower triangle one after another. Cholesky's root needs it. */
  fillMatrix?(lower: Float64Array): void;
  /** Cholesky's root, where the operator finds it in a form of its own. */
  ownFactor?(): MobilitySquareRoot;
  /** A root that is cheaper than iterating on the whole of M. `squareRootOf` gives the symmetric root of any part of it. */
  ownSquareRoot?(squareRootOf: (part: Operator) => MobilitySquareRoot): MobilitySquareRoot;
}

/** Typical of one core with the native kernels, and right to about a factor of two. */
export interface MobilityCost {
  /** Of `setPositions`. */
  setUpSeconds: number;
  productSeconds: number;
  /** Of `fillMatrix`, where the operator has it. */
  matrixSeconds?: number;
  /** Of finding `ownFactor`, of each product with it, and its memory, where the operator has it. */
  ownFactor?: { seconds: number; productSeconds: number; bytes: number };
  /** Of one product with `ownSquareRoot`, where the operator has it. */
  ownSquareRootSeconds?: number;
  bytes: number;
}

export interface MobilityMethod {
  /** As a study writes it. */
  name: string;
  label: string;
  periodic: boolean;
  /** Set where its products are rounded to single precision. */
  single?: boolean;
  /** Why it cannot serve this problem, with the way out. */
  objection?(problem: MobilityProblem): string | undefined;
  /** Quick, since forms ask on each key. */
  cost(problem: MobilityProblem): MobilityCost;
  create(problem: MobilityProblem, kernels: Kernels): MobilityOperator;
}
