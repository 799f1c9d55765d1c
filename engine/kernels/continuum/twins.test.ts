import { existsSync } from 'node:fs';
import * as fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { RandomStream } from '../../numerics/random-stream.ts';
import { feneCr } from '../../physics/constitutive/fene-cr.ts';
import { feneP } from '../../physics/constitutive/fene-p.ts';
import { giesekus } from '../../physics/constitutive/giesekus.ts';
import { oldroydB } from '../../physics/constitutive/oldroyd-b.ts';
import { roliePoly } from '../../physics/constitutive/rolie-poly.ts';
import { Grid } from '../../solvers/continuum/grid.ts';
import { deltas } from '../../solvers/continuum/markers/delta.ts';
import { tabulate } from '../../solvers/continuum/polymer/tabulate.ts';
import { BoxSolver } from '../../solvers/continuum/stokes/box-solver.ts';
import { mobilityBlocks } from '../../solvers/continuum/stokes/mobility.ts';
import { markerStencil } from '../../solvers/continuum/stokes/velocity-stencils.ts';
import { loadNative } from '../native.ts';
import { twins } from '../twins.ts';
import { rowStart } from './cholesky.ts';
import { forEachIndex, withHighFaces } from './layout.ts';

const native = process.env.CI || existsSync('dist/kernels.node') ? loadNative() : undefined;

const tables = [
  oldroydB(2, 0.7),
  giesekus(2, 0.7, 0.3),
  feneP(2, 0.7, 30),
  feneCr(2, 0.7, 30),
  roliePoly(2, 0.7, 0.05, 1, -0.5),
].map(tabulate);

const setups = fc.record({
  size: fc.tuple(fc.integer({ min: 4, max: 21 }), fc.integer({ min: 4, max: 7 }), fc.integer({ min: 4, max: 6 })),
  planar: fc.boolean(),
  periodic: fc.tuple(fc.boolean(), fc.boolean(), fc.boolean()),
  lids: fc.boolean(),
  thinning: fc.boolean(),
  inertia: fc.constantFrom(0, 0.3),
  law: fc.nat(tables.length - 1),
  kernel: fc.constantFrom(...Object.keys(deltas)),
  seed: fc.maxSafeNat(),
});

/** What each kernel makes of the same random fields, by the kernel's name. */
function outcome(backend, { size, planar, periodic, lids, thinning, inertia, law: model, kernel, seed }) {
  const random = new RandomStream(seed, 99, 0);
  const cells = planar ? [size[0], size[1], 1] : size;
  const grid = new Grid({ cells, planar, periodic }, backend);
  const { layout, kernels, axes } = grid;
  const noise = (count, amplitude, diagonal = 0) =>
    grid
      .fields(count)
      .map(
        (field, n) => (
          field.set(field.map(() => (n < 3 ? diagonal : 0) + amplitude * (random.uniform() - 0.5))),
          field
        ),
      );
  const found = {};
  const keep = (name, fields, extents = cells) => {
    const values = (found[name] ??= []);
    for (const field of fields) forEachIndex(layout, extents, (at) => values.push(field[at]));
  };

  const velocity = noise(axes.length, 1);
  grid.fillVelocityGhosts(velocity);
  found.fillGhosts = velocity.flatMap((field) => [...field]);
  const combination = { fields: velocity, weights: axes.map((axis) => axis - 0.7), constant: 0.1 };
  const [decay, pressure] = grid.fields(2);
  kernels.combine(decay, combination);
  found.combine = [...decay];
  found.largestSum = [kernels.largestSum(layout, [combination, { ...combination, constant: -2 }])];

  const [law, components] = [tables[model], 2 * axes.length];
  const [conformationRoot, stress] = [0, 1].map(() => noise(components, 0.4, 1.2));
  for (const average of [true, false]) {
    kernels.advanceConformation({ layout, law, velocity, from: conformationRoot, to: stress, step: 0.1, average });
    keep('advanceRoot', stress);
  }
  conformationRoot[0][layout.origin] *= inertia > 0 ? -1 : 1;
  const { stiffness, indefinite } = kernels.evaluateStress({ layout, law, conformationRoot, stress, decay, thinning });
  found.evaluateStress = [stiffness, Number(indefinite)];
  keep('evaluateStress', [...stress, decay]);

  const [edgeStress, force] = [noise(components - 3, 1), noise(axes.length, 1)];
  for (const field of [decay, ...stress]) grid.fillGhosts(field);
  kernels.advanceEdgeStress({ layout, modulus: 2, velocity, decay, edgeStress, step: 0.1 });
  keep('advanceEdgeStress', edgeStress, withHighFaces(layout));
  for (const add of [true, false]) {
    kernels.stressDivergence({ layout, stress, edgeStress, force, add });
    keep('stressDivergence', force, withHighFaces(layout));
  }

  const solver = new BoxSolver(grid, lids && !periodic[axes.length - 1]);
  solver.findPressure(force, pressure, grid.fields(axes.length), inertia);
  solver.solve(force, force, inertia);
  keep('transform and solveModes', [pressure, ...force]);

  const places = Array.from({ length: 4 }, () =>
    cells.map((count) => 1 + (count - 2) * random.uniform()).with(axes.length - 1, 2.2),
  );
  const stencils = places.flatMap((place) => axes.map((axis) => markerStencil(grid, deltas[kernel], place, axis)));
  const [matrix] = mobilityBlocks(solver, [stencils], inertia);
  found.fillMobility = [...matrix];
  for (const n of stencils.keys()) matrix[rowStart(n) + n] += 0.1;
  found.factorCholesky = [Number(kernels.factorCholesky(matrix, stencils.length)), ...matrix];
  const values = Float64Array.from(stencils, () => random.uniform());
  kernels.solveCholesky(matrix, values);
  found.solveCholesky = [...values];
  return found;
}

