import { expect, test } from 'vitest';
import { DraftQuality } from './draft-quality.ts';

test.each([
  [10, 1],
  [100, 0.7],
  [5000, 0.35],
])('where a full drawing takes %d ms, drafts settle at a resolution of %d', (cost, resolution) => {
  const quality = new DraftQuality(false);
  const chosen = Array.from({ length: 14 }, () => {
    quality.record(cost * quality.resolution ** 2);
    return quality.resolution;
  });
  expect(chosen.slice(10)).toEqual(Array(4).fill(resolution));
});

test('a slow drawing now and then does not coarsen the drafts', () => {
  const quality = new DraftQuality(true);
  for (const cost of [400, 90, 50, 50, 80, 50]) quality.record(cost);
  expect(quality.resolution).toBe(0.5);
});
