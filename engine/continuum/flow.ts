import type { NumericArray } from '../formats/checkpoint.ts';
import type { Kernels } from '../kernels/table.ts';
import { driveAt } from './bead/drive.ts';
import { Divergence, fastest, mostStretched } from './divergence.ts';
import type { Domain } from './geometry/domain.ts';
import { Grid } from './grid.ts';
import { addInertia } from './inertia.ts';
import { zeroShearViscosity } from './models/fluid.ts';
import { inletsOf } from './polymer/inlet.ts';
import { Mode, type Workspace } from './polymer/mode.ts';
import { adaptedStep, allowedStep, firstStep, followedShare, type StepSettings } from './step-control.ts';
import { BoxSolver } from './stokes/box-solver.ts';
import { ConstrainedSolver, type SolverSettings } from './stokes/constrained-solver.ts';
import { type Constraints, constraintsOf, type Markers } from './stokes/constraints.ts';

export interface FlowSetup {
  domain: Domain;
  markers: Markers;
  stepping: StepSettings;
  solving: SolverSettings;
}

/** Places in `Flow.clock`. `stepsSinceJump` and `jumpTime` refer to the start, or to the release of the drive. */
const [TIME, STEPS, LAST_STEP, WANTED_STEP, JUMP_TIME, STEPS_SINCE_JUMP, INERTIA, CARRIER_SPEED, DISPLACEMENT] = [
  0, 1, 2, 3, 4, 5, 6, 7, 8,
];
/** A run has stalled when accuracy asks for less than this share of both its first step and what the flow allows. */
const COLLAPSE = 1e-3;
/** A flow has diverged at this many times the speed that it would have if the polymer did not resist at all. */
const RUNAWAY = 1e3;

/** A viscoelastic fluid in its domain, advancing by steps of its own choosing. */
export class Flow {
  readonly setup: FlowSetup;
  readonly grid: Grid;
  readonly constraints: Constraints;
  readonly solver: ConstrainedSolver;
  readonly modes: Mode[];
  readonly work: Workspace;
  /** In balance with the present stress. Round a free body it is relative to the box's mean, and not to the grid. */
  velocity: Float64Array[];
  private before: Float64Array[];
  /** The velocity, relative to the grid, that carries the polymer through a step. */
  private readonly carrier: Float64Array[];
  private readonly force: Float64Array[];
  private readonly scratch: Float64Array[];
  private readonly box: BoxSolver;
  private readonly clock = new Float64Array(9);
  /** The body's velocity as of `before`, and that which belongs to `carrier`. */
  private readonly bodyBefore = new Float64Array(3);
  private readonly bodyCarrier = new Float64Array(3);
  /** The largest elastic modulus of each mode. */
  private readonly moduli: Float64Array;

  constructor(setup: FlowSetup, kernels: Kernels) {
    const grid = new Grid(setup.domain, kernels);
    const axes = grid.axes.length;
    const fields = grid.fields(6 * axes + 1);
    [this.velocity, this.before, this.carrier, this.force] = [0, 1, 2, 3].map((n) =>
      fields.slice(n * axes, (n + 1) * axes),
    );
    this.work = { tensor: fields.slice(4 * axes, 6 * axes), scalar: fields[6 * axes] };
    this.scratch = this.work.tensor.slice(0, axes);
    this.setup = setup;
    this.grid = grid;
    this.box = new BoxSolver(grid, setup.domain.lids);
    this.constraints = constraintsOf(grid, setup.domain, setup.markers);
    this.solver = new ConstrainedSolver(this.box, this.constraints, setup.solving);
    this.modes = setup.stepping.fluid.laws.map((law) => new Mode(grid, law, inletsOf(grid, setup.domain, law)));
    this.moduli = Float64Array.from(this.modes, ({ law }) => law.modulus);
  }

  get time(): number {
    return this.clock[TIME];
  }

  get steps(): number {
    return this.clock[STEPS];
  }

  /** Of the body, along x. */
  get displacement(): number {
    return this.clock[DISPLACEMENT];
  }

  private get released(): boolean {
    return this.clock[JUMP_TIME] > 0;
  }

  /** Takes up the drive, at the start or after a jump. Without inertia the velocity follows at once. */
  start(): void {
    const { clock, setup } = this;
    clock[JUMP_TIME] = this.time;
    clock[STEPS_SINCE_JUMP] = 0;
    clock[WANTED_STEP] = firstStep(setup.stepping);
    if (setup.stepping.density === 0) {
      this.gatherForce((mode) => mode.evaluateStress(this.work));
      this.solve(0, clock[WANTED_STEP]);
    }
    this.updateCarrier(1, 0);
  }

