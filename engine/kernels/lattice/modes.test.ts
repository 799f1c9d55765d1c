import { expect, test } from 'vitest';
import { basis, norms, weights } from './d3q19.ts';
import { toModes, toPopulations } from './modes.ts';
import { AxisStencil } from './stencil.ts';

test('the modes are orthogonal under the weights', () => {
  for (const [k, first] of basis.entries()) {
    for (const [l, second] of basis.entries()) {
      expect(weights.reduce((sum, weight, i) => sum + weight * first[i] * second[i], 0)).toBeCloseTo(
        k === l ? norms[k] : 0,
        13,
      );
    }
  }
});

test('the factorised transforms are the basis and its inverse', () => {
  for (let i = 0; i < 19; i++) {
    const [populations, modes, back] = [0, 0, 0].map(() => new Float64Array(19));
    populations[i] = 1;
    toModes(populations, modes);
    toPopulations(modes, back);
    for (let k = 0; k < 19; k++) {
      expect(modes[k]).toBeCloseTo(basis[k][i], 13);
      expect(back[k]).toBeCloseTo(populations[k], 13);
    }
  }
});

test.each([true, false])(
  'a stencil reads a linear shear exactly, right up to the walls (three-point: %s)',
  (threePoint) => {
    const stencil = new AxisStencil();
    const velocityAt = (y) => y / 4 - 1;
    for (let y = 0.01; y < 8; y += 0.13) {
      stencil.place(y, 8, true, threePoint);
      expect(
        stencil.weights.reduce(
          (sum, weight, n) => sum + weight * velocityAt(stencil.cells[n] + 0.5),
          stencil.wallWeight,
        ),
      ).toBeCloseTo(velocityAt(y), 13);
    }
  },
);
