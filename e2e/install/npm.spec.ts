import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { delimiter, join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { addressPrintedBy } from '../support/served-host.ts';
import { expect, test } from '../support/test.ts';

/** The user's own environment: without what npm adds for this checkout's scripts, such as its Node. */
function userEnvironment(home, withRust) {
  const folders = process.env.PATH.split(delimiter).filter(
    (folder) => !folder.includes('node_modules') && (withRust || !existsSync(join(folder, 'cargo'))),
  );
  const plain = Object.entries(process.env).filter(
    ([name]) => !/^(npm_(package|lifecycle|config_(local_)?prefix)|INIT_CWD|NODE$)/.test(name),
  );
  return { ...Object.fromEntries(plain), PATH: folders.join(delimiter), COILFLOW_HOME: home };
}

const sources = {
  'npm pack': (home) =>
    join(home, String(execFileSync('npm', ['pack', '--silent', '--pack-destination', home])).trim()),
  'a git URL': () => `git+${pathToFileURL(resolve('.')).href}`,
};

/** Plane Poiseuille flow, whose flow rate is one. */
const study = {
  coilflow: 1,
  kind: 'continuum',
  fluid: { solventViscosity: 1 },
  geometry: { type: 'channel', length: 1, width: 1, pressureGradient: 12 },
};

const program = `import { checkStudy, type Results, runStudy } from 'coilflow';
import { createMobility } from 'coilflow/mobility';
const study = ${JSON.stringify(study)};
const results: Results = await runStudy(study, { out: 'library' });
// @ts-expect-error The types must be there, and not be any.
void results.sumary;
const [mobility, velocity] = [createMobility({ beads: 1, radius: 1 }), new Float64Array(3)];
mobility.setPositions(new Float64Array(3));
mobility.multiply(Float64Array.of(2, 0, 0), velocity);
console.log(JSON.stringify([checkStudy({}).problems.length > 0, results.summary.flowRate.value.toFixed(2), velocity[0]]));
`;

for (const [source, withRust] of [
  ['npm pack', true],
  ['a git URL', true],
  ['a git URL', false],
] as const) {
  test(`installed from ${source} ${withRust ? 'with' : 'without'} Rust, it runs, serves and is imported`, async ({
    home,
  }) => {
    const [cwd, env] = [join(home, 'work'), userEnvironment(home, withRust)];
    const run = (command, ...words) => String(execFileSync(command, words, { cwd, env }));
    mkdirSync(cwd);
    writeFileSync(join(cwd, 'package.json'), '{ "type": "module" }');
    writeFileSync(join(cwd, 'study.json'), JSON.stringify(study));
    writeFileSync(join(cwd, 'program.ts'), program);
    run('npm', 'install', '--no-audit', '--prefer-offline', sources[source](home));

    const coilflow = join(cwd, 'node_modules/.bin/coilflow');
    run(coilflow, 'run', 'study.json', '--out', 'out');
    const { backend, summary } = JSON.parse(readFileSync(join(cwd, 'out/results.json'), 'utf8'));
    expect([backend, summary.flowRate.value]).toEqual([withRust ? 'native' : 'typescript', expect.closeTo(1, 2)]);

    const server = spawn(coilflow, ['serve', '--project', 'project'], { cwd, env });
    const exited = once(server, 'exit');
    try {
      expect(await (await fetch(await addressPrintedBy(server))).text()).toContain('<title>Coilflow');
    } finally {
      server.kill();
    }
    expect(await exited).toEqual([0, null]);
    expect(existsSync(join(cwd, 'project/project.sqlite'))).toBe(true);

    run(resolve('node_modules/.bin/tsc'), '--strict', '--module', 'nodenext', '--target', 'es2022', 'program.ts');
    expect(JSON.parse(run('node', 'program.js'))).toEqual([true, '1.00', 2]);
  });
}
