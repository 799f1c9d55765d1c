import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { scratchFolder } from '../../evidence/testing/studies.ts';
import { clouds, gaussians, inCube, relativeError } from '../../evidence/validation/mobility/clouds.ts';
import { exactSquareRoot } from '../../evidence/validation/mobility/exact.ts';
import { readTable } from '../../formats/run-folder.ts';
import { runStudy } from '../../run/run.ts';

const rowsOf = (...arrays) =>
  Array.from({ length: arrays[0].length / 3 }, (_, n) =>
    arrays.flatMap((all) => [...all.subarray(3 * n, 3 * n + 3)]),
  ).join('\n');

async function run(text, keys = {}, options = {}) {
  const path = scratchFolder();
  writeFileSync(join(path, 'beads.csv'), text);
  const study = { coilflow: 1, kind: 'mobility', ...keys, beads: { file: 'beads.csv', radius: 1, ...keys.beads } };
  const record = await runStudy(study, {
    out: join(path, 'out'),
    folder: { path, confined: true },
    threads: 1,
    ...options,
  });
  return { ...record, table: await readTable(join(path, 'out'), 'mobility.csv') };
}

test('the table holds the symmetric root of an eigendecomposition', async () => {
  const [positions, forces] = [inCube(20, 6, 1), gaussians(60, 1)];
  const { table } = await run(`x,y,z,fx,fy,fz\n${rowsOf(positions, forces)}`, { method: { tolerance: 1e-7 } });
  const root = Float64Array.from(table.sx.flatMap((x, n) => [x, table.sy[n], table.sz[n]]));
  expect(relativeError(root, exactSquareRoot(positions, forces))).toBeLessThan(1e-7);
});

test("one bead in a periodic cube has Hasimoto's mobility, in SI units", async () => {
  const { table, summary } = await run('x (um),y (um),z (um)\n3,-40,0.2', {
    units: 'physical',
    solvent: { viscosity: '2 cP' },
    beads: { radius: '0.5 um', force: ['0 N', '1 pN', '0 N'] },
    domain: { type: 'periodic', size: '5 um' },
    method: { tolerance: 1e-7 },
  });
  const hindrance = 1 - 2.8372975 * 0.1 + ((4 * Math.PI) / 3) * 0.1 ** 3;
  expect(summary.relativeMobility.value).toBeWithin(hindrance, 1e-6);
  expect(table.uy[0]).toBeWithin((1e-12 * hindrance) / (6 * Math.PI * 2e-3 * 0.5e-6), 1e-6);
  expect(summary.meanSpeed.unit).toBe('m/s');
});

test('a multipole product is checked on some of its beads', async () => {
  const keys = { beads: { force: [0, 0, 1] }, method: { mobility: 'multipole', tolerance: 0.01 } };
  const { summary, warnings } = await run(`x,y,z\n${rowsOf(clouds.uniform(3000, 1))}`, keys);
  expect(summary.productError.value).toBeGreaterThan(0);
  expect(summary.productError.value).toBeLessThan(0.01);
  expect(warnings).toEqual([]);
});

test('a multipole run of revision 3 keeps the tree that it began with', async () => {
  const keys = { beads: { force: [0, 0, 1] }, method: { mobility: 'multipole', tolerance: 0.01 } };
  const { table } = await run(`x,y,z\n${rowsOf(clouds.uniform(3000, 1))}`, keys, { numerics: 3 });
  // From the code of that revision.
  expect(table.ux[0]).toBeWithin(-2.039232480378631, 1e-9);
});

test('coincident beads move as one', async () => {
  const { table } = await run('x,y,z,fx,fy,fz\n1,1,1,1,0,0\n1,1,1,0,0,0');
  expect(table.ux).toEqual([1, 1]);
  for (const value of table.sx) expect(value).toBeWithin(Math.SQRT1_2, 1e-3);
});

test.each([
  ['x,y,z\n0,0,0', {}, 'beads.force: is missing'],
  ['x,y,z,fx,fy,fz\n0,0,0,1,0,0\n0,NaN,0,1,0,0', {}, /beads.file: .*Line 3/],
  ['x,y,z,fx,fy,fz\n0,0,0,1,0,0\n0,1e999,0,1,0,0', {}, /beads.file: .*Line 3/],
  ['x,y,z,fx,fy,fz\n0,0,1e20,1,0,0', {}, 'beads.radius: is too small'],
  ['x,y,z,fx (pN),fy (pN),fz (pN)\n0,0,0,1,0,0', {}, 'beads.file: has forces in physical units'],
  ['x,y,z,fx,fy,fz\n0,0,0,1,0,0', { domain: { type: 'periodic', size: 1.5 } }, 'domain.size: is smaller than a bead'],
])('%j with %j is refused', async (text, keys, message) => {
  await expect(run(text, keys)).rejects.toThrow(message);
});

test.each(['ewald', 'split-ewald'])("%s states how far it is from Hasimoto's mobility", async (mobility) => {
  const keys = { beads: { force: [0, 1, 0] }, domain: { type: 'periodic', size: 7 }, method: { mobility } };
  const exact = 1 - 2.837297479 / 7 + (4 * Math.PI) / (3 * 7 ** 3);
  const [usual, fine] = [await run('x,y,z\n1,2,3', keys), await run('x,y,z\n1,2,3', { ...keys, accuracy: 1e-5 })];
  const { value, discretisationError } = usual.summary.meanSpeed;
  expect(discretisationError).toBeWithin(Math.abs(value - exact), 0.2);
  expect(usual.choices['method.tolerance'].value).toBe(1e-3);
  expect(fine.summary.meanSpeed.value).toBeWithin(exact, 1e-6);
});

test('the error that a multipole product states covers its distance from the direct sum, which states none', async () => {
  const text = `x,y,z\n${rowsOf(clouds.uniform(3000, 2))}`;
  const by = async (mobility) =>
    (await run(text, { beads: { force: [0, 0, 1] }, method: { mobility, tolerance: 0.05 } })).summary.relativeMobility;
  const [fast, direct] = [await by('multipole'), await by('direct')];
  expect(direct.discretisationError).toBe(0);
  expect(Math.abs(fast.value - direct.value)).toBeLessThan(2 * fast.discretisationError);
  expect(Math.abs(fast.value - direct.value)).toBeGreaterThan(fast.discretisationError / 10);
});
