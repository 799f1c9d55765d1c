import { expect, test } from 'vitest';
import { automaticRange } from './colour-range.ts';

test.each([
  ['signed values are centred on zero', [-1, 3], true, [-3, 3]],
  ['values that nearly reach zero start there', [0.1, 3], false, [0, 3]],
  ['values far from zero keep their own range', [2, 3], false, [2, 3]],
  ['a uniform field is measured from zero', [1e-13, 1e-13], false, [0, 1e-13]],
  ['rounding noise is not magnified', [1, 1 + 1e-7], false, [0, 1 + 1e-7]],
  ['a field of zeros still has a range', [0, 0], true, [-1, 1]],
])('%s', (_name, [low, high], signed, range) => {
  expect(automaticRange({ low, high }, signed)).toEqual({ low: range[0], high: range[1] });
});
