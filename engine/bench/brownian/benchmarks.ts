import type { Benchmark } from '../benchmark.ts';

export const brownianBenchmarks: Benchmark[] = [];
