/**
 * A time step of the immersed boundary method for the incompressible Navier–Stokes or Stokes equations, in cells and
 * with unit solvent viscosity:
 *
 *     ρ (∂u/∂t + u·∇u) = −∇p + ∇²u + ∇·τ + S λ,    ∇·u = 0,    J u = the solid's velocity.
 *
 * J interpolates to the markers, and S spreads their forces λ. The modes first advance the polymer's stress τ, in the
 * carrier velocity v. Then one solve gives the new u, p and λ:
 *
 *     v ← v + θ (u½ − v),    (α − ∇²) u + ∇p − S λ = ∇·τ + f.
 *
 * u½ is the velocity extrapolated to the middle of the step, and θ ≤ 1 the share that keeps this explicit coupling
 * stable; with inertia θ is one, and a viscosity that acts on the change in u does that instead. α u is the unknown part of the second-order backward difference (BDF2) of the inertia; f holds the rest of
 * it, and any driving pressure gradient. The grid moves with the body, so convection is by velocities relative to it.
 *
 * Fang 2020; Peskin 2002, doi:10.1017/S0962492902000077.
 */
import type { Kernels } from '../../kernels/table.ts';
import { zeroShearViscosity } from '../../physics/constitutive/fluid.ts';
import type { NumericArray } from '../../study/contract.ts';
import { driveAt } from './bead/drive.ts';
import { Partner } from './bead/partner.ts';
import { Carrier } from './carrier.ts';
import { DeviceDrives } from './device/ports.ts';
import { Disturbance, type Push } from './disturbance.ts';
import { Divergence, fastest, mostStretched } from './divergence.ts';
import type { Domain } from './geometry/domain.ts';
import { Grid } from './grid.ts';
import { ImplicitSolver } from './implicit/implicit-solver.ts';
import { addInertia } from './inertia.ts';
import { Level } from './level.ts';
import { inletsOf } from './polymer/inlet.ts';
import { Mode } from './polymer/mode.ts';
import { PressureDrive } from './pressure-drive.ts';
import { finestSetup, onFinest } from './refinement/local.ts';
import { Nest } from './refinement/nest.ts';
import type { LevelBox } from './refinement/nesting.ts';
import type { Ring } from './ring/ring.ts';
import {
  adaptedStep,
  addedError,
  addedViscosity,
  allowedStep,
  firstStep,
  followedShare,
  type StepSettings,
} from './step-control.ts';
import { BoxSolver } from './stokes/box-solver.ts';
import { type ConstraintSolver, type SolverSettings } from './stokes/constraint-solver.ts';
import { type Constraints, constraintsOf, isFloating, type Markers, movedStencils } from './stokes/constraints.ts';
import { MobilitySolver, onOneGrid } from './stokes/mobility-solver.ts';
import { solveViscous } from './stokes/viscous-solve.ts';
import { type Walls, wallsOf } from './surface/walls.ts';
import { Thinning } from './thinning.ts';
import { addViscousForce } from './viscous-force.ts';

export interface FlowSetup {
  domain: Domain;
  /** The levels of a refined grid, finest first. The cell of the finest is the unit of length. */
  boxes?: LevelBox[];
  markers: Markers;
  /** False for a run that began with earlier numerics: see `isSharp`. */
  sharp: boolean;
  push?: Push;
  /** Of a straight channel as it was typed, where the box is rounded to whole cells. */
  channelLength?: number;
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
  /** Finest first. Without refinement there is one. */
  readonly levels: Level[];
  /** The markers are on the finest level, and the closed faces on the coarsest. */
  readonly constraints: Constraints;
  readonly solver: ConstraintSolver;
  readonly partner: Partner;
  /** The force and the torque of the solid on the fluid, besides those of its markers. */
  readonly traction: Float64Array;
  /** Of a device: its ports and sliding walls, and the same as `traction` for each hole, along x and y and about z. */
  readonly drives?: DeviceDrives;
  readonly holeTractions?: Float64Array;
  /** Since it was made. */
  solves = 0;
  private readonly finest: FlowSetup;
  private readonly immersed: Walls['immersed'];
  private readonly box: BoxSolver;
  private readonly nest?: Nest;
  private readonly drive: PressureDrive;
  private readonly thinning?: Thinning;
  private readonly disturbance?: Disturbance;
  private readonly ring?: Ring;
  private readonly clock = new Float64Array(9);
  private readonly carrier: Carrier;
  /** The largest elastic modulus of each mode. */
  private readonly moduli: Float64Array;

