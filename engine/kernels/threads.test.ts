import { existsSync } from 'node:fs';
import { expect, test } from 'vitest';
import { loadNative } from './native.ts';

const native = process.env.CI || existsSync('dist/kernels.node') ? loadNative() : undefined;

test.skipIf(!native).each([2, 3, 9])('%i threads do each item of many short jobs once', (threads) => {
  const values = new Float64Array(20_000).fill(1);
  // Jobs of unlike lengths are dealt among unlike numbers of threads, so a late helper meets another job than its own.
  const lengths = [1024, 20_000, 1544, 8, 4096, 2600];
  const jobs = lengths.map((length) => [values.subarray(0, length)]);
  const [rounds, factor] = [1000, 1 + 2 ** -10];
  native.setThreads(threads);
  for (let round = 0; round < rounds; round++) for (const job of jobs) native.scaleInPlace(job, factor);
  native.setThreads(1);
  const times = values.map((value) => Math.round(Math.log(value) / Math.log(factor)));
  expect(times).toEqual(values.map((_, at) => rounds * lengths.filter((length) => at < length).length));
});
