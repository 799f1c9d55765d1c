import { addBlock, eliminate } from './front.ts';
import { substitute } from './substitute.ts';

export const frontalTwins = { addBlock, eliminate, substitute };

export type FrontalKernels = typeof frontalTwins;
