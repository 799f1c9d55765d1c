import type { Kernels } from '../../kernels/table.ts';
import type { Choice } from './choice.ts';
import type { MobilityOperator, MobilityProblem, Operator, MobilitySquareRoot } from './method.ts';
import { ChebyshevSquareRoot } from './square-root/chebyshev.ts';
import { CholeskyFactor } from './square-root/cholesky.ts';
import { LanczosSquareRoot } from './square-root/lanczos.ts';

/** In bead radii. Further out, a double no longer places a bead to within a thousandth of its radius. */
export const FURTHEST = 1e12;

function createSquareRoot(
  operator: MobilityOperator,
  choice: Choice,
  tolerance: number,
  kernels: Kernels,
): MobilitySquareRoot {
  if (choice.noise === 'cholesky') return operator.ownFactor?.() ?? new CholeskyFactor(operator, tolerance, kernels);
  const squareRootOf = (part: Operator) =>
    new (choice.noise === 'lanczos' ? LanczosSquareRoot : ChebyshevSquareRoot)(part, tolerance);
  return choice.ownSquareRoot && operator.ownSquareRoot ? operator.ownSquareRoot(squareRootOf) : squareRootOf(operator);
}

function requireLength(name: string, values: Float64Array, length: number): void {
  if (!(values instanceof Float64Array)) throw new TypeError(`${name}: must be a Float64Array.`);
  if (values.length !== length) throw new RangeError(`${name}: has ${values.length} numbers, and needs ${length}.`);
}

function requireWithin(name: string, values: Float64Array, limit: number): void {
  for (let at = 0; at < values.length; at++) {
    if (Math.abs(values[at]) <= limit) continue;
    const fault = Number.isFinite(values[at]) ? `Keep it within ±${limit.toExponential(0)}.` : 'It must be finite.';
    throw new RangeError(`${name}: ${'xyz'[at % 3]} of bead ${Math.floor(at / 3)} is ${values[at]}. ${fault}`);
  }
}

/** A method and a root together, behind checks of all that they are given. */
export class Mobility {
  private readonly operator: MobilityOperator;
  private readonly mobilitySquareRoot: MobilitySquareRoot;
  private readonly radius: number;
  private readonly sheared: boolean;
  /** A copy, so that the caller may move the beads while this still serves the old places. */
  private readonly positions: Float64Array;
  private placed = false;

  constructor(problem: MobilityProblem, choice: Choice, kernels: Kernels) {
    this.operator = choice.method.create(problem, kernels);
    this.mobilitySquareRoot = createSquareRoot(this.operator, choice, problem.tolerance, kernels);
    this.radius = problem.radius;
    this.sheared = problem.sheared ?? false;
    this.positions = new Float64Array(this.operator.size);
  }

  /** How many numbers `multiplyRoot` takes. */
  get noiseLength(): number {
    return this.mobilitySquareRoot.inputs;
  }

  /** Whether `multiplyRoot` takes any number of vectors. */
  get takesMany(): boolean {
    return this.mobilitySquareRoot.takesMany ?? false;
  }

  /** The products that the last `multiplyRoot` took. */
  get rootProducts(): number {
    return this.mobilitySquareRoot.products;
  }

  setPositions(positions: Float64Array, strain = 0): void {
    this.placed = false;
    if (strain !== 0 && !this.sheared)
      throw new RangeError('strain: is not zero, but there is no box that was set up to be sheared. Set sheared.');
    requireLength('positions', positions, this.operator.size);
    requireWithin('positions', positions, FURTHEST * this.radius);
    this.positions.set(positions);
    this.operator.setPositions(this.positions, strain);
    this.mobilitySquareRoot.reset();
    this.placed = true;
  }

  /** M f. */
  multiply(forces: Float64Array, velocities: Float64Array): void {
    this.check('forces', forces, this.operator.size, velocities);
    this.operator.multiply(forces, velocities);
  }

  /** The same, but never extrapolated. */
  multiplyLatest(forces: Float64Array, velocities: Float64Array): void {
    this.check('forces', forces, this.operator.size, velocities);
    if (this.operator.multiplyLatest) this.operator.multiplyLatest(forces, velocities);
    else this.operator.multiply(forces, velocities);
  }

  /** B z, where B Bᵀ = M, for `count` vectors z that lie one after another. */
  multiplyRoot(noise: Float64Array, product: Float64Array, count = 1): void {
    if (count !== 1 && !this.takesMany) throw new RangeError('count: must be 1 with this square root.');
    this.check('noise', noise, this.mobilitySquareRoot.inputs, product, count);
    this.mobilitySquareRoot.multiply(noise, product);
  }

  private check(name: string, input: Float64Array, length: number, output: Float64Array, count = 1): void {
    if (!this.placed) throw new Error('The beads have no positions yet. Call setPositions first.');
    requireLength(name, input, count * length);
    requireWithin(name, input, 1e100);
    requireLength('output', output, count * this.operator.size);
    const shared =
      input.buffer === output.buffer &&
      input.byteOffset < output.byteOffset + output.byteLength &&
      output.byteOffset < input.byteOffset + input.byteLength;
    if (shared) throw new RangeError(`output: shares its memory with the ${name}. Give it an array of its own.`);
  }
}
