import { WIDEST_BEAD } from '../../../kernels/lattice/stencil.ts';
import { exclusionCurvature } from '../../../physics/polymer/bond.ts';
import { type ChainModel, isPulled } from '../../../physics/polymer/chain-model.ts';
import { roomFault } from '../../../physics/polymer/placement.ts';
import type { Findings } from '../../../study/findings.ts';
import { refuse, rounded } from '../../../study/problem.ts';
import { gridMobility } from '../calibration.ts';
import type { ChainSetup } from '../chains.ts';
import { type FluidSetup, NUMERICS } from '../fluid.ts';
import { pivotsFor } from '../pivots.ts';
import type { LatticeStudy } from '../schema.ts';
import { watchImages } from './measurements.ts';
import type { Physics } from './physics.ts';
import type { Scales } from './scales.ts';

/** Radians of the fastest vibration in one sub-step. Verlet's method is stable below 2. */
const PHASE = { usual: 0.5, doubtful: 1, unstable: 2 };
const MOST_SUBSTEPS = 10_000;
/** In cells, in one sub-step. Beads that a base flow took farther would need long lists of neighbours. */
const LONGEST_FLIGHT = 0.2;
/** In one sub-step. A collision between kicks errs in the energy, which biases sizes by about a sixteenth of its square. */
const HARDEST_KICK = 0.2;
/** The greatest share of a bead's mobility that may be the lattice's, which varies across a cell. */
const GRID_SHARE = 0.9;

/** The narrowest weights that can make so large a bead, and the ξ₀ that with their share gives it the mobility 1/6πηa. */
function frictionOf(
  study: LatticeStudy,
  { beadRadius }: ChainModel,
  fluid: FluidSetup,
  findings: Findings,
): { friction: number; width: number } {
  const widest = fluid.numerics === 1 ? 1 : Math.min(WIDEST_BEAD, Math.floor(Math.min(...fluid.geometry.size) / 3));
  const mobilityAt = (width: number) => gridMobility(fluid, study.method.interpolation, width);
  const largestAt = (width: number) => GRID_SHARE / (6 * Math.PI * fluid.viscosity * mobilityAt(width));
  let whole = Math.min(widest, Math.max(1, Math.floor(beadRadius / largestAt(1))));
  while (whole < widest && beadRadius > largestAt(whole)) whole++;
  const largest = largestAt(whole);
  if (beadRadius > largest) {
    const state = `a bead is ${rounded(beadRadius)} cells in radius, and one on this lattice can be at most ${rounded(largest)}.`;
    if (study.grid?.spacing !== undefined && widest === WIDEST_BEAD)
      refuse('grid.spacing', `${state} Use ${findings.scale.text('length', (1.01 * beadRadius) / largest)} or more.`);
    refuse(
      study.polymer?.hStar === undefined ? 'polymer.beadRadius' : 'polymer.hStar',
      `${state} Make it smaller${study.units === 'lattice' ? '' : ', or the domain larger'}.`,
    );
  }
  // The spread grows with the bead, without steps, so that finer cells show the same bead.
  const spare = whole > 1 ? Math.min(1, (largest - beadRadius) / (largest - largestAt(whole - 1))) : 0;
  const width = Math.ceil(100 * (whole - spare)) / 100;
  const onGrid = mobilityAt(width);
  const mobility = 1 / (6 * Math.PI * fluid.viscosity * beadRadius);
  // A bead that diffuses at D leaves a wave of its own flow in 1/Dk², while that decays in 1/νk². So it feels η + ρD for η.
  const felt = fluid.numerics === 1 ? 1 : fluid.viscosity / (fluid.viscosity + fluid.temperature * mobility);
  const friction = 1 / (mobility - felt * onGrid);
  findings.figure(
    'bareFriction',
    'Bare friction',
    'friction',
    friction,
    "ξ₀, calibrated so that with the lattice's own drag a bead has the radius that you gave.",
  );
  if (width > 1)
    findings.figure(
      'beadSpread',
      "Spread of a bead's force",
      'length',
      (study.method.interpolation === 'trilinear' ? 2 : 3) * width,
      'A bead of more than about a cell in radius pushes on the fluid over this width.',
    );
  return { friction, width };
}

function massOf({ method }: LatticeStudy, friction: number, trueFriction: number, findings: Findings): number {
  const explicit = method.friction === 'explicit';
  const mass = findings.setting(
    'method.beadMass',
    'Bead mass',
    'mass',
    method.beadMass,
    2 * (explicit ? friction : trueFriction),
  );
  if (explicit && friction / mass >= 2) {
    refuse(
      'method.beadMass',
      `is too small for explicit friction, which would be unstable. Use over ${findings.scale.text('mass', friction / 2)}, or another method.friction.`,
    );
  }
  return mass;
}

/** What a spring that presses two hard spheres together gives each in a step, over the thermal momentum. */
function pressingKick({ spring, exclusion, temperature }: ChainModel, mass: number): number {
  if (!spring || !exclusion || exclusion.force || temperature === 0) return 0;
  return (spring.stiffness(exclusion.diameter ** 2) * exclusion.diameter) / Math.sqrt(mass * temperature);
}

