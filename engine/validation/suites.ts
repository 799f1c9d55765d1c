import { brownianSuites } from './brownian/suites.ts';
import { continuumSuites } from './continuum/suites.ts';
import { latticeSuites } from './lattice/suites.ts';

export const suites = [...latticeSuites, ...continuumSuites, ...brownianSuites];
