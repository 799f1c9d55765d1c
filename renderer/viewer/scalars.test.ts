import { expect, test } from 'vitest';
import { scalarsOf } from './scalars.ts';

const reduce = (components, values, component, solid?) =>
  scalarsOf(
    { dimensions: [Math.ceil(values.length / components), 1, 1], components, values: Float32Array.from(values), solid },
    { field: { label: 'Field', components: Array(components).fill('') }, component },
  );

test('a vector gives a component or its length', () => {
  expect([...reduce(3, [3, -4, 0, 1, 2, 2], 1).values]).toEqual([-4, 2]);
  expect([...reduce(3, [3, -4, 0, 1, 2, 2], 'magnitude').values]).toEqual([5, 3]);
});

test("a tensor's magnitude does not depend on the axes: pure shear equals itself turned by 45°", () => {
  const [shear, turned] = reduce(6, [0, 0, 0, 1, 0, 0, 1, -1, 0, 0, 0, 0], 'magnitude').values;
  expect(shear).toBeCloseTo(Math.SQRT2);
  expect(turned).toBe(shear);
});

test('solid and broken points stay out of the extent, and the broken ones are counted', () => {
  const { extent, notFinite, values } = reduce(1, [0, 5, Infinity, 7, NaN], 0, Uint8Array.of(1, 0, 0, 0, 0));
  expect(extent).toEqual({ low: 5, high: 7 });
  expect(notFinite).toBe(2);
  expect([...values]).toEqual([NaN, 5, NaN, 7, NaN]);
});

test('a field of the wrong length is refused', () => {
  expect(() => reduce(3, [1, 2, 3, 4], 0)).toThrow('Field has 4 values where 6 are expected.');
});
