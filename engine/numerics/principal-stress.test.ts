import * as fc from 'fast-check';
import { EigenvalueDecomposition } from 'ml-matrix';
import { expect, test } from 'vitest';
import { principalDifference } from './principal-stress.ts';

test('the principal difference is that of a full eigenvalue decomposition', async () => {
  const tensors = fc.array(fc.integer({ min: -9, max: 9 }), { minLength: 6, maxLength: 6 });
  const agrees = fc.property(tensors, ([xx, yy, zz, xy, yz, xz]) => {
    const values = new EigenvalueDecomposition([
      [xx, xy, xz],
      [xy, yy, yz],
      [xz, yz, zz],
    ]).realEigenvalues;
    expect(principalDifference(xx, yy, zz, xy, yz, xz)).toBeCloseTo(Math.max(...values) - Math.min(...values), 6);
  });
  await fc.assert(agrees, { seed: 1, examples: [[[0, 0, 0, 0, 0, 0]], [[2, -1, -1, 0, 0, 0]], [[0, 0, 0, 3, 0, 0]]] });
});
