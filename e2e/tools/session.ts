import { mkdtempSync, realpathSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { launchServed } from '../support/served-host.ts';

/** Gives `work` the served workbench in a folder that is then removed. Build first: `npm run build`. */
export async function withWorkbench(work) {
  const home = realpathSync(mkdtempSync(join(tmpdir(), 'coilflow-')));
  const host = await launchServed({ COILFLOW_HOME: home, COILFLOW_CALIBRATION: 'off' });
  host.page.setDefaultTimeout(60_000);
  try {
    await work(host, home);
  } finally {
    await host.quit();
    rmSync(home, { recursive: true, force: true });
  }
}
