/** One element's share of the unknowns and of the equations, and its flow at one point. */
import { ElementPoint, type Mesh } from '../../../../physics/geometry/meshing/element.ts';
import { HOOP, SHEARING, SPIN, STRETCHING } from './log-conformation.ts';
import { G, P, U, V } from './unknowns.ts';

export function valueOf(values: Float64Array, first: number, shape: Float64Array): number {
  let sum = 0;
  for (let n = 0; n < shape.length; n++) sum += values[first + n] * shape[n];
  return sum;
}

export class Local {
  readonly width: number;
  readonly values: Float64Array;
  /** Their derivatives in time. */
  readonly rates: Float64Array;
  readonly residual: Float64Array;
  /** By columns, where it is wanted: the residual's derivative by the values, and `shift` times that by their rates. */
  block?: Float64Array;
  shift = 0;

  readonly point = new ElementPoint();
  /** The volume or area that the point stands for. */
  weight = 0;
  pressure = 0;
  /** Relative to the mesh. */
  readonly carrier = new Float64Array(2);
  /** ∂u/∂x, ∂u/∂y, ∂v/∂x and ∂v/∂y. */
  readonly slopes = new Float64Array(4);
  /** The velocity's own gradient, and its continuous projection. */
  readonly gradient = new Float64Array(4);
  readonly projected = new Float64Array(4);
  /** What each of the twelve velocities adds to each part of the gradient, and to the divergence within the plane. */
  readonly parts = [0, 1, 2, 3].map(() => new Float64Array(12));
  readonly spreading = new Float64Array(12);
  /** The derivative of each shape function along the carrier. */
  readonly convected = new Float64Array(6);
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
    const { point, values, slopes, gradient, projected, parts, spreading, carrier } = this;
    const { shape, linear, byX, byY, y } = point;
    this.weight = this.axisymmetric ? 2 * Math.PI * y * measure : measure;
    this.pressure = valueOf(values, P, linear);
    carrier[0] = valueOf(values, U, shape) - (this.frame < 0 ? 0 : values[this.frame]);
    carrier[1] = valueOf(values, V, shape);
    slopes[0] = valueOf(values, U, byX);
    slopes[1] = valueOf(values, U, byY);
    slopes[2] = valueOf(values, V, byX);
    slopes[3] = valueOf(values, V, byY);
    gradient[STRETCHING] = (slopes[0] - slopes[3]) / 2;
    gradient[SHEARING] = (slopes[1] + slopes[2]) / 2;
    gradient[SPIN] = (slopes[1] - slopes[2]) / 2;
    // On the axis itself v/y is ∂v/∂y.
    projected[HOOP] = gradient[HOOP] = !this.axisymmetric ? 0 : y > 1e-12 ? carrier[1] / y : slopes[3];
    if (this.width > G + 1)
      for (let part = 0; part < HOOP; part++) projected[part] = valueOf(values, G + 3 * part, linear);
    for (let n = 0; n < 6; n++) {
      spreading[U + n] = byX[n];
      spreading[V + n] = byY[n];
      parts[STRETCHING][U + n] = parts[SHEARING][V + n] = byX[n] / 2;
      parts[SHEARING][U + n] = parts[SPIN][U + n] = byY[n] / 2;
      parts[STRETCHING][V + n] = -byY[n] / 2;
      parts[SPIN][V + n] = -byX[n] / 2;
      if (this.axisymmetric) parts[HOOP][V + n] = shape[n] / y;
      this.convected[n] = carrier[0] * byX[n] + carrier[1] * byY[n];
    }
  }

  /** 2 D : D. */
  get rateSquared(): number {
    const { gradient, slopes } = this;
    return (
      (slopes[0] + slopes[3]) ** 2 + 4 * (gradient[STRETCHING] ** 2 + gradient[SHEARING] ** 2) + 2 * gradient[HOOP] ** 2
    );
  }

  /** Adds a multiple of some test functions to the residual, from the row `first` on. */
  addTested(first: number, tests: Float64Array, factor: number): void {
    const { residual } = this;
    for (let n = 0; n < tests.length; n++) residual[first + n] += factor * tests[n];
  }

  /** Adds a multiple of an outer product to the block. */
  addProduct(row: number, tests: Float64Array, column: number, trials: Float64Array, factor: number): void {
    const block = this.block as Float64Array;
    for (let j = 0, at = column * this.width + row; j < trials.length; j++, at += this.width) {
      const scaled = factor * trials[j];
      for (let i = 0; i < tests.length; i++) block[at + i] += scaled * tests[i];
    }
  }
}

/** As the trial function of a single unknown. */
export const ONE = Float64Array.of(1);
