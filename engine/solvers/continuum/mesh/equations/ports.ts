/**
 * The conditions at a port. With n across it and s along it, a flow that is developed has u_s = 0, and nothing but its
 * pressure changes along n. So it obeys the element's own equations with every derivative along n left out, and with a
 * uniform gradient G:
 *
 *     ρ ∂u_n/∂t = G + ∂σ_ns/∂s,   and each mode in the simple shear ∂u_n/∂s.
 *
 * At a `developed` port these replace the rows of its nodes, and G is whatever gives the flow rate. At an `open` one the
 * fluid beyond pushes with the normal stress of such a flow,
 *
 *     σ_nn = −c − H + τ_nn − τ_ss,   H = ∫ (τ_ss − τ_θθ) dy/y about an axis, and otherwise 0,
 *
 * where c gives the mean pressure, or the flow rate. The polymer that enters there obeys the equation of simple shear too,
 * weakly and in proportion to its speed, so that the flow may turn back.
 */
import { type Mesh, SIDE_QUADRATURE } from '../../../../physics/geometry/meshing/element.ts';
import { viscosityAt } from '../../../../physics/constitutive/fluid.ts';
import type { Pair } from '../../../../physics/geometry/plane.ts';
import type { FlowProblem, Port } from '../problem.ts';
import { Local, ONE } from './local.ts';
import { ACROSS, HALF, HOOP, MEAN, SHEAR, STRESS } from './log-conformation.ts';
import type { ModeTerms } from './mode-terms.ts';
import { addMomentum } from './momentum.ts';
import { FIRST_MODE, U, V } from './places.ts';

/** What the ports need of their system. */
interface Equations {
  mesh: Mesh;
  problem: FlowProblem;
  local: Local;
  modes: ModeTerms[];
  load: number;
  splitViscosity: number;
  shares: Float64Array;
  gather(element: number, state: Float64Array): Local;
}

/** In relaxation times: the weight of the equation for what enters. It must pass ½ for the convection to be stable. */
const ENTERING = 4;

export class PortTerms {
  /** The element's fields as they would be in an endless duct. */
  readonly section: Local;
  private readonly equations: Equations;
  private readonly block: Float64Array;
  /** Of each port. */
  private readonly sides: number[][];
  /** By side, at its three points: the part of the push that depends on the whole section. */
  private readonly pushes = new Map<number, number[]>();

  constructor(equations: Equations, sides: number[]) {
    const { mesh, problem, local } = equations;
    this.equations = equations;
    this.section = new Local(local.width, false, false);
    this.block = new Float64Array(local.width ** 2);
    this.sides = (problem.ports ?? []).map((_, port) =>
      sides.filter((side) => problem.curves[mesh.sides[side]].port === port),
    );
  }

  /** Moves to a point of a side, and returns the outward normal. */
  private moveTo(local: Local, side: number, [share, weight]: number[]): Pair {
    const [x, y] = local.point.moveAlong(this.equations.mesh, side, share);
    const length = Math.hypot(x, y);
    const { byX, byY } = local.point;
    for (let n = 0; n < 6 && local === this.section; n++) {
      const slope = (x * byX[n] + y * byY[n]) / length ** 2;
      byX[n] = x * slope;
      byY[n] = y * slope;
    }
    local.read(weight * length);
    if (local === this.section && this.equations.problem.axisymmetric) local.weight *= 2 * Math.PI * local.point.y;
    return [y / length, -x / length];
  }

