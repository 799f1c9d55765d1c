/** The symmetric square root b of the conformation tensor, C = b², carried by a flow (Balci et al. 2011). */
import { LawReader, type LawTable } from './law-table.ts';
import { forEachIndex, type Layout, TENSOR_AXES } from './layout.ts';
import { invertSymmetric, multiply, newTensor, readSymmetric, squaredNorm, type Tensor, traceOf } from './tensor.ts';

export interface ConformationStage {
  layout: Layout;
  law: LawTable;
  /** On the faces, with ghosts. */
  velocity: Float64Array[];
  /** With ghosts. */
  from: Float64Array[];
  to: Float64Array[];
  step: number;
  /** Whether `to` becomes the mean of its old value and the result, which completes Heun's method. */
  average: boolean;
}

/** Half of van Leer's limited slope. */
const halfSlope = (behind: number, ahead: number): number =>
  behind * ahead > 0 ? (behind * ahead) / (behind + ahead) : 0;

/** The value on the low face of cell `at`, reconstructed from upwind. */
function faceValue(field: Float64Array, at: number, stride: number, speed: number): number {
  const upwind = speed > 0 ? at - stride : at;
  const along = speed > 0 ? stride : -stride;
  return field[upwind] + halfSlope(field[upwind] - field[upwind - along], field[upwind + along] - field[upwind]);
}

/** −u·∇ of a field. */
function advection({ strides }: Layout, velocity: Float64Array[], field: Float64Array, at: number): number {
  let rate = 0;
  for (let axis = 0; axis < velocity.length; axis++) {
    const stride = strides[axis];
    const low = velocity[axis][at];
    const high = velocity[axis][at + stride];
    rate += low * (faceValue(field, at, stride, low) - field[at]);
    rate -= high * (faceValue(field, at + stride, stride, high) - field[at]);
  }
  return rate;
}

/** Entry (j, i) becomes ∂uᵢ/∂xⱼ at the cell's centre. */
export function readGradient(to: Tensor, layout: Layout, velocity: Float64Array[], at: number): void {
  for (let i = 0; i < velocity.length; i++) {
    const u = velocity[i];
    const high = at + layout.strides[i];
    for (let j = 0; j < velocity.length; j++) {
      const side = layout.strides[j];
      to[3 * j + i] = i === j ? u[high] - u[at] : (u[at + side] + u[high + side] - u[at - side] - u[high - side]) / 4;
    }
  }
}

/**
 * One Euler stage of ∂b/∂t = −u·∇b + b ∇u + a b + (s b⁻¹ − r b − q b³) / 2. The antisymmetric a keeps b symmetric: its
 * axial vector ω solves (tr b − b) ω = the axial vector of (b ∇u)ᵀ − b ∇u.
 *
 * Where relaxation is faster than the step can follow, the cell takes the shorter step Δt / (1 + (Δt·rate)⁴)^¼. That
 * keeps the stage stable, and changes neither the order of the method nor any steady state.
 */
export function advanceConformation(stage: ConformationStage): void {
  const { layout, velocity, to } = stage;
  const [gradient, next] = [newTensor(), new Float64Array(to.length)];
  forEachIndex(layout, layout.cells, (at) => {
    readGradient(gradient, layout, velocity, at);
    advanceCell(stage, at, gradient, next);
    for (let component = 0; component < to.length; component++) to[component][at] = next[component];
  });
}

const [b, stretching, shifted, inverse, spin, turning, square, cube] = Array.from({ length: 8 }, newTensor);
const local = new LawReader();

/** What the stage makes of one cell, in a gradient whose entry (j, i) is ∂uᵢ/∂xⱼ. It leaves `to` as it is. */
export function advanceCell(stage: ConformationStage, at: number, gradient: Tensor, next: Float64Array): void {
  const { layout, law, velocity, from, to, step, average } = stage;
  readSymmetric(b, from, at);
  multiply(stretching, b, gradient);

  for (let n = 0; n < 9; n++) shifted[n] = (n % 4 === 0 ? traceOf(b) : 0) - b[n];
  invertSymmetric(inverse, shifted);
  const x = stretching[5] - stretching[7];
  const y = stretching[6] - stretching[2];
  const z = stretching[1] - stretching[3];
  spin[7] = inverse[0] * x + inverse[3] * y + inverse[6] * z;
  spin[2] = inverse[1] * x + inverse[4] * y + inverse[7] * z;
  spin[3] = inverse[2] * x + inverse[5] * y + inverse[8] * z;
  spin[5] = -spin[7];
  spin[6] = -spin[2];
  spin[1] = -spin[3];
  multiply(turning, spin, b);

  invertSymmetric(inverse, b);
  multiply(square, b, b);
  multiply(cube, square, b);
  local.read(law, traceOf(square));
  const rate =
    (Math.abs(local.source) * squaredNorm(inverse) + Math.abs(local.decay)) / 2 +
    1.5 * law.quadratic * traceOf(square) +
    local.traceRate +
    4 * local.hardening * Math.sqrt(squaredNorm(gradient));
  const localStep = step / Math.sqrt(Math.sqrt(1 + (step * rate) ** 4));

  for (let component = 0; component < from.length; component++) {
    const n = 3 * TENSOR_AXES[component][0] + TENSOR_AXES[component][1];
    const relaxation = (local.source * inverse[n] - local.decay * b[n] - law.quadratic * cube[n]) / 2;
    const change = advection(layout, velocity, from[component], at) + stretching[n] + turning[n] + relaxation;
    const value = b[n] + localStep * change;
    next[component] = average ? (to[component][at] + value) / 2 : value;
  }
}
