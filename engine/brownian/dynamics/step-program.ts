import type { Program } from '../../kernels/brownian/program.ts';
import { ChainMobility } from '../../mobility/chain-mobility.ts';
import { centreOf, shifted, type SparseMatrix } from '../../numerics/tape-vectors.ts';
import { slice, Tape, type Values } from '../../numerics/tape.ts';
import type { Molecule } from '../molecule.ts';
import type { Streams } from '../purposes.ts';
import type { Integrator } from './integrator.ts';
import type { LawTables } from './law-tables.ts';
import { Potential } from './potential.ts';

/** A replica's state: its beads about their centre, then what the offsets name. */
export const stateLayout = (beads: number) => ({
  /** How far the centre has moved. */
  travel: 3 * beads,
  rejections: 3 * beads + 3,
  /** The rejections since the last accepted step. */
  stuck: 3 * beads + 4,
  length: 3 * beads + 5,
});

/** Two 3 × 3 matrices a step. */
export const FLOW_TERMS = 18;

export interface Stepping {
  integrator: Integrator;
  /** The steps in one iteration of the program. They share one mobility. */
  mobilityEvery: number;
  /** Takes each step as two, along the same Brownian path. */
  halved: boolean;
  streams: Streams;
  seed: number;
}

/** The noises of a step, or of its halves: a Brownian bridge, whose sum over √2 is the whole step's. */
function noisesOf(tape: Tape, length: number, { halved, streams }: Stepping): Values[] {
  const whole = tape.gaussians(length, streams.steps);
  if (!halved) return [whole];
  const bridge = tape.gaussians(length, streams.halfSteps);
  return [tape.add, tape.subtract].map((combine) => tape.multiply(Math.SQRT1_2, combine(whole, bridge)));
}

/** `flowEntries` are those of κ that are ever other than zero. */
export function stepProgram(
  molecule: Molecule,
  tables: LawTables,
  stepping: Stepping,
  wholeStep: number,
  flowEntries: number[],
): Program {
  const { integrator, mobilityEvery, halved } = stepping;
  const parts = halved ? 2 : 1;
  const layout = stateLayout(molecule.beads);
  const tape = new Tape(layout.length, FLOW_TERMS * mobilityEvery * parts);
  const potential = new Potential(tape, molecule, tables);
  const positions = slice(tape.state, 0, 3 * molecule.beads);
  const travel = slice(tape.state, layout.travel, 3);
  const [rejections, stuck] = [layout.rejections, layout.stuck].map((at) => slice(tape.state, at, 1));
  const used = integrator.flowTerms ? [...Array(9).keys()] : flowEntries;
  const matrix = (n: number): SparseMatrix => ({ entries: slice(tape.uniforms, 9 * n, 9), used });

  let taken = 0;
  let mobility: ChainMobility | undefined;
  for (let whole = 0; whole < mobilityEvery; whole++) {
    for (const noise of noisesOf(tape, integrator.noiseLength(molecule), stepping)) {
      if (taken % mobilityEvery === 0) mobility = undefined;
      const { positions: moved, accepted } = integrator.move(
        {
          tape,
          molecule,
          tables,
          potential,
          noise,
          step: wholeStep / parts,
          flow: [matrix(2 * taken), matrix(2 * taken + 1)],
          startingMobility: () => (mobility ??= ChainMobility.at(tape, positions, molecule.interactionRadius)),
        },
        positions,
      );
      // A linear flow looks the same from anywhere, and far from the origin an extension would cost digits.
      const centre = centreOf(tape, moved);
      tape.select(accepted, shifted(tape, moved, centre), positions, positions);
      tape.select(accepted, tape.add(travel, centre), travel, travel);
      tape.select(accepted, rejections, tape.add(rejections, 1), rejections);
      tape.select(accepted, 0, tape.add(stuck, 1), stuck);
      taken++;
    }
  }
  return tape.finish(stepping.seed);
}