  /** One step, sized so that a whole number of them ends at `until`. */
  stepTowards(until: number): void {
    const { clock, setup } = this;
    const { density } = setup.stepping;
    const releaseAt = this.released ? Infinity : (setup.domain.body?.drive.releaseAt ?? Infinity);
    if (this.time >= releaseAt) return this.start();
    const end = Math.min(until, releaseAt);
    const count = Math.ceil((end - this.time) / this.chooseStep() - 1e-9) || 1;
    const step = (end - this.time) / count;
    // With inertia the first step holds the impulse that starts the flow, and is nothing to extrapolate from.
    const ratio =
      clock[STEPS_SINCE_JUMP] > (density > 0 ? 1 : 0) && step < 4 * clock[LAST_STEP] ? step / clock[LAST_STEP] : 0;

    this.updateCarrier(followedShare(this.stiffnessOver(step)), ratio / 2);
    this.gatherForce((mode, index) => {
      this.moduli[index] = mode.advance(this.carrier, step, this.work);
      if (this.moduli[index] === Infinity) throw new Divergence('The polymer stress diverged', mostStretched(this));
    });
    const history = { now: this.velocity, before: this.before, step, ratio };
    const frame = this.bodyBefore.map((old, axis) => (1 + ratio) * this.solver.bodyVelocity[axis] - ratio * old);
    const inertia = density > 0 ? addInertia(this.grid, density, history, [...frame], this.force, this.scratch) : 0;

    clock[TIME] = count === 1 ? end : this.time + step;
    [this.velocity, this.before] = [this.before, this.velocity];
    this.bodyBefore.set(this.solver.bodyVelocity.subarray(0, 3));
    this.solve(inertia, step);

    clock[DISPLACEMENT] += step * this.bodyCarrier[0];
    clock[WANTED_STEP] = adaptedStep(setup.stepping, Math.min(clock[WANTED_STEP], 2 * step), this.carrierError());
    clock[LAST_STEP] = step;
    clock[STEPS]++;
    clock[STEPS_SINCE_JUMP]++;
  }

  private chooseStep(): number {
    const { clock, setup } = this;
    if (clock[CARRIER_SPEED] > RUNAWAY * setup.domain.topSpeed * zeroShearViscosity(setup.stepping.fluid))
      throw new Divergence('The velocity diverged', fastest(this));
    const allowed = allowedStep(setup.stepping, clock[CARRIER_SPEED], this.time - clock[JUMP_TIME]);
    if (!(clock[WANTED_STEP] > COLLAPSE * Math.min(allowed, firstStep(setup.stepping))))
      throw new Divergence('The flow changes faster than any step can follow', mostStretched(this));
    return Math.min(clock[WANTED_STEP], allowed);
  }

  /** Δt G / η_s, summed over the modes. One that relaxes within the step resists only as its viscosity does. */
  private stiffnessOver(step: number): number {
    return this.modes.reduce((sum, { law }, n) => sum + this.moduli[n] * Math.min(step, 2 * law.relaxationTime), 0);
  }

  /** Moves the carrier a share of the way to the velocity, extrapolated by `ahead` times its last change. */
  private updateCarrier(share: number, ahead: number): void {
    const { grid, carrier, bodyCarrier } = this;
    const weights = [1 - share, share * (1 + ahead), -share * ahead];
    for (const axis of grid.axes) {
      const body = weights[1] * this.solver.bodyVelocity[axis] + weights[2] * this.bodyBefore[axis];
      const fields = [carrier[axis], this.velocity[axis], this.before[axis]];
      grid.kernels.combine(carrier[axis], { fields, weights, constant: -body });
      bodyCarrier[axis] = weights[0] * bodyCarrier[axis] + body;
    }
    const components = carrier.map((field) => ({ fields: [field], weights: [1], constant: 0 }));
    this.clock[CARRIER_SPEED] = grid.kernels.largestSum(grid.layout, components);
  }

  /** How far the carrier was from the mean of the velocities at the two ends of its step. */
  private carrierError(): number {
    const differences = this.grid.axes.map((axis) => ({
      fields: [this.carrier[axis], this.velocity[axis], this.before[axis]],
      weights: [1, -0.5, -0.5],
      constant: (this.solver.bodyVelocity[axis] + this.bodyBefore[axis]) / 2,
    }));
    const speed = Math.max(this.clock[CARRIER_SPEED], 0.5 * this.setup.domain.speed);
    return this.grid.kernels.largestSum(this.grid.layout, differences) / speed;
  }

  /** `findStress` leaves a mode's stress in the workspace. */
  private gatherForce(findStress: (mode: Mode, index: number) => unknown): void {
    const { grid, force } = this;
    const { pressureGradient } = this.setup.domain;
    const add = pressureGradient !== 0 || this.modes.length === 0;
    if (add) for (const axis of grid.axes) force[axis].fill(axis === 0 ? pressureGradient : 0);
    for (const [index, mode] of this.modes.entries()) {
      findStress(mode, index);
      const { edgeStress } = mode;
      grid.kernels.stressDivergence({
        layout: grid.layout,
        stress: this.work.tensor,
        edgeStress,
        force,
        add: add || index > 0,
      });
    }
  }

  private solve(inertia: number, step: number): void {
    const drive = this.setup.domain.body?.drive;
    const load = drive ? driveAt(drive, this.time, this.released) : 0;
    if (drive?.prescribed === 'speed') this.solver.bodyVelocity[0] = load;
    this.clock[INERTIA] = inertia;
    this.solver.solve(this.force, this.velocity, this.scratch, { inertia, step, load });
    this.grid.fillVelocityGhosts(this.velocity);
  }

  /** Without the mean gradient of a periodic channel. Overwrites the workspace. */
  findPressure(pressure: Float64Array): void {
    this.box.findPressure(this.force, pressure, this.scratch, this.clock[INERTIA]);
    this.grid.fillGhosts(pressure);
  }

  state(): Record<string, NumericArray> {
    const { clock, bodyBefore, bodyCarrier, moduli, solver } = this;
    const polymer = this.modes.flatMap((mode) => [
      ...mode.root,
      ...mode.edgeStress,
      ...mode.inlets.flatMap(({ root }) => root),
    ]);
    const fields = [...this.velocity, ...this.before, ...this.carrier, ...this.force, ...polymer];
    const { forces, bodyVelocity, worst } = solver;
    const named = Object.fromEntries(fields.map((field, n) => [`field${n}`, field]));
    return { clock, bodyBefore, bodyCarrier, moduli, forces, bodyVelocity, worst, ...named };
  }
}
