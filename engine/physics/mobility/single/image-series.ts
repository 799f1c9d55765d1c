/**
 * What a bead's other images add to the tensor of its nearest one. That is smooth over the whole box about the bead, so
 * a short Chebyshev series in the separation gives it, for far less than an Ewald sum. In a sheared box each coefficient
 * is itself a series in the strain. The series is fitted once, to an Ewald sum.
 */
import { TENSOR_AXES } from '../../../kernels/continuum/layout.ts';
import { dyadicPart, isotropicPart } from '../../../kernels/mobility/tensor.ts';
import type { ImageSeries } from '../../../kernels/periodic/blocks.ts';
import type { Kernels } from '../../../kernels/table.ts';
import { absoluteTolerance, type PeriodicProblem } from '../periodic/balance.ts';
import { balanceEwald, createEwald } from '../periodic/ewald.ts';

/** Of the tolerance, for beads at random. It leaves room for a crystal that is pushed one way, whose errors add up. */
const SHARE = 0.17;

/** The root-mean-square error of an entry. A row of M has 3N of them, whose errors add as if at random. */
const entryError = (problem: PeriodicProblem): number =>
  (SHARE * absoluteTolerance(problem)) / Math.sqrt(3 * problem.beads + 30);

/** How many e-folds the terms fall, from the images' whole effect to that error. */
const fallOf = (problem: PeriodicProblem): number =>
  Math.max(2, Math.log(problem.radius / Math.min(...problem.box) / entryError(problem)));

/** The e-folds for each degree along a side. No other image comes nearer than half of the shortest side. */
const decayAlong = (side: number, { box }: PeriodicProblem): number => Math.asinh(Math.min(...box) / side);

/** An even number of nodes along each axis, and then those of the strain. */
export function nodesOf(problem: PeriodicProblem): number[] {
  const counts = problem.box.map((side) => 2 * Math.ceil((fallOf(problem) + 1) / decayAlong(side, problem) / 2 + 1));
  return [...counts, problem.sheared ? counts[0] : 1];
}

/** About how many terms are kept: a share of all degrees, which the symmetries of an upright box halve. */
export const typicalTerms = (problem: PeriodicProblem): number =>
  problem.box.reduce((terms, side) => terms * (2 + fallOf(problem) / decayAlong(side, problem)), 1) /
  (problem.sheared ? 2 : 3.7);

const nodeAt = (n: number, count: number): number => Math.cos((Math.PI * (n + 0.5)) / count);

/** By entry, strain, x, y and z, the last running fastest. The box's symmetries give three quarters of them. */
function sampleImages(problem: PeriodicProblem, kernels: Kernels): Float64Array {
  const { box, radius } = problem;
  const [nx, ny, nz, strains] = nodesOf(problem);
  // A plane of probes at a time, and after them the bead that is pushed.
  const probes = (nx * ny) / 2;
  const plane = { ...problem, beads: probes + 1, tolerance: Math.max(1e-10, entryError(problem) / 4) };
  const ewald = createEwald(plane, balanceEwald(plane, 'sparse'), 'sparse', kernels);
  const [positions, forces, ...velocities] = Array.from({ length: 5 }, () => new Float64Array(ewald.size));
  const values = new Float64Array(6 * strains * nx * ny * nz);
  for (let s = 0; s < strains; s++) {
    for (let k = 0; k < nz / 2; k++) {
      for (let probe = 0; probe < probes; probe++) {
        const nodes = [nodeAt(probe % nx, nx), nodeAt(Math.floor(probe / nx), ny), nodeAt(k, nz)];
        for (let axis = 0; axis < 3; axis++) positions[3 * probe + axis] = (nodes[axis] * box[axis]) / 2;
      }
      ewald.setPositions(positions, problem.sheared ? (nodeAt(s, strains) * box[0]) / (2 * box[1]) : 0);
      for (let axis = 0; axis < 3; axis++) {
        forces.fill(0)[3 * probes + axis] = 1;
        ewald.multiply(forces, velocities[axis]);
      }
      for (let probe = 0; probe < probes; probe++) {
        const apart = [0, 1, 2].map((axis) => positions[3 * probe + axis] / radius);
        const [i, j, distance] = [probe % nx, Math.floor(probe / nx), Math.hypot(...apart)];
        for (let entry = 0; entry < 6; entry++) {
          const [a, b] = TENSOR_AXES[entry];
          const nearest = (a === b ? isotropicPart(distance) : 0) + dyadicPart(distance) * apart[a] * apart[b];
          const value = velocities[a][3 * probe + b] - nearest;
          const mirrored = (a === 2) === (b === 2) ? value : -value;
          const here = (((entry * strains + s) * nx + i) * ny + j) * nz;
          const opposite = (((entry * strains + s) * nx + nx - 1 - i) * ny + ny - 1 - j) * nz;
          values[here + k] = values[opposite + nz - 1 - k] = value;
          values[here + nz - 1 - k] = values[opposite + k] = mirrored;
        }
      }
    }
  }
  return values;
}

