import type { MobilityMethod } from './method.ts';
import { multipole } from './multipole/multipole.ts';
import { periodicMethods } from './periodic/methods.ts';
import { singleMethods } from './single/methods.ts';
import { dense } from './unbounded/dense.ts';
import { direct } from './unbounded/direct.ts';

export const mobilityMethods: MobilityMethod[] = [dense, direct, multipole, ...periodicMethods, ...singleMethods];
