import { cpSync, existsSync, readFileSync, writeFileSync } from 'node:fs';
import { spawnSync } from 'node:child_process';
import { join, resolve } from 'node:path';
import { expect, test } from 'vitest';
import { fontsIn, pdfReader, readPdf } from '../../engine/evidence/testing/read-pdf.ts';
import { scratchFolder } from '../../engine/evidence/testing/studies.ts';
import { runStudy } from '../../engine/run/run.ts';

test('export wraps chains only when it is asked to, and only where there are any', async () => {
  const cwd = scratchFolder();
  const study = {
    coilflow: 1,
    kind: 'brownian',
    polymer: { beads: 2, spring: { law: 'hookean' } },
    domain: { type: 'periodic', chains: 20, concentration: 0.3 },
    time: { duration: 200, step: 0.1, averageFrom: 0 },
    output: { frames: 1 },
  };
  const { scene } = await runStudy(study, { out: join(cwd, 'run'), threads: 1 });
  const exported = (...words) =>
    spawnSync(process.execPath, [resolve('dist/cli.cjs'), 'export', 'run', ...words], { cwd, encoding: 'utf8' });
  function centresOutside(out, ...flags) {
    exported('--format', 'xyz', '--out', out, ...flags);
    const lines = readFileSync(join(cwd, out, 'chains.xyz'), 'utf8').split('\n');
    const xs = lines.slice(-41, -1).map((line) => Number(line.split(' ')[1]));
    return xs.filter((x, bead) => bead % 2 === 1 && Math.floor((x + xs[bead - 1]) / 2 / scene.size[0]) !== 0).length;
  }
  expect(centresOutside('plain')).toBeGreaterThan(0);
  expect(centresOutside('wrapped', '--wrap')).toBe(0);
  expect(exported('--format', 'csv', '--out', 'tables', '--wrap').stderr).toContain('Leave out --wrap');
});

test('the bundles alone write the plots of a run and of a sweep as PDF, one a page', () => {
  const cwd = scratchFolder();
  for (const name of ['cli.cjs', 'pdf.cjs', 'run-worker.cjs', 'kernels.node', 'fonts'].filter((each) =>
    existsSync(join('dist', each)),
  ))
    cpSync(join('dist', name), join(cwd, 'dist', name), { recursive: true });
  const coilflow = (line) =>
    spawnSync(process.execPath, ['dist/cli.cjs', ...line.split(' ')], { cwd, encoding: 'utf8' });
  const study = {
    coilflow: 1,
    name: 'Dumbbells 水',
    kind: 'brownian',
    polymer: { beads: 2, spring: { law: 'hookean' } },
    flow: { type: 'shear', rate: 1 },
    time: { duration: 2, step: 0.05, averageFrom: 0 },
    sweep: { parameters: [{ key: 'flow.rate', values: [1, 2] }] },
  };
  writeFileSync(join(cwd, 'study.json'), JSON.stringify(study));
  expect(coilflow('run study.json --out sweep').status).toBe(0);
  const read = (...path) => readFileSync(join(cwd, ...path));
  const run = join('sweep', JSON.parse(read('sweep', 'sweep.json')).points[0].folder);
  const { plots, summary } = JSON.parse(read(run, 'run.json'));

  for (const [folder, out, titles] of [
    [run, 'run.pdf', plots.map(({ title }) => title)],
    ['sweep', 'sweep.pdf', Object.values(summary).map(({ label }) => label)],
  ]) {
    const written = coilflow(`export ${folder} --format pdf --out ${out}`);
    expect(written).toMatchObject({ status: 0, stderr: expect.stringContaining('has no 水') });
    expect(fontsIn(read(out))).toEqual([expect.stringContaining('+DejaVuSansCondensed')]);
    if (!pdfReader) continue;
    const texts = readPdf(read(out)).map(({ text }) => text);
    expect(texts).toHaveLength(titles.length);
    expect(titles.filter((title) => !texts.some((text) => text.startsWith(title)))).toEqual([]);
  }
  for (const [out, message] of [
    ['run.pdf', 'is there already'],
    ['absent/run.pdf', 'there is no folder absent'],
  ])
    expect(coilflow(`export sweep --format pdf --out ${out}`)).toMatchObject({
      status: 2,
      stderr: expect.stringContaining(message),
    });
});
