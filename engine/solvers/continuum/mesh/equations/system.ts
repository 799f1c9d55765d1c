/** The discrete equations of a flow, R(x, ẋ) = 0, with their Jacobian and its factors. */
import type { FrontalKernels } from '../../../../kernels/frontal/table.ts';
import { FrontalLu } from '../../../../numerics/frontal/frontal-lu.ts';
import { elementCount, type Mesh, QUADRATURE, SIDE_QUADRATURE } from '../../../../physics/geometry/meshing/element.ts';
import { BEAD_VOLUME, type FlowProblem, STOKES_DRAG } from '../problem.ts';
import { cornerDiffusivities } from './corners.ts';
import { Holds } from './holds.ts';
import { Local, ONE } from './local.ts';
import { ModeTerms } from './mode-terms.ts';
import { addMomentum } from './momentum.ts';
import { DEVELOPED, FIRST_MODE, FREE, HELD, U, UPSTREAM, V } from './places.ts';
import { PortTerms } from './ports.ts';
import { componentsOf, Unknowns } from './unknowns.ts';

export class System {
  readonly mesh: Mesh;
  readonly problem: FlowProblem;
  readonly unknowns: Unknowns;
  readonly holds: Holds;
  readonly local: Local;
  readonly modes: ModeTerms[];
  load = 0;
  /** What their protocols make of the load: for each port, and then for each wall. */
  readonly shares: Float64Array;
  /** α of DEVSS-G. */
  splitViscosity = 0;
  /** As of the last residual: at each velocity that is held, the force that holds it. */
  readonly reactions: Float64Array;
  readonly kernels: FrontalKernels;
  private readonly ports: PortTerms;
  private readonly diffusivities: Float64Array;
  private lu?: FrontalLu;

  constructor(mesh: Mesh, problem: FlowProblem, kernels: FrontalKernels) {
    this.mesh = mesh;
    this.problem = problem;
    this.kernels = kernels;
    this.unknowns = new Unknowns(mesh, problem);
    this.holds = new Holds(this.unknowns);
    this.shares = new Float64Array((problem.ports?.length ?? 0) + (problem.walls?.length ?? 0)).fill(1);
    this.local = new Local(this.unknowns.width, problem.axisymmetric, problem.bead !== undefined);
    let first = FIRST_MODE;
    this.modes = componentsOf(problem).map(
      (count, n) => new ModeTerms(problem.fluid.laws[n], count, (first += 6 * count) - 6 * count),
    );
    this.reactions = this.vector();
    this.ports = new PortTerms(this, this.unknowns.sidesOn('port'));
    this.diffusivities = cornerDiffusivities(mesh, problem.curves);
    if (problem.bead) this.prescribe(problem.bead);
  }

  vector(): Float64Array {
    return new Float64Array(this.unknowns.size);
  }

  /** What the load gives a bead. */
  prescribe(what: 'speed' | 'force'): void {
    this.holds.rows[this.unknowns.beadSpeed] = what === 'speed' ? HELD : FREE;
  }

  get isBeadFree(): boolean {
    return this.problem.bead !== undefined && this.holds.rows[this.unknowns.beadSpeed] === FREE;
  }

  /** It has the fluid's density. */
  get beadMass(): number {
    return this.problem.density * BEAD_VOLUME;
  }

  /** Fills `local` with an element's part of a state. */
  gather(element: number, state: Float64Array, rates?: Float64Array): Local {
    const { local } = this;
    const { unknowns, width } = this.unknowns;
    for (let n = 0; n < width; n++) {
      local.values[n] = state[unknowns[element * width + n]];
      local.rates[n] = rates ? rates[unknowns[element * width + n]] : 0;
    }
    return local;
  }

  /** The terms of the gathered element's interior. At a node of the boundary they are the force that holds it. */
  integrate(element: number): void {
    const { local, mesh, problem, modes } = this;
    local.residual.fill(0);
    for (const place of QUADRATURE) {
      local.moveTo(mesh, element, place[0], place[1], place[2]);
      for (const mode of modes) mode.addInterior(local, this.load * this.diffusivities[element]);
      addMomentum(local, problem, this.load, this.splitViscosity);
    }
  }

  private addBoundaries(element: number): void {
    const { local, mesh, problem, modes } = this;
    for (let side = 3 * element; side < 3 * element + 3; side++) {
      if (mesh.sides[side] < 0) continue;
      const { role, port } = problem.curves[mesh.sides[side]];
      if (port !== undefined && problem.ports && problem.ports[port].kind !== 'developed')
        this.ports.push(side, port, problem.ports[port]);
      if (role !== 'outlet') continue;
      for (const [share, weight] of SIDE_QUADRATURE) {
        const [x, y] = local.point.moveAlong(mesh, side, share);
        const normal = Math.abs(y) > Math.abs(x) ? [Math.sign(y), 0] : [0, Math.sign(-x)];
        local.read(weight * Math.hypot(x, y));
        for (const mode of modes) mode.addOutlet(local, normal);
      }
    }
    if (element > 0 || local.frame < 0) return;
    // The rows of the bead's surface are one row, which thus balances the forces on the bead.
    const [mass, pull] = [this.beadMass, this.isBeadFree ? STOKES_DRAG * this.load : 0];
    local.residual[local.frame] += mass * local.rates[local.frame] - pull;
    if (local.block) local.addProduct(local.frame, ONE, local.frame, ONE, mass * local.shift);
  }

