import { expect, test } from 'vitest';
import { LatestOnly } from './latest-only.ts';

test('of the jobs submitted while one runs, only the last follows it', async () => {
  const queue = new LatestOnly();
  const started = [];
  const gate = Promise.withResolvers();
  const last = Promise.withResolvers();
  queue.submit(async () => (started.push('first'), gate.promise));
  queue.submit(async () => void started.push('overtaken'));
  queue.submit(async () => (started.push('last'), last.resolve()));
  expect(started).toEqual(['first']);
  gate.resolve();
  await last.promise;
  expect(started).toEqual(['first', 'last']);
});
