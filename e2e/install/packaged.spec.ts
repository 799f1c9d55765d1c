import { chromium } from '@playwright/test';
import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { sandboxFlags } from '../../scripts/find-electron.ts';
import { softwareGraphics } from '../support/browser.ts';
import { photograph } from '../support/pixels.ts';
import { addressPrintedBy } from '../support/served-host.ts';
import { button, expectState } from '../support/steps.ts';
import { expect, test } from '../support/test.ts';

const otherElectron = process.env.ELECTRON_OVERRIDE_DIST_PATH;
/** Where another Electron stands in for the official one, this program fits the package's SQLite to it. */
const adapter = '../shared/tools/electron-runtime';

/** The fuses follow a marker in the executable, after their version and their number. */
function fusesOf(executable) {
  const [bytes, marker] = [readFileSync(executable), 'dL7pKGdnNz796PbbjQWNKmHXBZaB9tsX'];
  const first = bytes.indexOf(marker) + marker.length + 2;
  const names = ['runAsNode', 'cookieEncryption', 'nodeOptions', 'inspect', 'asarIntegrity', 'onlyAsar'];
  return names.filter((_, n) => bytes.toString('latin1', first + n, first + n + 1) === '1');
}

test('the packaged app has its fuses set, opens a study that it is given, and runs it on native kernels', async ({
  home,
}) => {
  const settings = [`-c.directories.output=${home}`, ...(otherElectron ? [`-c.electronDist=${otherElectron}`] : [])];
  execFileSync('electron-builder', ['--linux', 'dir', '--publish', 'never', ...settings], { stdio: 'inherit' });
  if (otherElectron && existsSync(adapter)) execFileSync(adapter, ['--adapt', join(home, 'linux-unpacked')]);
  const executable = join(home, 'linux-unpacked/coilflow-workbench');
  expect(fusesOf(executable)).toEqual(['cookieEncryption', 'asarIntegrity', 'onlyAsar']);

  const geometry = { type: 'bead', radius: 1, boxSize: 4, force: 1 };
  const file = join(home, 'bead.coilflow');
  writeFileSync(
    file,
    JSON.stringify({ coilflow: 1, name: 'Given', kind: 'continuum', fluid: { solventViscosity: 1 }, geometry }),
  );
  // With its fuses set the main process cannot be driven, so only the page is.
  const app = spawn(executable, [file, '--remote-debugging-port=0', ...sandboxFlags, ...softwareGraphics], {
    env: { ...process.env, COILFLOW_HOME: home },
  });
  const exited = once(app, 'exit');
  try {
    const browser = await chromium.connectOverCDP(await addressPrintedBy(app, /ws:\/\/127\.0\.0\.1\S+/), {
      noDefaults: true,
    });
    const [context] = browser.contexts();
    const page = context.pages()[0] ?? (await context.waitForEvent('page'));
    await expect(page.getByRole('heading', { level: 1 })).toHaveText('Given');
    await button(page, 'Run').click();
    await expectState(page, 'Finished');
    await photograph(page, '0:velocity');
  } finally {
    app.kill();
    await exited;
  }
  const runs = join(home, 'projects/My project/runs');
  const { backend, summary } = JSON.parse(readFileSync(join(runs, readdirSync(runs)[0], 'results.json'), 'utf8'));
  // Hasimoto's drag.
  expect([backend, summary.beadSpeed.value / 0.01866755]).toEqual(['native', expect.closeTo(1, 1)]);
});
