import type { Program } from '../../../kernels/brownian/program.ts';
import { slice, Tape, type Values } from '../../../numerics/tape/tape.ts';
import { centreOf, shifted, type SparseMatrix } from '../../../numerics/tape/vectors.ts';
import { mobilityAt, type MobilityProducts } from '../../../physics/mobility/long-chain-mobility.ts';
import type { Molecule } from '../molecule.ts';
import type { Streams } from '../purposes.ts';
import { INTEGRALS, integrate } from './integrals.ts';
import type { Integrator } from './integrator.ts';
import type { LawTables } from './law-tables.ts';
import { Potential } from './potential.ts';

/** A replica's state: its beads about their centre, then what the offsets name. */
export const stateLayout = (beads: number, integrates = false) => ({
  /** How far the centre has moved. */
  travel: 3 * beads,
  rejections: 3 * beads + 3,
  /** The rejections since the last accepted step. */
  stuck: 3 * beads + 4,
  /** Those of `integrals.ts`, in a run with control variates. */
  integrals: 3 * beads + 5,
  length: 3 * beads + 5 + (integrates ? INTEGRALS : 0),
});

/** Two 3 × 3 matrices a step. */
export const FLOW_TERMS = 18;

export interface Stepping {
  integrator: Integrator;
  /** The steps that share one mobility. */
  mobilityEvery: number;
  /** The run's own steps in one iteration of the program. */
  runSteps: number;
  /** These steps over the run's own, along the same Brownian path: ½, 1 or 2. */
  factor: number;
  /** The study's `method.stepTolerance`, or 1. */
  tolerance: number;
  /** Of Lanczos' root. Absent for Cholesky's. */
  noiseTolerance?: number;
  integrates?: boolean;
  streams: Streams;
  seed: number;
}

/** A step's noise is the sum over √2 of that of its halves: a double step adds two, and a half step is a Brownian bridge. */
function noiseOf(tape: Tape, length: number, { factor, streams }: Stepping, taken: number): Values {
  const first = Math.floor(taken * factor);
  const noise = tape.gaussians(length, streams.steps, first);
  if (factor === 1) return noise;
  if (factor === 2)
    return tape.multiply(Math.SQRT1_2, tape.add(noise, tape.gaussians(length, streams.steps, first + 1)));
  const bridge = tape.gaussians(length, streams.halfSteps, first);
  return tape.multiply(Math.SQRT1_2, tape.multiplyAdd(taken % 2 === 0 ? 1 : -1, bridge, noise));
}

/** `flowEntries` are those of κ that are ever other than zero. */
export function stepProgram(
  molecule: Molecule,
  tables: LawTables,
  stepping: Stepping,
  step: number,
  flowEntries: number[],
): Program {
  const { integrator, mobilityEvery, runSteps, factor, tolerance, noiseTolerance } = stepping;
  const layout = stateLayout(molecule.beads, stepping.integrates);
  const tape = new Tape(layout.length, (FLOW_TERMS * runSteps) / factor);
  const potential = new Potential(tape, molecule, tables);
  const positions = slice(tape.state, 0, 3 * molecule.beads);
  const travel = slice(tape.state, layout.travel, 3);
  const [rejections, stuck] = [layout.rejections, layout.stuck].map((at) => slice(tape.state, at, 1));
  const used = integrator.flowTerms ? [...Array(9).keys()] : flowEntries;
  const matrix = (n: number): SparseMatrix => ({ entries: slice(tape.uniforms, 9 * n, 9), used });

  const mobilityOf = (beads: Values) => mobilityAt(tape, beads, molecule.interactionRadius, noiseTolerance);
  let mobility: MobilityProducts | undefined;
  for (let taken = 0; taken < runSteps / factor; taken++) {
    if (taken % mobilityEvery === 0) mobility = undefined;
    const {
      positions: moved,
      accepted,
      causes,
    } = integrator.move(
      {
        tape,
        molecule,
        tables,
        potential,
        noise: () => noiseOf(tape, integrator.noiseLength(molecule), stepping, taken),
        step,
        fineness: factor * tolerance,
        flow: [matrix(2 * taken), matrix(2 * taken + 1)],
        startingMobility: () => (mobility ??= mobilityOf(positions)),
        mobilityAt: mobilityOf,
        direction: () => tape.gaussians(positions.length, stepping.streams.directions, taken),
      },
      positions,
    );
    if (stepping.integrates && causes)
      integrate(tape, molecule, positions, causes, step, slice(tape.state, layout.integrals, INTEGRALS));
    // A linear flow looks the same from anywhere, and far from the origin an extension would cost digits.
    const centre = centreOf(tape, moved);
    tape.select(accepted, shifted(tape, moved, centre), positions, positions);
    tape.select(accepted, tape.add(travel, centre), travel, travel);
    tape.select(accepted, rejections, tape.add(rejections, 1), rejections);
    tape.select(accepted, 0, tape.add(stuck, 1), stuck);
  }
  return tape.finish(stepping.seed);
}
