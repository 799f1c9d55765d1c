import { type BondKernels, type BondState, setForces } from './bonds.ts';
import {
  bindDiffusion,
  bindFlight,
  type DiffusionKernels,
  type DiffusionState,
  type FlightKernels,
  type FlightState,
} from './moves.ts';
import { type PairKernels, type PairState, PairTwins } from './pairs.ts';

/** Beads in a shared space, on a lattice or in a Brownian solution. */
export interface BeadKernels {
  bindBonds(state: BondState): BondKernels;
  bindPairs(state: PairState): PairKernels;
  bindDiffusion(state: DiffusionState): DiffusionKernels;
  bindFlight(state: FlightState): FlightKernels;
}

export const beadTwins: BeadKernels = {
  bindBonds: (state) => ({ setForces: () => setForces(state) }),
  bindPairs: (state) => new PairTwins(state),
  bindDiffusion,
  bindFlight,
};

export interface BeadAddon {
  BondKernels: new (state: BondState) => BondKernels;
  PairKernels: new (state: PairState) => PairKernels;
  DiffusionKernels: new (state: DiffusionState) => DiffusionKernels;
  FlightKernels: new (state: FlightState) => FlightKernels;
}

export const beadsNative = (addon: BeadAddon): BeadKernels => ({
  bindBonds: (state) => new addon.BondKernels(state),
  bindPairs: (state) => new addon.PairKernels(state),
  bindDiffusion: (state) => new addon.DiffusionKernels(state),
  bindFlight: (state) => new addon.FlightKernels(state),
});