  /** The integrals along each open port. They are left out of the Jacobian, which costs Newton's method little. */
  survey(state: Float64Array): void {
    const { problem, modes, local } = this.equations;
    for (const [port, { kind, given }] of (problem.ports ?? []).entries()) {
      if (kind !== 'open' || (modes.length === 0 && !problem.axisymmetric)) continue;
      const points = this.sides[port].flatMap((side) => {
        const push = [0, 0, 0];
        this.pushes.set(side, push);
        this.equations.gather(Math.floor(side / 3), state);
        return SIDE_QUADRATURE.map((place, n) => {
          const [x, y] = this.moveTo(local, side, place);
          let [along, round] = [0, 0];
          for (const response of modes.map((mode) => mode.read(local).slice(STRESS))) {
            along += response[MEAN] - (x * x - y * y) * response[HALF] - 2 * x * y * response[SHEAR];
            round += response[ACROSS];
          }
          const height = local.point.y;
          const rise = problem.axisymmetric
            ? ((along - round) * Math.abs(x) * local.weight) / (2 * Math.PI * height ** 2)
            : 0;
          // A flow away from the axis slows down as it spreads.
          const spreading = 2 * viscosityAt(problem.fluid, local.rateSquared) * local.gradient[HOOP];
          return { push, n, height, area: local.weight, along, rise, spreading };
        });
      });
      let [risen, sum, area] = [0, 0, 0];
      for (const point of points.toSorted((a, b) => a.height - b.height)) {
        const hoop = (risen += point.rise) - point.rise / 2;
        point.push[point.n] = hoop + point.spreading;
        sum += point.area * (point.along + hoop);
        area += point.area;
      }
      if (given === 'pressure') for (const { push, n } of points) push[n] -= sum / area;
    }
  }

  /** What is given, or else the unknown that holds the flow rate, pushes on a point; and that unknown's row is the flow rate. */
  private drive(local: Local, number: number, { given, value }: Port, normal: Pair, besides = 0): void {
    const { weight, values, carrier, block, point } = local;
    const [last, amount] = [local.width - 1, this.equations.load * this.equations.shares[number] * value];
    for (const [axis, row] of [U, V].entries()) {
      local.addTested(
        row,
        point.shape,
        weight * normal[axis] * (besides + (given === 'speed' ? values[last] : amount)),
      );
      if (given !== 'speed' || !block) continue;
      local.addProduct(row, point.shape, last, ONE, weight * normal[axis]);
      local.addProduct(last, ONE, row, point.shape, weight * normal[axis]);
    }
    if (given === 'speed') local.residual[last] += weight * (carrier[0] * normal[0] + carrier[1] * normal[1] + amount);
  }

  private beginSection(): Local {
    const { section } = this;
    const { local } = this.equations;
    section.values.set(local.values);
    section.rates.set(local.rates);
    section.residual.fill(0);
    section.shift = local.shift;
    section.block = local.block && this.block.fill(0);
    return section;
  }

  /** Adds a row of the section's equations to the element's. */
  addRow(row: number): void {
    const { residual, block, width } = this.equations.local;
    residual[row] += this.section.residual[row];
    for (let at = row; block && at < block.length; at += width) block[at] += this.block[at];
  }

  /** Leaves the equations of a side of a developed port in `section`. */
  develop(side: number, number: number, port: Port): void {
    const [section, { modes, problem, load, splitViscosity }] = [this.beginSection(), this.equations];
    for (const place of SIDE_QUADRATURE) {
      const normal = this.moveTo(section, side, place);
      for (const mode of modes) mode.addInterior(section, 0);
      addMomentum(section, problem, load, splitViscosity);
      this.drive(section, number, port, normal);
    }
  }

  /** Adds the terms of a side of any other. */
  push(side: number, number: number, port: Port): void {
    const { local, modes } = this.equations;
    for (const [n, place] of SIDE_QUADRATURE.entries()) {
      const normal = this.moveTo(local, side, place);
      this.drive(local, number, port, normal, this.pushes.get(side)?.[n]);
      if (port.kind === 'open') for (const mode of modes) mode.addOutlet(local, normal);
    }
    if (port.kind === 'seam' || modes.length === 0) return;
    const section = this.beginSection();
    for (const place of SIDE_QUADRATURE) {
      const [x, y] = this.moveTo(section, side, place);
      const inflow = -section.weight * (section.carrier[0] * x + section.carrier[1] * y);
      for (const mode of inflow > 0 ? modes : []) {
        section.weight = inflow * ENTERING * mode.point.law.relaxationTime;
        mode.addInterior(section, 0);
      }
    }
    for (let row = FIRST_MODE; row < local.width; row++) this.addRow(row);
  }
}
