import type { Suite } from '../suite.ts';

export const latticeSuites: Suite[] = [];
