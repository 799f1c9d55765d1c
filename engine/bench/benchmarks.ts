import { brownianBenchmarks } from './brownian/benchmarks.ts';
import { continuumBenchmarks } from './continuum/benchmarks.ts';
import { latticeBenchmarks } from './lattice/benchmarks.ts';

export const benchmarks = [...latticeBenchmarks, ...continuumBenchmarks, ...brownianBenchmarks];
