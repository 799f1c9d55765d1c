import type { Suite } from '../suite.ts';

export const brownianSuites: Suite[] = [];
