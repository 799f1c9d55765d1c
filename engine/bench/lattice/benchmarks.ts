import type { Benchmark } from '../benchmark.ts';

export const latticeBenchmarks: Benchmark[] = [];