/** The kernels whose results differ by more than `allowed`, or are not finite. */
const differing = (ours, theirs, allowed) =>
  Object.keys(ours).filter((name) => !ours[name].every((value, at) => Math.abs(value - theirs[name][at]) <= allowed));

describe.skipIf(!native)('the native continuum kernels', () => {
  test.each(native?.instructionSets ?? [])('agree with their twins on %s', async (instructions) => {
    native.useInstructions(instructions);
    const agree = fc.property(setups, (setup) => {
      expect(differing(outcome(native, setup), outcome(twins, setup), 1e-10)).toEqual([]);
    });
    await fc.assert(agree, { seed: 1, numRuns: 24 });
  });

  test.each([
    [[37, 24, 20], false],
    [[300, 70, 1], true],
  ])('give the same bits on any number of threads, on %j cells', (size, planar) => {
    native.useInstructions(native.instructions);
    const setup = {
      size,
      planar,
      periodic: [true, false, false],
      lids: true,
      inertia: 0,
      thinning: true,
      law: 4,
      kernel: 'four-point',
      seed: 2,
    };
    const [one, three] = [1, 3].map((threads) => {
      native.setThreads(threads);
      return outcome(native, setup);
    });
    expect(differing(one, three, 0)).toEqual([]);
  });

  test('refuse arrays that do not fit', () => {
    const grid = new Grid({ cells: [4, 4, 4], planar: false, periodic: [true, true, true] }, native);
    const { layout, kernels } = grid;
    const [fields, short] = [grid.fields(6), new Float64Array(8)];
    expect(() => grid.fillGhosts(short)).toThrow('wrong length');
    expect(() => new BoxSolver(grid, false).solve(fields, [short, short, short], 0)).toThrow('wrong length');
    expect(() => kernels.combine(short, { fields, weights: fields.map(() => 1), constant: 0 })).toThrow('wrong length');
    expect(() => kernels.factorCholesky(short, 4)).toThrow('wrong length');
    expect(() =>
      kernels.evaluateStress({
        layout,
        law: tables[0],
        conformationRoot: fields.slice(1),
        stress: fields,
        decay: fields[0],
        thinning: true,
      }),
    ).toThrow('number of fields');
  });
});

test.each([twins, ...(native ? [native] : [])])(
  'the $name kernels notice an indefinite matrix and a value that is not a number',
  (backend) => {
    const grid = new Grid({ cells: [9, 4, 1], planar: true, periodic: [true, true, true] }, backend);
    const { layout, kernels } = grid;
    expect(kernels.factorCholesky(Float64Array.of(1, 2, 1), 2)).toBe(false);
    const [conformationRoot, stress, [decay]] = [4, 4, 1].map((count) => grid.fields(count));
    for (const diagonal of conformationRoot.slice(0, 3)) diagonal.fill(1);
    conformationRoot[1][grid.index(8, 2, 0)] = NaN;
    expect(kernels.largestSum(layout, [{ fields: [conformationRoot[1]], weights: [1], constant: 0 }])).toBe(Infinity);
    expect(
      kernels.evaluateStress({ layout, law: tables[0], conformationRoot, stress, decay, thinning: true }).stiffness,
    ).toBe(Infinity);
  },
);
