import { expect, test } from 'vitest';
import { FrameSource } from './frame-source.ts';

function runWith(peaks) {
  const source = new FrameSource({ size: [2, 1, 1] });
  const loadField = async (frame) => {
    if (peaks[frame] === undefined) throw new Error('missing');
    return { dimensions: [2, 1, 1], components: 1, values: Float32Array.of(0, peaks[frame]) };
  };
  const quantity = { field: { name: 'speed', components: [''] }, component: 0 };
  const frames = peaks.map((_, time) => ({ time }));
  return async (index) => (await source.read({ frames, index, quantity, loadField })).field.runExtent.high;
}

test('the range stays the same while a start-up flow is played from its first frame', async () => {
  const topAt = runWith([0, 1, 2, 3]);
  for (const index of [0, 1, 2, 3]) expect(await topAt(index)).toBe(3);
});

test('the range never narrows', async () => {
  const topAt = runWith([1, 5, 2]);
  expect([await topAt(1), await topAt(2), await topAt(0)]).toEqual([5, 5, 5]);
});

test('a damaged frame fails alone', async () => {
  const topAt = runWith([1, undefined]);
  expect(await topAt(0)).toBe(1);
  await expect(topAt(1)).rejects.toThrow('missing');
});
