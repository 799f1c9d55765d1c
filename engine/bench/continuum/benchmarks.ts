import type { Benchmark } from '../benchmark.ts';

export const continuumBenchmarks: Benchmark[] = [];
