import { findResidual, relax } from './relax.ts';
import { addResampled } from './resample.ts';
import { addProduct, addTransposed, blend, innerProduct, removeMean } from './vectors.ts';

export const multigridTwins = {
  findResidual,
  relax,
  addResampled,
  innerProduct,
  blend,
  removeMean,
  addProduct,
  addTransposed,
};

export type MultigridKernels = typeof multigridTwins;
