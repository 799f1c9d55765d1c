import { resample } from './resample.ts';

export const refinementTwins = { resample };

export type RefinementKernels = typeof refinementTwins;
