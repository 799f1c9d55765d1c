import { evaluateLocals, formMultipoles } from './expansions.ts';
import { sumPairs } from './pairs.ts';
import { translate } from './translate.ts';
import { lowerProduct, symmetricProduct } from './triangle.ts';

export const mobilityTwins = { lowerProduct, symmetricProduct, sumPairs, formMultipoles, translate, evaluateLocals };

export type MobilityKernels = typeof mobilityTwins;
