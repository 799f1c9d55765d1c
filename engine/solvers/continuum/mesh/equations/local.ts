/** One element's share of the unknowns and of the equations, and its flow at one point. */
import { ElementPoint, type Mesh } from '../../../../physics/geometry/meshing/element.ts';
import { ACROSS, HALF, HOOP, MEAN, SHEAR, SHEARING, SPIN, STRETCHING } from './log-conformation.ts';
import { P, U, V } from './places.ts';

/** Of a field on six nodes, whose values start at `first`. */
export const quadraticAt = (values: Float64Array, first: number, shape: Float64Array): number =>
  values[first] * shape[0] +
  values[first + 1] * shape[1] +
  values[first + 2] * shape[2] +
  (values[first + 3] * shape[3] + values[first + 4] * shape[4] + values[first + 5] * shape[5]);

export const linearAt = (values: Float64Array, first: number, linear: Float64Array): number =>
  values[first] * linear[0] + values[first + 1] * linear[1] + values[first + 2] * linear[2];

export class Local {
  readonly width: number;
  readonly values: Float64Array;
  /** Their derivatives in time. */
  readonly rates: Float64Array;
  readonly residual: Float64Array;
  /** By columns, where it is wanted: the residual's derivative by the values, and `shift` times that by their rates. */
  block?: Float64Array = undefined;
  shift = 0;

  readonly point = new ElementPoint();
  /** The volume or area that the point stands for. */
  weight = 0;
  pressure = 0;
  /** Relative to the mesh. */
  readonly carrier = new Float64Array(2);
  /** ∂u/∂x, ∂u/∂y, ∂v/∂x and ∂v/∂y, and the same as a mode takes it. */
  readonly slopes = new Float64Array(4);
  readonly gradient = new Float64Array(4);
  /** The whole stress, to which each term adds its own. */
  readonly stress = new Float64Array(4);
  /** The derivative of each shape function along the carrier. */
  readonly convected = new Float64Array(6);
  /** With a `block`: what each of the twelve velocities adds to each part of the gradient, and to ∂u/∂x + ∂v/∂y. */
  readonly parts = [0, 1, 2, 3].map(() => new Float64Array(12));
  readonly spreading = new Float64Array(12);
  /** The place of a bead's speed, or −1. */
  readonly frame: number;
  readonly axisymmetric: boolean;

  constructor(width: number, axisymmetric: boolean, moving: boolean) {
    this.width = width;
    this.values = new Float64Array(width);
    this.rates = new Float64Array(width);
    this.residual = new Float64Array(width);
    this.axisymmetric = axisymmetric;
    this.frame = moving ? width - 1 : -1;
  }

  moveTo(mesh: Mesh, element: number, xi: number, eta: number, share: number): void {
    this.read(share * this.point.moveTo(mesh, element, xi, eta).jacobian);
  }

  /** At the present `point`, which stands for an area or a length in the plane. */
  read(measure: number): void {
    const { point, values, slopes, gradient, carrier, convected, stress } = this;
    const { shape, linear, byX, byY, y } = point;
    this.weight = this.axisymmetric ? 2 * Math.PI * y * measure : measure;
    this.pressure = linearAt(values, P, linear);
    carrier[0] = quadraticAt(values, U, shape) - (this.frame < 0 ? 0 : values[this.frame]);
    carrier[1] = quadraticAt(values, V, shape);
    slopes[0] = quadraticAt(values, U, byX);
    slopes[1] = quadraticAt(values, U, byY);
    slopes[2] = quadraticAt(values, V, byX);
    slopes[3] = quadraticAt(values, V, byY);
    gradient[STRETCHING] = (slopes[0] - slopes[3]) / 2;
    gradient[SHEARING] = (slopes[1] + slopes[2]) / 2;
    gradient[SPIN] = (slopes[1] - slopes[2]) / 2;
    // On the axis itself v/y is ∂v/∂y.
    gradient[HOOP] = !this.axisymmetric ? 0 : y > 1e-12 ? carrier[1] / y : slopes[3];
    stress[MEAN] = stress[HALF] = stress[SHEAR] = stress[ACROSS] = 0;
    for (let n = 0; n < 6; n++) convected[n] = carrier[0] * byX[n] + carrier[1] * byY[n];
    if (this.block) this.findParts();
  }

  private findParts(): void {
    const { parts, spreading } = this;
    const { shape, byX, byY, y } = this.point;
    for (let n = 0; n < 6; n++) {
      spreading[U + n] = byX[n];
      spreading[V + n] = byY[n];
      parts[STRETCHING][U + n] = parts[SHEARING][V + n] = byX[n] / 2;
      parts[SHEARING][U + n] = parts[SPIN][U + n] = byY[n] / 2;
      parts[STRETCHING][V + n] = -byY[n] / 2;
      parts[SPIN][V + n] = -byX[n] / 2;
      if (this.axisymmetric) parts[HOOP][V + n] = shape[n] / y;
    }
  }

  /** 2 D : D. */
  get rateSquared(): number {
    const { gradient, slopes } = this;
    const spread = slopes[0] + slopes[3];
    const deviatoric = gradient[STRETCHING] * gradient[STRETCHING] + gradient[SHEARING] * gradient[SHEARING];
    return spread * spread + 4 * deviatoric + 2 * gradient[HOOP] * gradient[HOOP];
  }

  /** Adds a multiple of σ : ∇v, for each of the twelve velocities. The stress σ starts at the place `first`. */
  addWork(to: Float64Array, stress: Float64Array, first: number, factor: number): void {
    const { shape, byX, byY, y } = this.point;
    const xx = factor * (stress[first + MEAN] + stress[first + HALF]);
    const yy = factor * (stress[first + MEAN] - stress[first + HALF]);
    const xy = factor * stress[first + SHEAR];
    const hoop = this.axisymmetric ? (factor * stress[first + ACROSS]) / y : 0;
    for (let n = 0; n < 6; n++) {
      to[U + n] += xx * byX[n] + xy * byY[n];
      to[V + n] += xy * byX[n] + yy * byY[n] + hoop * shape[n];
    }
  }

  /** Adds a multiple of some test functions to the residual, from the row `first` on. */
  addTested(first: number, tests: Float64Array, factor: number): void {
    const { residual } = this;
    for (let n = 0; n < tests.length; n++) residual[first + n] += factor * tests[n];
  }

  /** Adds a multiple of an outer product to the block. */
  addProduct(row: number, tests: Float64Array, column: number, trials: Float64Array, factor: number): void {
    const { width } = this;
    const block = this.block as Float64Array;
    let first = 0;
    // Six rows at a time stay in registers.
    for (; first + 6 <= tests.length; first += 6) {
      const a = factor * tests[first];
      const b = factor * tests[first + 1];
      const c = factor * tests[first + 2];
      const d = factor * tests[first + 3];
      const e = factor * tests[first + 4];
      const f = factor * tests[first + 5];
      for (let j = 0, at = column * width + row + first; j < trials.length; j++, at += width) {
        const trial = trials[j];
        block[at] += a * trial;
        block[at + 1] += b * trial;
        block[at + 2] += c * trial;
        block[at + 3] += d * trial;
        block[at + 4] += e * trial;
        block[at + 5] += f * trial;
      }
    }
    for (; first < tests.length; first++)
      for (let j = 0; j < trials.length; j++)
        block[(column + j) * width + row + first] += factor * tests[first] * trials[j];
  }
}

/** As the trial function of a single unknown. */
export const ONE = Float64Array.of(1);
