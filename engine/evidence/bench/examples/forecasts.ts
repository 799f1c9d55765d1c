/** Each example's whole run over its forecast, on a machine that has just been calibrated. */
import { readdirSync, readFileSync } from 'node:fs';
import { join, parse } from 'node:path';
import { asValues, type Values } from '../../../editing/values.ts';
import { unpack } from '../../../formats/packed-study.ts';
import { measureMachine } from '../../../run/calibration/measure.ts';
import { requireRunnable } from '../../../run/check.ts';
import { expandSweep, isSweep } from '../../../run/sweep/expand.ts';
import type { StudyFolder } from '../../../study/files.ts';
import { thisMachine } from '../../../study/machine.ts';
import { rounded } from '../../../study/problem.ts';
import { scratchRun } from '../../validation/scratch-run.ts';
import type { Benchmark, Finding } from '../benchmark.ts';

const FACTOR = 1.5;
/** No forecast is shown as less. */
const LEAST_SECONDS = 1;

function* examplesOf(kind: string, path: string): Generator<{ name: string; study: Values; folder: StudyFolder }> {
  for (const file of readdirSync(path).filter((name) => name.endsWith('.json'))) {
    const { study, folder } = unpack(JSON.parse(readFileSync(join(path, file), 'utf8')), { path, confined: false });
    if (asValues(study).kind === kind) yield { name: parse(file).name, study: asValues(study), folder };
  }
}

function pointsOf(study: Values): Values[] {
  if (!isSweep(study)) return [study];
  const sweep = expandSweep(study);
  return sweep.indices.map((point) => sweep.studyAt(point));
}

function compared(name: string, seconds: number, forecast: number): Finding {
  const ratio = Math.max(seconds, LEAST_SECONDS) / Math.max(forecast, LEAST_SECONDS);
  return {
    label: `${name}: ${rounded(seconds)} s, over ${rounded(forecast)} s`,
    value: rounded(ratio),
    target: { text: `within ${FACTOR} times`, met: ratio <= FACTOR && ratio >= 1 / FACTOR },
  };
}

export const forecastBenchmarks: Benchmark[] = ['rheometry', 'continuum', 'lattice', 'brownian'].map((kind) => ({
  name: `forecasts-${kind}`,
  title: `Each ${kind} example's time over its forecast; a sweep's points run in turn, on one thread`,
  async *run({ threads: cores, examples }) {
    const calibration = await measureMachine();
    for (const { name, study, folder } of examplesOf(kind, examples)) {
      const threads = isSweep(study) ? 1 : cores;
      const { estimate } = requireRunnable(study, thisMachine(threads, calibration), folder);
      const start = performance.now();
      for (const point of pointsOf(study)) await scratchRun(point, threads, folder);
      yield compared(name, (performance.now() - start) / 1000, estimate.seconds);
    }
  },
}));
