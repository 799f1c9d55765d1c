import { type Machine, threadsFor } from '../../../study/machine.ts';
import type { ChainSetup } from '../chains.ts';

/** On one core of the reference machine. */
const SECONDS = {
  turn: 2e-8,
  touchedCell: 1.5e-9,
  readCell: { cached: 4.5e-9, uncached: 7e-9 },
  substep: 1.2e-6,
  bonded: 1.2e-8,
  repelled: 1.6e-8,
  hardFlight: 1.5e-6,
  hardBead: 5e-8,
};
const TWINS = { touchedCell: 2.2e-7, slower: 20 };
const BEADS_A_THREAD = 1500;
/** Blocks overlap, so a crowded lattice is read more than once. Beads of one chain share some of their cells. */
const [OVERLAP, UNSHARED] = [1.25, 0.8];

/** Of all the beads in one step, on a lattice of so many `cells`. */
export function beadSeconds(chains: ChainSetup, cells: number, isCached: boolean, machine: Machine): number {
  const { count, model, substeps, width = 1 } = chains;
  const [beads, span] = [count * model.beads, 3 * Math.ceil(width)];
  const forces = substeps * beads * (SECONDS.bonded + (model.exclusion?.force ? SECONDS.repelled : 0));
  const isHard = model.exclusion && !model.exclusion.force;
  const serial =
    substeps * SECONDS.substep + (isHard ? (substeps + 1) * (SECONDS.hardFlight + beads * SECONDS.hardBead) : 0);
  if (machine.backend !== 'native') return serial + TWINS.slower * forces + beads * span ** 3 * TWINS.touchedCell;
  // Rows are read in pieces of eight cells.
  const read = Math.min(OVERLAP * cells, UNSHARED * beads * span ** 2 * (span + 7));
  const exchange =
    beads * (SECONDS.turn + span ** 3 * SECONDS.touchedCell) +
    read * SECONDS.readCell[isCached ? 'cached' : 'uncached'];
  return serial + (forces + exchange) / threadsFor(beads / BEADS_A_THREAD, machine);
}
