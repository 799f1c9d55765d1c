import type { Suite } from '../suite.ts';

export const continuumSuites: Suite[] = [];
