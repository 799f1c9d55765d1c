/**
 * One mode's terms in an element. Its equation is tested upwind, and its stress τ joins
 * the momentum balance:
 *
 *     (∂s/∂t + u·∇s − Φ(s, ∇u), w + t u·∇w) = 0,    (τ(s), ∇v).
 *
 * Φ is the rate of `log-conformation.ts`, and t is the time in which the flow crosses a quarter of the element, or at
 * most the relaxation time. The logarithm is quadratic, and takes the velocity's own gradient. With a projected one, as
 * in DEVSS-G, the error of the confined cylinder's drag is larger, and Newton's method fails on coarse meshes.
 */
import type { Law } from '../../../../physics/constitutive/model.ts';
import { type Local, ONE, quadraticAt } from './local.ts';
import { HALF, HOOP, ModePoint, SHEAR, SHEARING, SPIN, STRESS } from './log-conformation.ts';
import { U, V } from './places.ts';
import { Upwind } from './upwind.ts';

const [tests, trial, byCarrier, working, entering] = [6, 6, 6, 12, 4].map((length) => new Float64Array(length));
const upwind = new Upwind();

export class ModeTerms {
  readonly point: ModePoint;
  /** Its first place among an element's unknowns. */
  readonly first: number;

  constructor(law: Law, components: number, first: number) {
    this.point = new ModePoint(law, components);
    this.first = first;
  }

  /** Finds the response at the element's present point. */
  read(local: Local): Float64Array {
    const { point, first } = this;
    for (let k = 0; k < point.components; k++)
      point.logarithm[k] = quadraticAt(local.values, first + 6 * k, local.point.shape);
    point.evaluate(local.gradient);
    if (local.block) point.differentiate(local.gradient);
    return point.response;
  }

  addInterior(local: Local, diffusivity: number): void {
    const { values, rates, carrier, weight, stress } = local;
    const { shape, byX, byY } = local.point;
    const response = this.read(local);
    upwind.forMode(local, this.point.law.relaxationTime);
    for (let n = 0; n < 6; n++) tests[n] = shape[n] + upwind.shifts[n];
    for (let k = 0; k < 4; k++) stress[k] += response[STRESS + k];
    for (let k = 0; k < this.point.components; k++) {
      const row = this.first + 6 * k;
      const slopeX = quadraticAt(values, row, byX);
      const slopeY = quadraticAt(values, row, byY);
      const residual = quadraticAt(rates, row, shape) + carrier[0] * slopeX + carrier[1] * slopeY - response[k];
      local.addTested(row, tests, weight * residual);
      if (local.block) this.addBlock(local, k, residual, slopeX, slopeY);
      if (diffusivity === 0) continue;
      local.addTested(row, byX, weight * diffusivity * slopeX);
      local.addTested(row, byY, weight * diffusivity * slopeY);
      if (local.block) for (const slope of [byX, byY]) local.addProduct(row, slope, row, slope, weight * diffusivity);
    }
  }

  /** The rows and the stress of one component. */
  private addBlock(local: Local, k: number, residual: number, slopeX: number, slopeY: number): void {
    const { components, byLogarithm, byGradient } = this.point;
    const { weight, parts, convected, shift } = local;
    const { shape } = local.point;
    const row = this.first + 6 * k;
    for (let n = 0; n < 12; n++) working[n] = 0;
    local.addWork(working, byLogarithm[k], STRESS, 1);
    local.addProduct(U, working, row, shape, weight);
    for (let l = 0; l < components; l++) {
      for (let n = 0; n < 6; n++)
        trial[n] = (l === k ? shift * shape[n] + convected[n] : 0) - byLogarithm[l][k] * shape[n];
      local.addProduct(row, tests, this.first + 6 * l, trial, weight);
    }
    for (let n = 0; n < 12; n++) {
      working[n] = 0;
      for (let part = 0; part <= HOOP; part++) working[n] += byGradient[part][k] * parts[part][n];
    }
    local.addProduct(row, tests, U, working, -weight);
    for (let axis = 0; axis < 2; axis++) {
      for (let n = 0; n < 6; n++)
        byCarrier[n] = tests[n] * (axis === 0 ? slopeX : slopeY) + residual * upwind.slopes[axis][n];
      local.addProduct(row, byCarrier, axis === 0 ? U : V, shape, weight);
      if (axis === 0 && local.frame >= 0) local.addProduct(row, byCarrier, local.frame, ONE, -weight);
    }
  }

  /**
   * A point of an outlet, with its outward normal. The fluid beyond pulls with the first normal stress difference, as that
   * of a developed flow does, which therefore leaves undisturbed.
   */
  addOutlet(local: Local, normal: number[]): void {
    const { shape } = local.point;
    const [cosine, sine] = [normal[0] ** 2 - normal[1] ** 2, 2 * normal[0] * normal[1]];
    const differenceOf = (response: Float64Array) => cosine * response[STRESS + HALF] + sine * response[STRESS + SHEAR];
    const difference = differenceOf(this.read(local));
    for (const [axis, row] of [U, V].entries()) {
      const factor = -2 * normal[axis] * local.weight;
      local.addTested(row, shape, factor * difference);
      for (let k = 0; local.block && k < this.point.components; k++)
        local.addProduct(row, shape, this.first + 6 * k, shape, factor * differenceOf(this.point.byLogarithm[k]));
    }
  }

  /** The rows of a node of an inlet, which must be empty. Its polymer has been in that shear since the start. */
  addUpstream(local: Local, node: number, shear: number): void {
    const { point } = this;
    const first = this.first + node;
    entering[SHEARING] = entering[SPIN] = shear / 2;
    for (let k = 0; k < point.components; k++) point.logarithm[k] = local.values[first + 6 * k];
    point.evaluate(entering);
    if (local.block) point.differentiate(entering);
    for (let k = 0; k < point.components; k++) {
      local.residual[first + 6 * k] = local.rates[first + 6 * k] - point.response[k];
      for (let l = 0; local.block && l < point.components; l++)
        local.addProduct(first + 6 * k, ONE, first + 6 * l, ONE, (k === l ? local.shift : 0) - point.byLogarithm[l][k]);
    }
  }
}