/** Replaces the values at `count` nodes, which lie `stride` apart, by the coefficients of their series. */
function expandAlong(values: Float64Array, count: number, stride: number): void {
  const line = new Float64Array(count);
  const weights = Float64Array.from({ length: count ** 2 }, (_, at) => {
    const degree = Math.floor(at / count);
    return ((degree === 0 ? 1 : 2) * Math.cos((Math.PI * degree * ((at % count) + 0.5)) / count)) / count;
  });
  for (let block = 0; block < values.length; block += count * stride) {
    for (let first = block; first < block + stride; first++) {
      for (let n = 0; n < count; n++) line[n] = values[first + n * stride];
      for (let degree = 0; degree < count; degree++) {
        let sum = 0;
        for (let n = 0; n < count; n++) sum += weights[degree * count + n] * line[n];
        values[first + degree * stride] = sum;
      }
    }
  }
}

/** The least of the `squares` that is kept, if those that are dropped may add up to `allowed`. */
function leastKept(squares: Float64Array, allowed: number): number {
  let dropped = 0;
  return (
    squares
      .slice()
      .sort()
      .find((square) => (dropped += square) > allowed) ?? Infinity
  );
}

/** Of a Chebyshev polynomial over its interval. */
const meanOf = (degree: number): number => (degree % 2 === 0 ? 1 / (1 - degree ** 2) : 0);

export class FittedImages implements ImageSeries {
  readonly lines: Int32Array;
  readonly coefficients: Float32Array;
  /** For each term, its series in the strain. */
  private readonly inStrain: Float64Array;
  private readonly polynomials: Float64Array;

  constructor(problem: PeriodicProblem, kernels: Kernels) {
    const [nx, ny, nz, strains] = nodesOf(problem);
    const [values, terms] = [sampleImages(problem, kernels), nx * ny * nz];
    expandAlong(values, nz, 1);
    expandAlong(values, ny, nz);
    expandAlong(values, nx, ny * nz);
    const placeOf = (entry: number, s: number, term: number) => (entry * strains + s) * terms + term;
    const degreesOf = (term: number) => [Math.floor(term / (ny * nz)), Math.floor(term / nz) % ny, term % nz];
    // Each term's mean square over the box, at the strain where it is largest.
    const squares = new Float64Array(6 * terms);
    for (let term = 0; term < terms; term++) {
      const weight = degreesOf(term).reduce((product, degree) => (degree > 0 ? product / 2 : product), 1);
      for (let entry = 0, at = term; entry < 6; entry++, at += terms)
        for (let s = 0; s < strains; s++)
          squares[at] = Math.max(squares[at], weight * values[placeOf(entry, s, term)] ** 2);
    }
    const least = leastKept(squares, 6 * entryError(problem) ** 2);
    expandAlong(values, strains, terms);

    const lines: number[] = [];
    const kept: [entry: number, term: number][] = [];
    for (const [entry, [a, b]] of TENSOR_AXES.entries()) {
      const lowest = Number((a === 2) !== (b === 2));
      for (let first = 0; first < terms; first += nz) {
        let count = first === 0 && a === b ? 1 : 0;
        for (let k = lowest; k < nz; k += 2) if (squares[entry * terms + first + k] >= least) count = (k >> 1) + 1;
        if (count > 0) lines.push(entry, ...degreesOf(first + lowest), count);
        for (let n = 0; n < count; n++) kept.push([entry, first + lowest + 2 * n]);
        // Errors of one sign would add up over the beads, so the constant takes over the mean of each dropped term.
        for (let term = first + lowest + 2 * count; a === b && term < first + nz; term += 2) {
          const mean = degreesOf(term).reduce((product, degree) => product * meanOf(degree), 1);
          for (let s = 0; s < strains; s++) values[placeOf(entry, s, 0)] += mean * values[placeOf(entry, s, term)];
        }
      }
    }
    this.lines = Int32Array.from(lines);
    this.coefficients = new Float32Array(kept.length);
    this.polynomials = new Float64Array(strains);
    this.inStrain = Float64Array.from(
      kept.flatMap(([entry, term]) => Array.from({ length: strains }, (_, s) => values[placeOf(entry, s, term)])),
    );
  }

  /** `slide` is the shift of the image above the box over Lx, from −½ to ½. */
  setSlide(slide: number): void {
    const { coefficients, inStrain, polynomials } = this;
    const angle = Math.acos(Math.max(-1, Math.min(1, 2 * slide)));
    for (let s = 0; s < polynomials.length; s++) polynomials[s] = Math.cos(s * angle);
    for (let term = 0, at = 0; term < coefficients.length; term++) {
      let sum = 0;
      for (let s = 0; s < polynomials.length; s++) sum += inStrain[at++] * polynomials[s];
      coefficients[term] = sum;
    }
  }
}
