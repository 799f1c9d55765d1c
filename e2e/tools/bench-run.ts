// `npm run bench:run -- [EXAMPLE…] [--rounds N] [--length N]`: the same run in the app and on the command line, in turns. Ratios are within this run.
import { spawnSync } from 'node:child_process';
import { mkdtempSync, readFileSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { launchElectron } from '../support/electron-host.ts';
import setUp from '../support/set-up.ts';
import { button, dropFiles, openTab } from '../support/steps.ts';

const TARGET = 1.05;
const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { rounds: { type: 'string', default: '3' }, length: { type: 'string', default: '3' } },
});
/** The `length` multiplies each study's work. At 1 they take a few seconds, and show what opening a run's page costs. */
const [rounds, length] = [Number(values.rounds), Number(values.length)];

const example = (name, keys) => ({ ...JSON.parse(readFileSync(`assets/examples/${name}.json`, 'utf8')), ...keys });
const studies = Object.entries({
  'polymer-in-a-channel': { time: { duration: 200_000 * length, averageFrom: 10_000 } },
  'dna-in-shear': { replicas: 768 * length },
})
  .filter(([name]) => positionals.length === 0 || positionals.includes(name))
  .map(([name, keys]) => example(name, keys));

function onCommandLine(home, study) {
  const [file, out] = [join(home, 'study.json'), join(home, 'out')];
  writeFileSync(file, JSON.stringify(study));
  const start = performance.now();
  const { status, stderr } = spawnSync(process.execPath, ['scripts/launch.mjs', 'run', file, '--out', out]);
  const seconds = (performance.now() - start) / 1000;
  if (status !== 0) throw new Error(String(stderr));
  rmSync(out, { recursive: true });
  return seconds;
}

/** From the click until the page says that the run has finished. It waits in the page, since polling would cost time. */
async function inApp(home, study, tab) {
  const { page, quit } = await launchElectron({ COILFLOW_HOME: mkdtempSync(join(home, 'app-')) }, []);
  try {
    await page.getByRole('region', { name: 'Examples' }).waitFor();
    await dropFiles(page, { 'study.json': JSON.stringify(study) });
    await page.getByRole('heading', { name: /^Ready/ }).waitFor();
    await page.waitForTimeout(1000);
    await button(page, 'Run').click();
    const start = performance.now();
    await openTab(page, tab);
    await page.evaluate(async () => {
      while (document.querySelector('[data-testid="run-state"]').textContent !== 'Finished')
        await new Promise((resolve) => setTimeout(resolve, 50));
    });
    return (performance.now() - start) / 1000;
  } finally {
    await quit();
  }
}

const stopDisplay = await setUp({ projects: [{ name: 'electron' }] });
const home = realpathSync(mkdtempSync(join(tmpdir(), 'coilflow-')));
try {
  for (const study of studies) {
    const best = { alone: Infinity, Summary: Infinity, Overview: Infinity };
    for (let round = 0; round < rounds; round++) {
      best.alone = Math.min(best.alone, onCommandLine(home, study));
      for (const tab of ['Summary', 'Overview']) best[tab] = Math.min(best[tab], await inApp(home, study, tab));
    }
    console.log(`      ${study.name}: ${best.alone.toFixed(1)} s on the command line`);
    for (const tab of ['Summary', 'Overview']) {
      const ratio = best[tab] / best.alone;
      console.log(
        `${ratio <= TARGET ? 'met ' : 'MISS'}    in the app, on the ${tab} tab: ${ratio.toFixed(3)} times (${best[tab].toFixed(1)} s)`,
      );
      if (ratio > TARGET) process.exitCode = 1;
    }
  }
} finally {
  rmSync(home, { recursive: true, force: true });
  stopDisplay?.();
}
