import type { MobilityMethod } from './method.ts';
import { multipole } from './multipole/multipole.ts';
import { dense } from './unbounded/dense.ts';
import { direct } from './unbounded/direct.ts';

export const mobilityMethods: MobilityMethod[] = [dense, direct, multipole];
