import { execFile, spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { expect, test } from 'vitest';
import { extendRun } from '../../engine/run/extend.ts';
import { latticeStudy, scratchFolder } from '../../engine/evidence/testing/studies.ts';

const command = resolve('dist/cli.cjs');

const coilflow = (cwd, ...words) =>
  new Promise((done) =>
    execFile(process.execPath, [command, ...words], { cwd }, (error, stdout, stderr) =>
      done({ status: error?.code ?? 0, stdout, stderr }),
    ),
  );

function folderWith(keys) {
  const folder = scratchFolder();
  const slit = {
    domain: { type: 'slit', size: [4, 8, 4] },
    flow: { type: 'poiseuille', pressureGradient: 1e-5 },
    time: { duration: 2000, averageFrom: 1500 },
  };
  writeFileSync(join(folder, 'study.json'), `// A slit\n${JSON.stringify(latticeStudy({ ...slit, ...keys }))}`);
  return folder;
}

const readJson = (...path) => JSON.parse(readFileSync(join(...path), 'utf8'));

test('run shows its progress, prints the summary and writes the folder', async () => {
  const folder = folderWith();
  const { status, stdout, stderr } = await coilflow(folder, 'run', 'study.json', '--out', 'a/b', '--threads', '1');
  expect(status).toBe(0);
  expect(stderr).toContain('100%  step 2000 of 2000');
  expect(stdout).toMatch(/meanVelocity +3.2e-4 /);
  // G H²/12η, with eight cells across.
  expect(readJson(folder, 'a/b/results.json').summary.meanVelocity.value).toBeWithin(6e-5 * (64 / 12), 1e-9);
});

test('npm run coilflow takes paths from where the user stands', async () => {
  const folder = folderWith();
  const child = spawn(`npm --prefix "${resolve('.')}" run -s coilflow -- run study.json --out here`, {
    cwd: folder,
    shell: true,
  });
  expect(await once(child, 'exit')).toEqual([0, null]);
  expect(existsSync(join(folder, 'here/results.json'))).toBe(true);
});

test('check gives the cost, the numbers and the warnings, as text or JSON', async () => {
  const folder = folderWith({ flow: { type: 'shear', rate: 0.05 } });
  const { status, stdout, stderr } = await coilflow(folder, 'check', 'study.json');
  expect(status).toBe(0);
  expect(stdout).toMatch(/Memory +[\d.]+ MB[^]*Mach number +0.3464/);
  expect(stderr).toContain('warning: flow.rate: gives a Mach number of 0.35');
  expect(JSON.parse((await coilflow(folder, 'check', 'study.json', '--json')).stdout)).toMatchObject({
    problems: [],
    estimate: { steps: 2000 },
  });
});

test.each([
  ['domain.size', { domain: { type: 'slit', size: 100_000 } }, ['run', 'study.json', '--out', 'out']],
  ['replicaz', { replicaz: 4 }, ['check', 'study.json']],
  ['no such file', {}, ['run', 'missing.json', '--out', 'out']],
  ['is a folder', {}, ['check', '.']],
  ['is a file', {}, ['run', 'study.json', '--out', 'study.json/out']],
  ['already holds study.json', {}, ['run', 'study.json', '--out', '.']],
  ['--threads', {}, ['run', 'study.json', '--out', 'out', '--threads', '0']],
  ['--out', {}, ['run', 'study.json']],
  ['unknown command', {}, ['walk']],
  ['"lattice-point-force"', {}, ['validate', 'nothing']],
])('a refusal exits with 2, names %s, and writes nothing', async (name, keys, words) => {
  const folder = folderWith(keys);
  expect(await coilflow(folder, ...words)).toMatchObject({ status: 2, stderr: expect.stringContaining(name) });
  expect(existsSync(join(folder, 'out'))).toBe(false);
});

test.skipIf(process.platform === 'win32')('Ctrl+C leaves a checkpoint, from which --resume goes on', async () => {
  const folder = folderWith({ time: { duration: 1e10 } });
  async function interrupted(...more) {
    const child = spawn(process.execPath, [command, 'run', 'study.json', '--out', 'out', ...more], { cwd: folder });
    let stderr = '';
    child.stderr.on('data', (text) => (stderr += text).includes('%') && !child.killed && child.kill('SIGINT'));
    const [status] = await once(child, 'close');
    return { status, stderr, record: readJson(folder, 'out/run.json') };
  }
  const first = await interrupted();
  expect(first).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('--resume'),
    record: { status: 'cancelled' },
  });
  const second = await interrupted('--resume');
  expect(second.stderr).toContain(`from step ${first.record.step}`);
  expect(second.record.step).toBeGreaterThan(first.record.step);
});

const huge = (keys) => JSON.stringify(latticeStudy(keys));
const chains = { solvent: { viscosity: 0.1, temperature: 1e-4 }, polymer: { beads: 1, beadRadius: 0.25 } };
const range = (key) => ({ key, from: 1, to: 1e4, count: 1e4 });

test.each([
  ['bytes', ' '.repeat(3e6), /2 MB/],
  ['nesting', '['.repeat(1e5), /nested over/],
  ['cells', huge({ domain: { type: 'periodic', size: 1e5 } }), /domain\.size|cells/],
  ['beads', huge({ ...chains, domain: { type: 'periodic', size: 100, chains: 1e9 } }), /domain\.chains/],
  [
    'points',
    huge({ sweep: { parameters: ['seed', 'time.duration', 'solvent.viscosity'].map(range) } }),
    /10000 is the most/,
  ],
])('a study with too many %s is refused within a heap of 64 MB', (_, text, message) => {
  const cwd = scratchFolder();
  writeFileSync(join(cwd, 'study.json'), text);
  const words = ['--max-old-space-size=64', command, 'run', 'study.json', '--out', 'out'];
  expect(spawnSync(process.execPath, words, { cwd, encoding: 'utf8' })).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(message),
  });
});

