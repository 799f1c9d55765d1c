import { expect, test } from 'vitest';
import { BoundedCache } from './bounded-cache.ts';

async function loadsFor(budget, keys) {
  const cache = new BoundedCache(budget, () => 10);
  let loads = '';
  for (const key of keys) await cache.get(key, async () => (loads += key));
  return loads;
}

test('the least recently used value makes room', async () => {
  expect(await loadsFor(20, 'abacab')).toBe('abcb');
});

test('a value larger than the budget is kept until the next', async () => {
  expect(await loadsFor(5, 'aaba')).toBe('aba');
});

test('a failed load is tried again', async () => {
  const cache = new BoundedCache(20, () => 10);
  await expect(cache.get('a', () => Promise.reject(new Error('gone')))).rejects.toThrow('gone');
  expect(await cache.get('a', async () => 'back')).toBe('back');
});
