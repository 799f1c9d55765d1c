import { brownianSuites } from './brownian/suites.ts';
import { continuumSuites } from './continuum/suites.ts';
import { deviceSuites } from './devices/suites.ts';
import { exactSuites } from './exact/suites.ts';
import { latticeSuites } from './lattice/suites.ts';
import { mobilitySuites } from './mobility/suites.ts';
import { periodicSuites } from './periodic/suites.ts';
import { trust } from './trust/suite.ts';

export const suites = [
  ...latticeSuites,
  ...continuumSuites,
  ...deviceSuites,
  ...brownianSuites,
  ...mobilitySuites,
  ...periodicSuites,
  ...exactSuites,
  trust,
];
