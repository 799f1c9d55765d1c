import type { BoundProgram } from '../../../kernels/brownian/program.ts';
import type { Kernels } from '../../../kernels/table.ts';
import { slice, Tape, type Values } from '../../../numerics/tape/tape.ts';
import { AXES, component, transformed } from '../../../numerics/tape/vectors.ts';
import { mobilityAt } from '../../../physics/mobility/long-chain-mobility.ts';
import { isPulled } from '../../../physics/polymer/chain-model.ts';
import { slowestMode } from '../../../physics/polymer/slowest-mode.ts';
import { elasticStress, tapeSizes } from '../../../physics/polymer/tape-measures.ts';
import { closedIntegrals, INTEGRALS } from '../dynamics/integrals.ts';
import type { LawTables } from '../dynamics/law-tables.ts';
import { Potential } from '../dynamics/potential.ts';
import { stateLayout } from '../dynamics/step-program.ts';
import { FRICTION, type Molecule } from '../molecule.ts';
import { DashpotStress } from './stress.ts';

export interface Probing {
  /** Adds what is measured only without a flow. */
  atRest: boolean;
  seed: number;
  purpose: number;
  /** Set where the mobility has no matrix. */
  noiseTolerance?: number;
  /** Adds the integrals that the steps have kept for control variates. */
  integrates?: boolean;
}

/** Kirkwood's diffusivity, the speed along an external force, and what the correlations in time are taken of. */
function transport(
  tape: Tape,
  molecule: Molecule,
  positions: Values,
  forces: Values,
  { viscous, noiseTolerance }: { viscous?: DashpotStress; noiseTolerance?: number },
) {
  const { beads, externalForce } = molecule;
  const solvent = viscous?.dashpots.mobility ?? mobilityAt(tape, positions, molecule.interactionRadius, noiseTolerance);
  const shape = tape.constants(slowestMode(molecule).shape);
  const [shortTimeDiffusivity, driftSpeed, mode] = [tape.zeros(1), tape.zeros(1), tape.array(3)];
  for (const axis of AXES) {
    const push = tape.zeros(3 * beads);
    tape.copy(1, component(push, axis));
    const free = solvent.times(push);
    const response = viscous?.dashpots.resist(free) ?? free;
    const share = 1 / (3 * FRICTION * beads ** 2);
    tape.multiplyAdd(share, tape.sum(component(response, axis)), shortTimeDiffusivity, shortTimeDiffusivity);
    if (externalForce[axis] !== 0) {
      const along = externalForce[axis] / (Math.hypot(...externalForce) * FRICTION * beads);
      tape.multiplyAdd(along, tape.dot(response, forces), driftSpeed, driftSpeed);
    }
    tape.write('dot', slice(mode, axis, 1), [shape, component(positions, axis)]);
  }
  return { shortTimeDiffusivity, ...(isPulled(molecule) && { driftSpeed }), mode };
}

function measurements(tape: Tape, molecule: Molecule, tables: LawTables, probing: Probing) {
  const { atRest, purpose, noiseTolerance, integrates } = probing;
  const layout = stateLayout(molecule.beads);
  const potential = new Potential(tape, molecule, tables);
  const positions = slice(tape.state, 0, 3 * molecule.beads);
  const forces = potential.forces(positions);
  const viscous = molecule.internalViscosity > 0 ? new DashpotStress(tape, molecule, positions) : undefined;
  let known = elasticStress(tape, positions, forces);
  if (viscous) {
    const velocities = transformed(tape, { entries: tape.uniforms, used: [...Array(9).keys()] }, positions);
    known = tape.add(known, tape.add(viscous.ofForces(forces), viscous.ofFlow(velocities)));
  }
  const stress = (draw: number) =>
    viscous ? tape.add(known, viscous.ofBrownianForces(tape.gaussians(positions.length, purpose, draw))) : known;
  return {
    stress: stress(0),
    ...tapeSizes(tape, positions),
    ...potential.energies(positions),
    ...(viscous && { viscosityJump: viscous.jump() }),
    ...(integrates && {
      integrals: closedIntegrals(tape, molecule, positions, slice(tape.state, layout.integrals, INTEGRALS)),
    }),
    ...(atRest && {
      ...transport(tape, molecule, positions, forces, { viscous, noiseTolerance }),
      // A second estimate, whose product with the first has none of the finite difference's variance.
      stressAgain: stress(1),
      travel: slice(tape.state, layout.travel, 3),
    }),
  };
}

/** Measurements of chains at an instant. */
export interface Measured {
  /** A row of `width` numbers for each replica. */
  readonly rows: Float64Array;
  readonly width: number;
  /** Where in a row each measurement starts. */
  readonly columns: Record<string, number>;
  measure(gradient: number[], step: number): void;
}

export const firstOf = (probe: Measured, replicas: number): Measured => ({
  rows: probe.rows.subarray(0, replicas * probe.width),
  width: probe.width,
  columns: probe.columns,
  measure: (gradient, step) => probe.measure(gradient, step),
});

/** Measures every chain of an ensemble, once in a step however many ask. */
export class Probe implements Measured {
  readonly rows: Float64Array;
  readonly width: number = 0;
  readonly columns: Record<string, number> = {};
  private readonly states: Float64Array;
  private measuredStep = -1;
  private readonly program: BoundProgram;
  private readonly gradient = new Float64Array(9);

  constructor(molecule: Molecule, tables: LawTables, probing: Probing, states: Float64Array, kernels: Kernels) {
    const { length } = stateLayout(molecule.beads, probing.integrates);
    const tape = new Tape(length, 9);
    const found: Record<string, Values> = measurements(tape, molecule, tables, probing);
    for (const [name, values] of Object.entries(found)) {
      this.columns[name] = this.width;
      this.width += values.length;
    }
    this.program = kernels.brownian.bind(tape.finish(probing.seed, Object.values(found)));
    this.states = states;
    this.rows = new Float64Array((states.length / length) * this.width);
  }

  measure(gradient: number[], step: number): void {
    if (step === this.measuredStep) return;
    this.measuredStep = step;
    this.gradient.set(gradient);
    this.program.run(this.states, this.rows, this.gradient, step, 1);
  }
}