  /** Each element that has such a row gives it the whole condition, which only multiplies it. */
  private imposeBoundaries(element: number): void {
    const { local, mesh, modes } = this;
    const { unknowns, width } = this.unknowns;
    const { rows, targets, walls } = this.holds;
    const firstWall = this.problem.ports?.length ?? 0;
    for (let n = 0; n < width; n++) {
      const unknown = unknowns[element * width + n];
      // An element with no port only fills its last place.
      if (rows[unknown] === FREE || (n === width - 1 && local.frame < 0 && unknown === unknowns[element * width]))
        continue;
      if (local.block) for (let at = n; at < width * width; at += width) local.block[at] = 0;
      else this.reactions[unknown] += local.residual[n];
      if (rows[unknown] === DEVELOPED) local.residual[n] = 0;
      if (rows[unknown] !== HELD) continue;
      const share = walls[unknown] < 0 ? 1 : this.shares[firstWall + walls[unknown]];
      local.residual[n] = local.values[n] - this.load * share * targets[unknown];
      if (local.block) local.block[n * width + n] = 1;
    }
    for (let n = 0; n < 6 && modes.length > 0; n++) {
      if (rows[unknowns[element * width + FIRST_MODE + n]] !== UPSTREAM) continue;
      const node = mesh.elements[6 * element + n];
      const shear = this.problem.inflow?.(mesh.nodes[2 * node], mesh.nodes[2 * node + 1]).shear ?? 0;
      for (const mode of modes) mode.addUpstream(local, n, this.load * shear);
    }
  }

  private develop(element: number): void {
    const { mesh, problem, ports, holds } = this;
    const { unknowns, width } = this.unknowns;
    for (let side = 3 * element; side < 3 * element + 3; side++) {
      const port = mesh.sides[side] < 0 ? undefined : problem.curves[mesh.sides[side]].port;
      if (port === undefined || problem.ports?.[port].kind !== 'developed') continue;
      ports.develop(side, port, problem.ports[port]);
      for (let n = 0; n < width; n++)
        if (n === width - 1 || holds.rows[unknowns[element * width + n]] === DEVELOPED) ports.addRow(n);
    }
  }

  /** Of a node on a slanting edge, the first row becomes the balance along the way that it is free, and the second bars the other. */
  private turnRows(element: number): void {
    const { residual, values, block, width } = this.local;
    for (let n = 0; n < 6; n++) {
      const barred = this.holds.barred.get(this.unknowns.unknowns[element * width + U + n]);
      if (!barred) continue;
      const [x, y] = barred;
      residual[U + n] = y * residual[U + n] - x * residual[V + n];
      residual[V + n] = x * values[U + n] + y * values[V + n];
      for (let at = 0, column = 0; block && column < width; at += width, column++) {
        block[at + U + n] = y * block[at + U + n] - x * block[at + V + n];
        block[at + V + n] = column === U + n ? x : column === V + n ? y : 0;
      }
    }
  }

  /** The equations of the element that has been gathered. */
  evaluate(element: number): Float64Array {
    this.integrate(element);
    this.addBoundaries(element);
    this.imposeBoundaries(element);
    this.develop(element);
    if (this.holds.barred.size > 0) this.turnRows(element);
    return this.local.residual;
  }

  /** Without `rates` the flow is steady. */
  findResidual(state: Float64Array, rates: Float64Array | undefined, to: Float64Array): Float64Array {
    const { unknowns, width } = this.unknowns;
    to.fill(0);
    this.reactions.fill(0);
    this.ports.survey(state);
    for (let element = 0; element < elementCount(this.mesh); element++) {
      this.gather(element, state, rates);
      const residual = this.evaluate(element);
      for (let n = 0; n < width; n++) to[unknowns[element * width + n]] += residual[n];
    }
    return to;
  }

  get factors(): FrontalLu {
    return (this.lu ??= new FrontalLu(this.unknowns, this.kernels));
  }

  /** Factors ∂R/∂x + shift ∂R/∂ẋ. False if that is singular. */
  factor(state: Float64Array, rates: Float64Array | undefined, shift: number): boolean {
    const { local } = this;
    local.shift = shift;
    const isRegular = this.factors.factor((element, block) => {
      this.gather(element, state, rates).block = block;
      this.evaluate(element);
    });
    local.block = undefined;
    return isRegular;
  }
}
