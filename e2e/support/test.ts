import { test as base, expect } from '@playwright/test';
import { mkdtempSync, realpathSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { launchElectron } from './electron-host.ts';
import { launchServed } from './served-host.ts';

export const test = base.extend({
  /** An empty folder for the settings and projects of one test. */
  // oxlint-disable-next-line no-empty-pattern -- Playwright reads a fixture's needs from this pattern.
  home: async ({}, use) => {
    const home = realpathSync(mkdtempSync(join(tmpdir(), 'coilflow-e2e-')));
    await use(home);
    rmSync(home, { recursive: true, force: true, maxRetries: 5 });
  },

  /** Starts the workbench on this project's host. An uncaught error or a breach of the page's policy fails the test. */
  launch: async ({ home }, use, info) => {
    const onElectron = info.project.name === 'electron';
    info.skip(onElectron && !process.env.COILFLOW_TEST_ELECTRON, 'Electron cannot run here.');
    const hosts = [];
    const errors = [];
    await use(async (env = {}) => {
      const host = await (onElectron ? launchElectron : launchServed)({ COILFLOW_HOME: home, ...env });
      hosts.push(host);
      host.page.setDefaultTimeout(60_000);
      host.page.on('pageerror', (error) => errors.push(error.message));
      host.page.on('console', (line) => /Content.Security.Policy/i.test(line.text()) && errors.push(line.text()));
      await host.page.getByRole('main').waitFor();
      return host;
    });
    for (const host of hosts) {
      if (info.status !== info.expectedStatus && !host.page.isClosed()) {
        await host.page.screenshot({ path: info.outputPath('failure.png') }).catch(() => {});
      }
      await host.quit();
    }
    expect(errors).toEqual([]);
  },
});

export { expect };
