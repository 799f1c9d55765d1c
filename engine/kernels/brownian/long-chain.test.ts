import { existsSync } from 'node:fs';
import { EigenvalueDecomposition, Matrix } from 'ml-matrix';
import { describe, expect, test } from 'vitest';
import { evaluate, mismatch } from '../../evidence/testing/tapes.ts';
import { RandomStream } from '../../numerics/random-stream.ts';
import { slice } from '../../numerics/tape/tape.ts';
import { mobilityAt } from '../../physics/mobility/long-chain-mobility.ts';
import { loadNative } from '../native.ts';

const native = process.env.CI || existsSync('dist/kernels.node') ? loadNative() : undefined;
const bind = (program) => native.brownian.bind(program);
const RADIUS = 0.45;

/** A random walk that starts at `origin`, and then a random vector. */
function walkOf(beads, stride, origin = 0, seed = 1) {
  const random = new RandomStream(seed, 99, 0);
  const row = Array.from({ length: 6 * beads }, () => random.gaussian());
  for (let at = 0; at < 3 * beads; at++) row[at] = (row[at - 3] ?? origin) + stride * row[at];
  return row;
}

const applied = (tolerance) => (tape, state) => {
  const [positions, vector] = [0, 1].map((half) => slice(state, (half * state.length) / 2, state.length / 2));
  const mobility = mobilityAt(tape, positions, RADIUS, tolerance);
  return [mobility.times(vector), mobility.factorTimes(vector)];
};

/** D v and √D v, from the eigenvectors of the whole matrix. */
function exactly(row) {
  const size = row.length / 2;
  const units = Matrix.eye(size).to2DArray();
  const columns = evaluate(
    units.map((unit) => [...row.slice(0, size), ...unit]),
    (tape, state) => [mobilityAt(tape, slice(state, 0, size), RADIUS).times(slice(state, size, size))],
  );
  const { realEigenvalues, eigenvectorMatrix } = new EigenvalueDecomposition(columns, { assumeSymmetric: true });
  const parts = Matrix.rowVector(row.slice(size)).mmul(eigenvectorMatrix).to1DArray();
  return [1, 1 / 2].map((power) =>
    eigenvectorMatrix
      .mmul(Matrix.columnVector(parts.map((part, n) => part * Math.max(0, realEigenvalues[n]) ** power)))
      .to1DArray(),
  );
}

const shapes = {
  'a dumbbell': walkOf(2, 1),
  'a coil': walkOf(21, 1),
  'a globule': walkOf(17, 0.02),
  'beads in one place': walkOf(5, 0),
  'a coil far from the origin': walkOf(16, 1, 1e6),
};

test.each(Object.entries(shapes))('the product and the root of %s meet their tolerance', (_, row) => {
  const expected = exactly(row);
  for (const instructions of [undefined, ...(native?.instructionSets ?? [])]) {
    if (instructions) native.useInstructions(instructions);
    for (const tolerance of [0.1, 1e-3, 1e-6]) {
      const [found] = evaluate([row], applied(tolerance), instructions && bind);
      for (const [n, exact] of expected.entries()) {
        const errors = exact.map((value, at) => found[n * exact.length + at] - value);
        expect(Math.hypot(...errors)).toBeLessThan(tolerance * Math.hypot(...exact));
      }
    }
  }
});

describe.skipIf(!native)('the native mobility of long chains', () => {
  test.each(native?.instructionSets ?? [])('agrees with its twin on %s', (instructions) => {
    native.useInstructions(instructions);
    for (const beads of [15, 16, 33, 70]) {
      const rows = [1, 2, 3].map((seed) => walkOf(beads, 1, 0, seed));
      rows[1][4] = NaN;
      const [ours, theirs] = [bind, undefined].map((each) => evaluate(rows, applied(1e-8), each));
      expect(mismatch([ours[0], ours[2]].flat(), [theirs[0], theirs[2]].flat())).toBeLessThan(1e-7);
      expect([ours[1].at(-1), theirs[1].at(-1)]).toEqual([NaN, NaN]);
    }
  });

  test('has a root that squares to it where the pairs are too many to keep', () => {
    native.useInstructions(native.instructions);
    const row = walkOf(1200, 1);
    const [once] = evaluate([row], applied(1e-3), bind);
    const [twice] = evaluate([[...row.slice(0, 3600), ...once.slice(3600)]], applied(1e-3), bind);
    const product = once.slice(0, 3600);
    const errors = product.map((value, at) => twice[3600 + at] - value);
    expect(Math.hypot(...errors)).toBeLessThan(2e-3 * Math.hypot(...product));
  });

  test('says so when a root misses its tolerance', () => {
    expect(() => evaluate([walkOf(400, 1e-5)], applied(1e-20), bind)).toThrow('method.tolerance');
  });
});
