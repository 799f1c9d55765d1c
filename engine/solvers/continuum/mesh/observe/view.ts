/** A state of a flow, as values at points and at the nodes. */
import { viscosityAt } from '../../../../physics/constitutive/fluid.ts';
import { elementCount, ElementPoint, NODE_PLACES } from '../../../../physics/geometry/meshing/element.ts';
import { principalDifference } from '../../../../numerics/principal-stress.ts';
import { ACROSS, HALF, HOOP, MEAN, SHEAR, SHEARING, STRESS, TRACE } from '../equations/log-conformation.ts';
import type { System } from '../equations/system.ts';
import { fixesPressure } from '../problem.ts';

/** What is known at a point. The velocity is relative to a bead, and the stress is xx, yy, zz and xy. */
export const [SPEED_X, SPEED_Y, PRESSURE, PSD, STRETCH, FIRST_STRESS, QUANTITIES] = [0, 1, 2, 3, 4, 5, 9];

/** With a mean pressure of zero. */
function levelled({ mesh, unknowns: { pressure }, problem }: System, state: Float64Array): Float64Array {
  const point = new ElementPoint();
  let [sum, volume] = [0, 0];
  for (let element = 0; element < elementCount(mesh); element++) {
    const { jacobian, y } = point.moveTo(mesh, element, 1 / 3, 1 / 3);
    const share = problem.axisymmetric ? jacobian * y : jacobian;
    for (let n = 0; n < 3; n++) sum += (share * state[pressure[mesh.elements[6 * element + n]]]) / 3;
    volume += share;
  }
  const copy = state.slice();
  for (const unknown of pressure) copy[unknown] = state[unknown] - sum / volume;
  return copy;
}

export class FlowView {
  readonly system: System;
  readonly state: Float64Array;
  /** Of the whole fluid but for the pressure, as of the last `read`. */
  readonly wholeStress = new Float64Array(4);
  readonly rates?: Float64Array;
  private readonly values = new Float64Array(QUANTITIES);
  private nodal?: Float64Array;
  private held?: Float64Array;

  constructor(system: System, state: Float64Array, rates?: Float64Array) {
    this.system = system;
    this.state = system.problem.ports && !fixesPressure(system.problem) ? levelled(system, state) : state;
    this.rates = rates;
  }

  /** At each velocity that is held, the force on the fluid that holds it. These converge faster than a wall's stress. */
  get reactions(): Float64Array {
    if (!this.held) this.system.findResidual(this.state, this.rates, this.system.vector());
    return (this.held ??= this.system.reactions.slice());
  }

  /** At the system's present point. The stress is the polymer's, or the viscous one where there is no polymer. */
  private read(): Float64Array {
    const { values, wholeStress } = this;
    const { local, modes, problem, load } = this.system;
    const [viscosity, { slopes, gradient }] = [viscosityAt(problem.fluid, local.rateSquared), local];
    wholeStress.set([slopes[0], slopes[3], gradient[HOOP], gradient[SHEARING]].map((rate) => 2 * viscosity * rate));
    const stress = values.fill(0).subarray(FIRST_STRESS);
    for (const mode of modes) {
      const response = mode.read(local);
      stress[0] += response[STRESS + MEAN] + response[STRESS + HALF];
      stress[1] += response[STRESS + MEAN] - response[STRESS + HALF];
      stress[2] += response[STRESS + ACROSS];
      stress[3] += response[STRESS + SHEAR];
      values[STRETCH] = Math.max(values[STRETCH], response[TRACE] / 3);
    }
    for (let n = 0; n < 4; n++) wholeStress[n] += stress[n];
    if (modes.length === 0) stress.set(wholeStress);
    values.set(local.carrier, SPEED_X);
    // A channel's mean gradient brings the pressure to zero at its far end.
    values[PRESSURE] = local.pressure + load * problem.pressureGradient * (problem.curves[0].to[0] - local.point.x);
    values[PSD] = problem.axisymmetric
      ? principalDifference(stress[0], stress[1], stress[2], stress[3], 0, 0)
      : Math.hypot(stress[0] - stress[1], 2 * stress[3]);
    return values;
  }

  /** A share of the way along a side. `along` is the derivative of x and y by that share. */
  onSide(side: number, share: number): { values: Float64Array; x: number; y: number; along: [number, number] } {
    const local = this.system.gather(Math.floor(side / 3), this.state);
    const along = local.point.moveAlong(this.system.mesh, side, share);
    local.read(0);
    return { values: this.read(), x: local.point.x, y: local.point.y, along };
  }

  /** `QUANTITIES` for each node: the mean of what its elements have there. */
  get atNodes(): Float64Array {
    if (this.nodal) return this.nodal;
    const { mesh } = this.system;
    const [sums, counts] = [QUANTITIES, 1].map((count) => new Float64Array((count * mesh.nodes.length) / 2));
    for (let element = 0; element < elementCount(mesh); element++) {
      const local = this.system.gather(element, this.state);
      for (let n = 0; n < 6; n++) {
        const node = mesh.elements[6 * element + n];
        local.moveTo(mesh, element, NODE_PLACES[n][0], NODE_PLACES[n][1], 0);
        const values = this.read();
        for (let k = 0; k < QUANTITIES; k++) sums[QUANTITIES * node + k] += values[k];
        counts[node]++;
      }
    }
    return (this.nodal = sums.map((sum, n) => sum / counts[Math.floor(n / QUANTITIES)]));
  }
}
