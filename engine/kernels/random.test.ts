import { expect, test } from 'vitest';
import { gaussiansOf, philox, randomWords } from './random.ts';

test.each([
  [
    [0, 0, 0, 0],
    [0, 0],
    [0x6627e8d5, 0xe169c58d, 0xbc57ac4c, 0x9b00dbd8],
  ],
  [
    [-1, -1, -1, -1],
    [-1, -1],
    [0x408f276d, 0x41c83b0e, 0xa20bc7c6, 0x6d5451fd],
  ],
  [
    [0x243f6a88, 0x85a308d3, 0x13198a2e, 0x03707344],
    [0xa4093822, 0x299f31d0],
    [0xd16cfe09, 0x94fdcceb, 0x5001e420, 0x24126ea1],
  ],
])("Philox gives Salmon et al.'s known answers (%#)", (counter, key, answer) => {
  const words = Uint32Array.from(counter);
  philox(words, key[0], key[1]);
  expect([...words]).toEqual(answer);
});

test('every part of the key matters, beyond 32 bits too', () => {
  const keys = [
    [1, 1, 1, 1],
    [2, 1, 1, 1],
    [2 ** 32 + 1, 1, 1, 1],
    [1, 2, 1, 1],
    [1, 1, 2, 1],
    [1, 1, 2 ** 32 + 1, 1],
    [1, 1, 1, 2],
  ];
  const words = new Uint32Array(4);
  const blocks = keys.map(([seed, purpose, step, index]) => {
    randomWords(words, seed, purpose, step, index);
    return words.join();
  });
  expect(new Set(blocks).size).toBe(keys.length);
});

test('the three Gaussians have the moments 1 and 3, and no correlation', () => {
  const [count, words, g] = [100_000, new Uint32Array(4), new Float64Array(3)];
  const sums = [0, 1, 2].map(() => ({ second: 0, fourth: 0, cross: 0 }));
  for (let index = 0; index < count; index++) {
    randomWords(words, 1, 1, 0, index);
    gaussiansOf(words, g);
    for (const [axis, sum] of sums.entries()) {
      sum.second += g[axis] ** 2 / count;
      sum.fourth += g[axis] ** 4 / count;
      sum.cross += (g[axis] * g[(axis + 1) % 3]) / count;
    }
  }
  for (const { second, fourth, cross } of sums) {
    expect({ value: second, error: Math.sqrt(2 / count) }).toAgreeWith(1);
    expect({ value: fourth, error: Math.sqrt(96 / count) }).toAgreeWith(3);
    expect(Math.abs(cross)).toBeLessThan(4 / Math.sqrt(count));
  }
});
