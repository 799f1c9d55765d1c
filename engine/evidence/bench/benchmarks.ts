import { beadBenchmarks } from './beads/benchmarks.ts';
import { brownianBenchmarks } from './brownian/benchmarks.ts';
import { continuumBenchmarks } from './continuum/benchmarks.ts';
import { wholeRuns } from './examples/benchmarks.ts';
import { forecastBenchmarks } from './examples/forecasts.ts';
import { latticeBenchmarks } from './lattice/benchmarks.ts';
import { meshBenchmarks } from './mesh/benchmarks.ts';
import { mobilityBenchmarks } from './mobility/benchmarks.ts';
import { periodicBenchmarks } from './periodic/benchmarks.ts';

import { flowCurveFit } from './rheometry/benchmarks.ts';

export const benchmarks = [
  ...latticeBenchmarks,
  ...beadBenchmarks,
  ...continuumBenchmarks,
  ...meshBenchmarks,
  ...brownianBenchmarks,
  ...mobilityBenchmarks,
  ...periodicBenchmarks,
  flowCurveFit,
  wholeRuns,
  ...forecastBenchmarks,
];
