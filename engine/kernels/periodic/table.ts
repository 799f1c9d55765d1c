import { factorBlocks, multiplyFactor } from './block-factor.ts';
import { extrapolateBlocks, fillBlocks, multiplyBlocks } from './blocks.ts';
import { filterSpectrum } from './filter.ts';
import { fillGaussians } from './gaussians.ts';
import { gatherVelocities, spreadForces } from './mesh.ts';
import { findPairs, multiplyPairs, weighPairs } from './pairs.ts';
import { addReciprocalSum, fillReciprocalMatrix } from './reciprocal-sum.ts';

export const periodicTwins = {
  findPairs,
  weighPairs,
  multiplyPairs,
  addReciprocalSum,
  fillReciprocalMatrix,
  spreadForces,
  gatherVelocities,
  filterSpectrum,
  fillGaussians,
  fillBlocks,
  extrapolateBlocks,
  multiplyBlocks,
  factorBlocks,
  multiplyFactor,
};

export type PeriodicKernels = typeof periodicTwins;
