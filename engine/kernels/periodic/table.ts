import { filterWaves } from './filter.ts';
import { fillGaussians } from './gaussians.ts';
import { gatherVelocities, spreadForces } from './mesh.ts';
import { findPairs, multiplyPairs, weighPairs } from './pairs.ts';
import { addWaves, fillWaveMatrix } from './waves.ts';

export const periodicTwins = {
  findPairs,
  weighPairs,
  multiplyPairs,
  addWaves,
  fillWaveMatrix,
  spreadForces,
  gatherVelocities,
  filterWaves,
  fillGaussians,
};

export type PeriodicKernels = typeof periodicTwins;
