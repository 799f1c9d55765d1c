import { existsSync } from 'node:fs';
import { expect, test } from 'vitest';
import { fourierModesAlong } from '../../solvers/continuum/stokes/fourier-modes.ts';
import { loadNative } from '../native.ts';
import { layoutOf } from './layout.ts';
import { transform } from './transform.ts';

const native = process.env.CI || existsSync('dist/kernels.node') ? loadNative() : undefined;

/** Every radix as the first pass, the last and the only one. */
const LENGTHS = [2, 3, 4, 5, 6, 7, 8, 11, 16, 18, 26, 35, 48, 49, 64, 143];

test.skipIf(!native).each(LENGTHS)(
  'lines of %i points are transformed as by the twin, and nothing else is',
  (length) => {
    for (const axis of [0, 1, 2]) {
      // Whole vectors of lines, a part of one, and an odd number of them in all.
      const extents = [axis === 1 ? 19 : 16, axis === 0 ? 21 : 1, 1].with(axis, length);
      const layout = layoutOf(extents, false);
      const field = Float64Array.from({ length: layout.length }, (_, at) => Math.sin(at));
      for (const basis of [fourierModesAlong(length, true).centres, fourierModesAlong(length, false).faces]) {
        for (const inverse of [false, true]) {
          const [plan, plain] = [{ layout, axis, extents, basis, inverse }, field.slice()];
          transform(plan, plain, plain);
          for (const instructions of native.instructionSets) {
            native.useInstructions(instructions);
            const ours = field.slice();
            native.continuum.transform(plan, ours, ours);
            expect(ours.findIndex((value, at) => !(Math.abs(value - plain[at]) < 1e-12))).toBe(-1);
          }
        }
      }
    }
  },
);
