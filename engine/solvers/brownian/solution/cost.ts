import type { Estimate } from '../../../study/contract.ts';
import { timeOf } from '../../../study/forecast.ts';
import { type Machine, threadsFor, usableBytes } from '../../../study/machine.ts';
import { bytesText, refuse } from '../../../study/problem.ts';
import { sampleCount } from '../../../study/schedule.ts';
import { courseSeconds } from '../plan/cost.ts';
import type { SolutionSetup } from './setup.ts';
import { listingOf } from './skin.ts';

/** On one core of a recent processor. */
const SECONDS = { step: 1e-6, bead: 8.5e-9, repelledBead: 5e-9, sampleBead: 3e-7, placeBead: 2e-5, frameBead: 5e-7 };
const TWINS_SLOWER = 25;
const FORCE_TWINS_SLOWER = 22;
/** A Metropolis step finds the forces five times, and the energy twice, and its other loops are in TypeScript. */
const METROPOLIS_FORCES = 10;
/** Below this many beads a thread, waking it costs more than it saves. */
const BEADS_A_THREAD = 500;
const BEADS_A_FORCE_THREAD = 1500;
/** The share of the mobility's time that is spent in TypeScript, on one thread. */
const SERIAL = 0.25;
const BYTES = { process: 1e8, bead: 450, contact: 20, chain: 4000, row: 120, rowOnDisk: 330, beadInFrame: 60 };
/** With a control variate a centre's history holds two vectors more. */
const CONTROLLED_HISTORY = 3;

export function estimateCost(setup: SolutionSetup, machine: Machine): Estimate {
  const { molecule, chains, hydrodynamics, schedule, stages, step, mobilityEvery, pilot } = setup;
  const beads = chains * molecule.beads;
  const listing = listingOf(setup, step);
  const samples = sampleCount(schedule);
  const chainBytes = (setup.controlled ? CONTROLLED_HISTORY : 1) * BYTES.chain;
  const memoryBytes =
    BYTES.process +
    beads * BYTES.bead +
    beads * listing.pairs * BYTES.contact +
    chains * chainBytes +
    samples * BYTES.row +
    (hydrodynamics?.choice.bytes ?? 0);
  if (memoryBytes > usableBytes(machine)) {
    refuse(
      'domain.chains',
      `need ${bytesText(memoryBytes)} of memory, and this machine has ${bytesText(usableBytes(machine))} to give. Use fewer chains, or a larger domain.`,
    );
  }

  const threads = threadsFor(beads / BEADS_A_THREAD, machine);
  const speed = machine.backend === 'native' ? SERIAL + (1 - SERIAL) / threads : TWINS_SLOWER;
  const holds = stages.reduce((sum, { from, to, substeps }) => sum + (to - from) * substeps, 0);
  const ofBead = SECONDS.bead + (listing.pairs ? SECONDS.repelledBead + listing.seconds : 0);
  const sharing = threadsFor(beads / BEADS_A_FORCE_THREAD, machine);
  const forces =
    (setup.metropolis ? METROPOLIS_FORCES : mobilityEvery) *
    (SECONDS.step + beads * ofBead * (machine.backend === 'native' ? 1 / sharing : FORCE_TWINS_SLOWER));
  const frames = schedule.frames && schedule.frames + 1;
  return {
    steps: schedule.steps,
    memoryBytes,
    diskBytes:
      2 * (48 * beads + chains * chainBytes) +
      samples * (BYTES.row + BYTES.rowOnDisk) +
      frames * beads * BYTES.beadInFrame,
    ...timeOf({
      solution: holds * speed * (hydrodynamics?.choice.seconds ?? 0),
      beads: holds * forces,
      script: 0.3 + beads * (SECONDS.placeBead + samples * SECONDS.sampleBead + frames * SECONDS.frameBead),
      chains: pilot ? courseSeconds(pilot, pilot.course, 0, false, machine) : 0,
    }),
  };
}