test('extend makes a finished run longer, and an extension that was stopped can be given up', async () => {
  const folder = folderWith({ output: { frames: 2, sampleEvery: 100 } });
  await coilflow(folder, 'run', 'study.json', '--out', 'out');
  const results = readJson(folder, 'out/results.json');
  await extendRun(join(folder, 'out'), 50);
  expect(await coilflow(folder, 'extend', 'out')).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('extend out --give-up'),
  });
  expect((await coilflow(folder, 'extend', 'out', '--give-up')).status).toBe(0);
  expect((await coilflow(folder, 'extend', 'out', '--give-up')).status).toBe(2);
  expect(readJson(folder, 'out/results.json')).toEqual(results);

  expect((await coilflow(folder, 'extend', 'out', '--times', '3')).stderr).toMatch(
    /^3 times as long takes about.*from step 2000/s,
  );
  expect(readJson(folder, 'out/run.json')).toMatchObject({ status: 'finished', step: 6000, frames: { length: 7 } });
});

test('converge repeats a finished run at three resolutions, and prints their table', async () => {
  const folder = scratchFolder();
  const geometry = { type: 'cylinder', radius: 1, width: 4, length: 12, meanInflow: 1 };
  const study = { coilflow: 1, kind: 'continuum', fluid: { solventViscosity: 1 }, geometry, mesh: { elements: 600 } };
  writeFileSync(join(folder, 'study.json'), JSON.stringify(study));
  expect(await coilflow(folder, 'converge', 'out', '--out', 'levels')).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('holds no finished run'),
  });
  expect((await coilflow(folder, 'run', 'study.json', '--out', 'out')).stdout).toMatch(
    /not estimated\. .*Give an accuracy/,
  );
  const { status, stdout } = await coilflow(folder, 'converge', 'out', '--out', 'levels');
  expect(status).toBe(0);
  const row = /Observed order[^]*?dragCoefficient +(.*)/.exec(stdout)[1].split(/ {2,}/);
  expect(Number(row[1])).toBeWithin(readJson(folder, 'out/results.json').summary.dragCoefficient.value, 1e-5);
  // The published drag of a cylinder that blocks half of a channel.
  expect(Number(row[4])).toBeWithin(132.358, 2e-4);

  await coilflow(folder, 'export', 'levels', '--format', 'csv', '--out', 'tables');
  expect(readFileSync(join(folder, 'tables/convergence.csv'), 'utf8')).toContain(
    'dragCoefficient,Drag coefficient,0,132.3',
  );
});

test('validate and bench list what they cover', async () => {
  expect((await coilflow('.', 'validate', '--list')).stdout).toContain('lattice-migration');
  expect((await coilflow('.', 'bench', '--list')).stdout).toContain('lattice-speed');
});

test('a sweep goes on past a failed point, reuses the finished ones and makes a report', async () => {
  const sweepOf = (...values) => ({ sweep: { parameters: [{ key: 'flow.pressureGradient', values }] } });
  const folder = folderWith(sweepOf(1e-5, 1, 2e-5));
  const first = await coilflow(folder, 'run', 'study.json', '--out', 'sweep');
  expect([first.status, first.stdout]).toEqual([1, expect.stringContaining('2 of 3 points finished')]);
  expect((await coilflow(folder, 'run', 'study.json', '--out', 'sweep')).status).toBe(2);

  await coilflow(folder, 'export', 'sweep', '--format', 'report', '--out', 'first.html');
  expect(readFileSync(join(folder, 'first.html'), 'utf8')).toContain('The curve leaves out 1 of 3 points');

  // The record, and not a fingerprint, says where a point is.
  const record = readJson(folder, 'sweep/sweep.json');
  renameSync(join(folder, 'sweep', record.points[0].folder), join(folder, 'sweep/points/kept'));
  record.points[0].folder = 'points/kept';
  writeFileSync(join(folder, 'sweep/sweep.json'), JSON.stringify(record));

  const wider = join(folderWith(sweepOf(1e-5, 2e-5, 3e-5)), 'study.json');
  const second = await coilflow(folder, 'run', wider, '--out', 'sweep', '--resume');
  expect([second.status, second.stderr]).toEqual([0, expect.stringContaining('2 are finished already')]);
  for (const [n, { summary }] of readJson(folder, 'sweep/sweep.json').points.entries())
    expect(summary.meanVelocity.value).toBeWithin((n + 1) * 6e-5 * (64 / 12), 1e-9);

  expect((await coilflow(folder, 'export', 'sweep', '--format', 'report', '--out', 'sweep.html')).status).toBe(0);
  expect(readFileSync(join(folder, 'sweep.html'), 'utf8')).toContain('<figure><svg');
});

test('outline prints the device of a drawing, and asks for a scale where the file has none', async () => {
  const folder = scratchFolder();
  writeFileSync(join(folder, 'a.svg'), '<svg><rect width="30" height="10"/><circle cx="9" cy="5" r="2"/></svg>');
  const refused = await coilflow(folder, 'outline', 'a.svg');
  expect([refused.status, refused.stderr]).toEqual([2, expect.stringContaining('--scale')]);
  const { stdout } = await coilflow(folder, 'outline', 'a.svg', '--scale', '10 um');
  expect(JSON.parse(stdout)).toMatchObject({ type: 'device', holes: [{ type: 'circle', radius: '20 um' }] });
});
