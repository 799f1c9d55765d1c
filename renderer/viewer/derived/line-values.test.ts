import { expect, test } from 'vitest';
import { scalarsOf } from '../scalars.ts';
import { clippedScalars } from './clip.ts';
import { valueAt, valuesAlong } from './line-values.ts';

/** x + 2y + 3z and an offset, on four cells a side. */
function ramp(corner, spacing, offset) {
  const place = (index) => corner + spacing * ((index % 4) + 0.5);
  const values = Float32Array.from({ length: 64 }, (_, n) => offset + place(n) + 2 * place(n >> 2) + 3 * place(n >> 4));
  return { dimensions: [4, 4, 4], origin: Array(3).fill(place(0)), spacing: Array(3).fill(spacing), values };
}
const nested = { ...ramp(0, 2, 0), finer: ramp(2, 1, 100) };

test('a probe reads a linear field exactly, from the finest level there', () => {
  expect([valueAt(nested, [1.5, 3, 4]), valueAt(nested, [3, 4, 5.25])]).toEqual([19.5, 126.75]);
});

test('a line is sampled twice in each of the finest cells', () => {
  expect(valuesAlong(nested, [3, 3, 3], [3, 5, 3])).toMatchObject({
    x: [0, 0.5, 1, 1.5, 2],
    y: [118, 119, 120, 121, 122],
  });
});

test('a cut takes the far side from every level', () => {
  const cut = clippedScalars(nested, { axis: 0, position: 0.5, keep: 'low' }, [8, 8, 8]);
  expect([1, 3, 5, 7].map((x) => valueAt(cut, [x, 3, 3]))).toEqual([16, 118, NaN, NaN]);
});

test('a solid is told from a value that is not finite', () => {
  const grid = { dimensions: [5, 1, 1], origin: [0, 0, 0], spacing: [1, 1, 1], components: 1 };
  const data = { ...grid, values: Float32Array.of(1, 0, 1, Infinity, 1), solid: Uint8Array.of(0, 1, 0, 0, 0) };
  const { x, y, gaps } = valuesAlong(
    scalarsOf(data, { field: { components: [''] }, component: 0 }),
    [0, 0, 0],
    [4, 0, 0],
  );
  expect(x.filter((_, row) => Number.isNaN(y[row]))).toEqual([1, 3]);
  expect(gaps.x).toEqual([1]);
});