function substepsOf({ method }: LatticeStudy, frequency: number, fewest: number, findings: Findings): number {
  const needed = Math.max(1, fewest, Math.ceil(frequency / PHASE.usual));
  if (!(needed <= MOST_SUBSTEPS))
    refuse(
      'polymer',
      `has forces so stiff that they need over ${MOST_SUBSTEPS} sub-steps. Soften the spring or the repulsion, or use a smaller time step.`,
    );
  const substeps = findings.setting('method.substeps', 'Sub-steps', 'number', method.substeps, needed);
  const remedy = `Use ${needed} or more, or leave it automatic.`;
  if (frequency / substeps >= PHASE.unstable)
    refuse('method.substeps', `is too few for the stiffest force, which would be unstable. ${remedy}`);
  if (frequency / substeps > PHASE.doubtful)
    findings.warn('method.substeps', `is too few to follow the stiffest force accurately. ${remedy}`);
  return substeps;
}

function checkRoom(
  { geometry, chains }: Physics,
  chain: ChainModel,
  clearance: number,
  width: number,
  findings: Findings,
): void {
  const { size, periodic, walledAxes } = geometry;
  const { exclusion } = chain;
  if (walledAxes.length > 0 && 2.2 * clearance > width) {
    refuse(
      'method.wallClearance',
      `leaves beads no room between the walls. Widen the channel, or keep this under ${findings.scale.text('length', width / 2.2)}.`,
    );
  }
  if (!exclusion) return;
  if (size.some((side, axis) => periodic[axis] && side < 2.5 * exclusion.range)) {
    refuse(
      'polymer.excludedVolume',
      `reaches a bead's own image. Make the domain ${findings.scale.text('length', 2.5 * exclusion.range)} or more along each periodic axis.`,
    );
  }
  const volume = size[0] * size[1] * size[2] * (geometry.isTube ? Math.PI / 4 : 1);
  const fault = roomFault(chain, chains, volume, geometry.solids !== undefined);
  if (fault) refuse('domain.chains', fault);
}

/** How the chains are tied to the fluid and moved, in solver units. */
export function planCoupling(
  study: LatticeStudy,
  physics: Physics,
  model: ChainModel,
  fluid: FluidSetup,
  scales: Scales,
  findings: Findings,
): ChainSetup & { startsRelaxed: boolean } {
  const { method } = study;
  const { temperature, geometry } = physics;
  const { exclusion, bond, beadRadius } = model;
  const trueFriction = 6 * Math.PI * fluid.viscosity * beadRadius;
  const { friction, width } = frictionOf(study, model, fluid, findings);
  const mass = massOf(study, friction, trueFriction, findings);

  // The drag on half a chain, which a wall or an obstacle may hold back whole.
  const slip = geometry.obstacles.length > 0 ? scales.flowSpeed : scales.shearRate * scales.gyrationRadius;
  const tension = (model.beads / 2) * (trueFriction * slip + Math.hypot(...model.externalForce));
  const repulsion = exclusion
    ? exclusionCurvature(exclusion, 12 * temperature + (tension * exclusion.diameter) / 10)
    : 0;
  const backbone = bond ? bond.greatestCurvature(tension) + bond.bendingCurvature(model.bending) : 0;
  const flights = fluid.base && exclusion ? scales.flowSpeed / LONGEST_FLIGHT : 1;
  const fewest = fluid.numerics === 1 ? 1 : Math.ceil(Math.max(flights, pressingKick(model, mass) / HARDEST_KICK));
  const substeps = substepsOf(study, Math.sqrt((4 * backbone + 2 * repulsion) / mass), fewest, findings);

  const usualClearance = exclusion ? exclusion.diameter / 2 : beadRadius;
  const clearance = geometry.solids
    ? findings.setting('method.wallClearance', 'Wall clearance', 'length', method.wallClearance, usualClearance)
    : 0;
  checkRoom(physics, model, clearance, scales.width, findings);
  const topSpeed =
    2 * (scales.flowSpeed + scales.driftSpeed) +
    tension / trueFriction / model.beads +
    8 * Math.sqrt(temperature / mass);
  const pivots = fluid.numerics === 1 || study.start ? 0 : pivotsFor(model, physics.chains);
  return {
    model,
    count: physics.chains,
    mass,
    friction,
    temperature,
    implicitness: { explicit: 0, midpoint: 0.5, implicit: 1 }[method.friction],
    threePoint: method.interpolation === 'three-point',
    width,
    base: fluid.base,
    pivots,
    startsRelaxed: pivots > 0 && !geometry.solids && !isPulled(model),
    periods: watchImages(study, physics, model, scales, findings),
    substeps,
    isTuned: (fluid.numerics ?? NUMERICS) >= 3,
    clearance,
    skin: Math.max(0.3 * (exclusion?.range ?? 0), 0.5, (6 * topSpeed) / substeps),
  };
}
