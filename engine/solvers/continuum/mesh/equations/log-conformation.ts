/**
 * A mode's equation for the logarithm s of its conformation, which keeps C positive and turns its exponential growth
 * into a straight line (Fattal and Kupferman 2004). In the axes of s, with D and W the strain rate and the spin,
 *
 *     Ds/Dt = W s − s W + 2 D∥ + 2 ρ coth ρ D⊥ + C⁻¹ R(C),
 *
 * where 2ρ is the gap between the eigenvalues of s in the plane, and D∥ is the part of D that commutes with s.
 *
 * Where tr C has a limit L², the unknown is the logarithm of B = g C, with g = 1 + (tr B − 3)/L². Then no value of it
 * passes the limit. The change of variable adds I (B : D log C/Dt) / (L² − 3) to the rate.
 */
import type { Law } from '../../../../physics/constitutive/model.ts';

/** A symmetric tensor is kept as (xx + yy)/2, (xx − yy)/2, xy, and its component across the plane. */
export const [MEAN, HALF, SHEAR, ACROSS] = [0, 1, 2, 3];
/** A velocity gradient is kept as (∂u/∂x − ∂v/∂y)/2, (∂u/∂y + ∂v/∂x)/2, (∂u/∂y − ∂v/∂x)/2, and v/y about an axis. */
export const [STRETCHING, SHEARING, SPIN, HOOP] = [0, 1, 2, 3];
/** A response is Ds/Dt, the stress from this place on, and then tr C. */
export const [STRESS, TRACE, RESPONSE] = [4, 8, 9];

const NUDGE = 1e-7;

/** In a planar flow, whether the component across the plane ever leaves its state of rest. */
export const changesAcross = (law: Law): boolean =>
  law.traceLimit !== undefined ||
  [4, 40].some(
    (trace) => Math.abs(law.source(trace) - law.decay(trace) - (law.quadratic ?? 0)) * law.relaxationTime > 1e-12,
  );

export function respond(law: Law, s: Float64Array, gradient: Float64Array, to: Float64Array): void {
  const half = s[HALF];
  const shear = s[SHEAR];
  const squared = half * half + shear * shear;
  const gap = Math.sqrt(squared);
  const grown = Math.exp(gap);
  const cosh = (grown + 1 / grown) / 2;
  const isRound = gap < 0.01;
  const sinhOverGap = isRound ? 1 + (squared / 6) * (1 + squared / 20) : (grown - 1 / grown) / (2 * gap);
  const excess = isRound ? 1 / 3 - squared / 45 : (cosh / sinhOverGap - 1) / squared;

  const limit = law.traceLimit ?? Infinity;
  const inPlane = Math.exp(s[MEAN]);
  const outOfPlane = s[ACROSS] === 0 ? 1 : Math.exp(s[ACROSS]);
  const bound = 1 + (2 * inPlane * cosh + outOfPlane - 3) / limit;
  const size = inPlane / bound;
  const across = outOfPlane / bound;
  const trace = 2 * size * cosh + across;
  const source = law.source(trace);
  const decay = law.decay(trace);
  const quadratic = law.quadratic ?? 0;

  const aligned = 2 * excess * (gradient[STRETCHING] * half + gradient[SHEARING] * shear);
  const shrinking = aligned + (source / size + quadratic * size) * sinhOverGap;
  const straining = 2 * (1 + excess * squared);
  to[MEAN] = (source / size - quadratic * size) * cosh - decay - gradient[HOOP];
  to[HALF] = straining * gradient[STRETCHING] + 2 * gradient[SPIN] * shear - shrinking * half;
  to[SHEAR] = straining * gradient[SHEARING] - 2 * gradient[SPIN] * half - shrinking * shear;
  to[ACROSS] = source / across - quadratic * across - decay + 2 * gradient[HOOP];
  if (limit < Infinity) {
    const within = cosh * to[MEAN] + sinhOverGap * (half * to[HALF] + shear * to[SHEAR]);
    const swelling = (2 * inPlane * within + outOfPlane * to[ACROSS]) / (limit - 3);
    to[MEAN] += swelling;
    to[ACROSS] += swelling;
  }

  const spring = law.modulus * (law.spring ? law.spring(trace) : 1);
  const offset = law.modulus * (law.offset ? law.offset(trace) : 1);
  to[STRESS + MEAN] = spring * size * cosh - offset;
  to[STRESS + HALF] = spring * size * sinhOverGap * half;
  to[STRESS + SHEAR] = spring * size * sinhOverGap * shear;
  to[STRESS + ACROSS] = spring * across - offset;
  to[TRACE] = trace;
}

/** A mode at one point, with the derivatives of its response. */
export class ModePoint {
  readonly law: Law;
  readonly components: number;
  readonly logarithm = new Float64Array(4);
  readonly response = new Float64Array(RESPONSE);
  /** A response for each component of the logarithm, and of the velocity gradient. */
  readonly byLogarithm = [0, 1, 2, 3].map(() => new Float64Array(RESPONSE));
  readonly byGradient = [0, 1, 2, 3].map(() => new Float64Array(RESPONSE));

  constructor(law: Law, components: number) {
    this.law = law;
    this.components = components;
  }

  evaluate(gradient: Float64Array): void {
    respond(this.law, this.logarithm, gradient, this.response);
  }

  /** By differences, since a law gives no derivatives. The response is linear in the gradient. */
  differentiate(gradient: Float64Array): void {
    for (let n = 0; n < this.components; n++) this.difference(this.logarithm, n, NUDGE, gradient, this.byLogarithm[n]);
    for (let n = 0; n < 4; n++) this.difference(gradient, n, 1 / this.law.relaxationTime, gradient, this.byGradient[n]);
  }

  private difference(varied: Float64Array, n: number, step: number, gradient: Float64Array, to: Float64Array): void {
    const kept = varied[n];
    varied[n] += step;
    respond(this.law, this.logarithm, gradient, to);
    varied[n] = kept;
    for (let k = 0; k < TRACE; k++) to[k] = (to[k] - this.response[k]) / step;
  }
}
