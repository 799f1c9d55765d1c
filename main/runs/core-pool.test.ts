import { setImmediate } from 'node:timers/promises';
import { expect, test } from 'vitest';
import { CorePool } from './core-pool.ts';

function poolOf(cores, leastThreads) {
  const started = [];
  const ends = [];
  const run = (threads) => new Promise((end) => void (started.push(threads), ends.push(end)));
  const pool = new CorePool(cores);
  pool.add(leastThreads.map((least) => ({ leastThreads: least, run })));
  return { pool, started, end: (...tasks) => (tasks.forEach((task) => ends[task]()), setImmediate()) };
}

test('many small tasks take a core each, and a few share all the cores', () => {
  expect(poolOf(4, [1, 1, 1, 1, 1, 1]).started).toEqual([1, 1, 1, 1]);
  expect(poolOf(8, [1, 1, 1]).started).toEqual([2, 3, 3]);
  expect(poolOf(8, [4, 4, 4]).started).toEqual([4, 4]);
});

test('a task that needs the whole machine waits for it, and nothing overtakes it', async () => {
  const { started, end } = poolOf(2, [1, 1, Infinity, 1]);
  await end(0);
  expect(started).toEqual([1, 1]);
  await end(1);
  expect(started).toEqual([1, 1, 2]);
  await end(2);
  expect(started).toEqual([1, 1, 2, 2]);
});

test('withdrawing a blocked task lets those behind it start', async () => {
  const { pool, started, end } = poolOf(2, [1, 1, Infinity, 1]);
  await end(0);
  expect(pool.withdraw(({ leastThreads }) => leastThreads > 1)).toHaveLength(1);
  expect(started).toEqual([1, 1, 1]);
});
