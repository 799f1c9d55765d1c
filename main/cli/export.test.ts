import { readFileSync } from 'node:fs';
import { spawnSync } from 'node:child_process';
import { join, resolve } from 'node:path';
import { expect, test } from 'vitest';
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
