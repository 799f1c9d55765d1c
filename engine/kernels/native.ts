import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { type BeadAddon, beadsNative } from './beads/table.ts';
import { type BrownianAddon, brownianNative } from './brownian/table.ts';
import { type ContinuumAddon, continuumNative } from './continuum/table.ts';
import type { CouplingState, FluidState } from './lattice/state.ts';
import type { MultigridKernels } from './multigrid/table.ts';
import type { RefinementKernels } from './refinement/table.ts';
import type { CouplingKernels, FluidKernels, Kernels } from './table.ts';

interface Addon
  extends
    Pick<Kernels, 'setThreads' | 'prepareMemory' | 'scaleInPlace' | 'frontal' | 'periodic' | 'mobility'>,
    BeadAddon,
    ContinuumAddon,
    BrownianAddon {
  refinement: RefinementKernels;
  multigrid: MultigridKernels;
  instructionSets(): string[];
  useInstructions(name: string): void;
  FluidKernels: new (fluid: FluidState) => FluidKernels;
  CouplingKernels: new (fluid: FluidState, beads: CouplingState) => CouplingKernels;
}

export interface NativeKernels extends Kernels {
  /** What this processor can run, fastest first. */
  instructionSets: string[];
  useInstructions(name: string): void;
}

/** Beside a bundle, but outside the archive of a packaged app; or in dist/ when the sources run as they are. */
const places = [
  join(import.meta.dirname.replace(/app\.asar(?=[\\/])/, 'app.asar.unpacked'), 'kernels.node'),
  join(import.meta.dirname, '../../dist/kernels.node'),
];

/** Loads the Rust kernels, or throws the reason why they cannot be had. */
export function loadNative(): NativeKernels {
  const file = places.find((place) => existsSync(place));
  if (!file) throw new Error('they have not been built');
  const module = { exports: {} as Addon };
  process.dlopen(module, file);
  const addon = module.exports;
  const instructionSets = addon.instructionSets();
  return {
    name: 'native',
    instructions: instructionSets[0],
    instructionSets,
    useInstructions: (name) => addon.useInstructions(name),
    setThreads: (count) => addon.setThreads(count),
    prepareMemory: (bytes) => addon.prepareMemory(bytes),
    scaleInPlace: (arrays, factor) => addon.scaleInPlace(arrays, factor),
    bindFluid: (fluid) => new addon.FluidKernels(fluid),
    bindCoupling: (fluid, beads) => new addon.CouplingKernels(fluid, beads),
    beads: beadsNative(addon),
    continuum: continuumNative(addon),
    refinement: addon.refinement,
    multigrid: addon.multigrid,
    frontal: addon.frontal,
    brownian: brownianNative(addon),
    periodic: addon.periodic,
    mobility: addon.mobility,
  };
}
