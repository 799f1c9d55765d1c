import { expect, test } from 'vitest';
import { DraftQuality } from './draft-quality.ts';

test.each([
  [10, 1],
  [100, 0.7],
  [5000, 0.35],
])('where a full drawing takes %d ms, drafts settle at a resolution of %d', (cost, resolution) => {
  const quality = new DraftQuality(false);
  const chosen = Array.from({ length: 8 }, () => {
    quality.record(cost * quality.resolution ** 2);
    return quality.resolution;
  });
  expect(chosen.slice(4)).toEqual(Array(4).fill(resolution));
});