  /** A `ring` is moved by the flow and pushes on it. Its state is its owner's to keep. */
  constructor(setup: FlowSetup, kernels: Kernels, ring?: Ring) {
    this.ring = ring;
    this.finest = finestSetup(setup);
    const { domain, markers, stepping, solving, sharp } = this.finest;
    const grid = new Grid(domain, kernels);
    const { laws, inelastic } = stepping.fluid;
    const walls = sharp && laws.length + inelastic.length > 0 ? wallsOf(grid, domain, markers) : undefined;
    this.immersed = walls?.immersed;
    this.traction = this.immersed?.traction.total ?? new Float64Array(6);
    const finest = new Level(
      grid,
      laws.map(
        (law) =>
          new Mode(
            grid,
            law,
            inletsOf(grid, domain, law, () => this.levels[0].carrier),
            walls,
          ),
      ),
    );
    this.setup = setup;
    this.nest = setup.boxes && new Nest(finest, setup.boxes, setup, kernels.refinement);
    this.levels = this.nest?.levels ?? [finest];
    this.box = new BoxSolver(grid, domain.lids);
    this.drive = new PressureDrive(grid, domain);
    const inner = constraintsOf(grid, domain, markers);
    const [constraints, placement] = this.nest?.withSides(inner) ?? [inner, onOneGrid(grid, this.box)];
    this.constraints = constraints;
    this.drives = domain.drawn && new DeviceDrives(grid, domain.drawn, constraints);
    this.holeTractions = this.immersed?.traction.holes;
    this.solver =
      solving.method === 'lsc'
        ? new ImplicitSolver(grid, domain.lids, this.constraints, solving, kernels.multigrid)
        : new MobilitySolver(placement, this.nest?.box ?? this.box, this.constraints, solving);
    this.partner = new Partner(setup);
    this.carrier = new Carrier(this.levels, this.solver.bodyVelocity);
    if (walls && inelastic.length > 0)
      this.thinning = new Thinning(finest, this.solver, stepping.fluid, solving, walls);
    this.disturbance = setup.push && new Disturbance(grid, domain, stepping, setup.push);
    this.moduli = Float64Array.from(laws, ({ modulus }) => modulus);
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

  get jumpTime(): number {
    return this.clock[JUMP_TIME];
  }

  private get released(): boolean {
    return this.clock[JUMP_TIME] > 0;
  }

  /** Takes up the drive, at the start or after a jump. Without inertia the velocity follows at once. */
  start(time = this.time): void {
    const { clock, setup } = this;
    clock[TIME] = time;
    clock[JUMP_TIME] = this.time;
    clock[STEPS_SINCE_JUMP] = 0;
    clock[WANTED_STEP] = firstStep(setup.stepping);
    if (setup.stepping.density === 0) {
      const [{ modes, work }] = this.levels;
      this.gatherForce((mode) => (this.nest ? this.nest.evaluateStress(mode) : modes[mode].evaluateStress(work)));
      this.solve(0, clock[WANTED_STEP]);
    } else this.ring?.addForce(this.levels[0].force);
    clock[CARRIER_SPEED] = this.carrier.follow(1, 0);
  }

  /** One step, sized so that a whole number of them ends at `until`. */
  stepTowards(until: number): void {
    const { clock, setup } = this;
    const { density } = setup.stepping;
    const jumps = this.drives?.steps ?? [setup.domain.body?.drive.releaseAt ?? Infinity];
    const releaseAt = jumps.find((time) => time > this.jumpTime) ?? Infinity;
    if (this.time >= releaseAt) return this.start();
    const end = Math.min(until, releaseAt);
    const count = Math.ceil((end - this.time) / this.chooseStep() - 1e-9) || 1;
    const step = (end - this.time) / count;
    // With inertia the first step holds the impulse that starts the flow, and is nothing to extrapolate from.
    const ratio =
      clock[STEPS_SINCE_JUMP] > (density > 0 ? 1 : 0) && step < 4 * clock[LAST_STEP] ? step / clock[LAST_STEP] : 0;

    const [[finest], stiffness] = [this.levels, this.stiffnessOver(step)];
    const lags = density === 0 || !setup.sharp;
    const added = lags ? 0 : addedViscosity(stiffness, density / step, finest.grid.axes.length);
    const share = lags ? followedShare(stiffness) : 1 / (1 + added);
    clock[CARRIER_SPEED] = this.carrier.follow(lags ? share : 1, ratio / 2);
    this.immersed?.surface.measure(finest.carrier, this.carrier.body);
    this.ring?.move(finest.carrier, step);
    this.gatherForce((mode) => {
      this.moduli[mode] =
        this.nest?.advance(mode, step) ?? finest.modes[mode].advance(finest.carrier, step, finest.work);
      if (this.moduli[mode] === Infinity) throw new Divergence('The polymer stress diverged', mostStretched(this));
    });
    const history = { now: finest.velocity, before: finest.before, step, ratio };
    const [now, before] = [this.solver.bodyVelocity, this.carrier.bodyBefore];
    const frame = [0, 1, 2].map((axis) => (1 + ratio) * now[axis] - ratio * before[axis]);
    const inertia = density > 0 ? addInertia(finest.grid, density, history, frame, finest.force, finest.scratch) : 0;
    if (added > 0) addViscousForce(finest.grid, finest.work.scalar.fill(-added), finest.velocity, finest.force);
    this.disturbance?.add(finest.force, this.time + step);

    clock[TIME] = count === 1 ? end : this.time + step;
    this.carrier.shift();
    this.partner.move(this.carrier.body, step);
    this.solve(inertia, step, added);

    clock[DISPLACEMENT] += step * this.carrier.body[0];
    const [wanted, error] = [Math.min(clock[WANTED_STEP], 2 * step), this.stepError(added, inertia)];
    clock[WANTED_STEP] = adaptedStep(setup.stepping, wanted, error, setup.sharp ? share : 1);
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
    return this.setup.stepping.fluid.laws.reduce(
      (sum, law, n) => sum + this.moduli[n] * Math.min(step, 2 * law.relaxationTime),
      0,
    );
  }

  /** That of the carrier or of an added viscosity, relative to the flow's speed. */
  private stepError(added: number, inertia: number): number {
    const { speed: usual, length } = this.setup.domain;
    const speed = Math.max(this.clock[CARRIER_SPEED], 0.5 * usual);
    const change = added > 0 ? this.levels[0].largestChange() / speed : 0;
    return Math.max(this.carrier.error() / speed, addedError(added, change, inertia, length));
  }

  /** `findStress` leaves a mode's stress in each level's workspace. */
  private gatherForce(findStress: (mode: number) => unknown): void {
    const { domain, stepping } = this.setup;
    const add = domain.pressureGradient !== 0 || stepping.fluid.laws.length === 0;
    if (add) for (const { force } of this.levels) this.drive.fill(force);
    this.traction.fill(0);
    this.holeTractions?.fill(0);
    for (const mode of stepping.fluid.laws.keys()) {
      findStress(mode);
      for (const level of this.levels) level.applyStress(mode, add || mode > 0);
    }
    this.ring?.addForce(this.levels[0].force);
  }

  /** The components on each level in turn. */
  private all(vector: 'force' | 'velocity' | 'scratch'): Float64Array[] {
    return this.levels.flatMap((level) => level[vector]);
  }

  private solve(inertia: number, step: number, added = 0): void {
    const { domain, markers } = this.finest;
    const [{ grid }] = this.levels;
    const load = domain.body ? driveAt(domain.body.drive, this.time, this.released) : 0;
    const loads = isFloating(domain)
      ? this.drive.total.map((part) => -part)
      : [load, 0, 0, 0, 0, 0, load * (domain.partner?.share ?? 0)];
    for (let n = 0; n < Math.min(loads.length, 6); n++) loads[n] -= this.traction[n];
    if (domain.body?.drive.prescribed === 'speed') this.solver.bodyVelocity[0] = load;
    if (domain.partner)
      this.solver.place(
        movedStencils(grid, domain, markers, this.constraints.stencils, onFinest(this.setup, this.partner.centre)),
      );
    this.drives?.apply(this.time, this.jumpTime, this.levels[0].force);
    this.solves++;
    const [conditions, viscosity] = [{ inertia, step, loads }, (this.thinning?.atRest ?? 1) + added];
    this.clock[INERTIA] = inertia / viscosity;
    if (this.nest) {
      this.solver.solve(this.all('force'), this.all('velocity'), this.all('scratch'), conditions);
      this.nest.stokes.join(this.all('velocity'));
    } else if (this.thinning) this.thinning.solve(conditions, added);
    else solveViscous(this.levels[0], this.solver, conditions, viscosity);
    this.drives?.mendGhosts(this.time, this.jumpTime, this.levels[0].velocity);
  }

  /** One field for each level, without the mean gradient of a periodic channel. Overwrites the workspaces. */
  findPressure(pressures: Float64Array[]): void {
    if (this.nest) return this.nest.stokes.findPressure(this.all('force'), pressures, this.all('scratch'));
    this.box.findPressure(this.all('force'), pressures[0], this.all('scratch'), this.clock[INERTIA]);
    this.box.grid.fillGhosts(pressures[0]);
  }

  state(): Record<string, NumericArray> {
    const { clock, partner, moduli, solver } = this;
    const { bodyBefore, body: bodyCarrier } = this.carrier;
    const fields = this.levels.flatMap((level) => level.storedFields());
    const named = Object.fromEntries(fields.map((field, n) => [`field${n}`, field]));
    const solving = {
      forces: solver.forces,
      bodyVelocity: solver.bodyVelocity,
      effort: solver.effort.values,
      ...solver.state(),
      ...(this.immersed && { traction: this.traction }),
      ...(this.holeTractions && { holeTractions: this.holeTractions }),
    };
    return { clock, bodyBefore, bodyCarrier, partnerCentre: partner.centre, moduli, ...solving, ...named };
  }
}
