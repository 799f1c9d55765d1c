import { chromium } from '@playwright/test';
import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';

/** WebGL without a graphics card. Composing the rest of the window through it too would cost ten times as much. */
export const softwareGraphics = [
  '--use-angle=swiftshader',
  '--enable-unsafe-swiftshader',
  '--ignore-gpu-blocklist',
  '--disable-gpu-compositing',
];

/** The Chromium that comes as an npm package on Linux; elsewhere an installed Chrome, or Playwright's own. */
export async function launchBrowser() {
  if (process.platform === 'linux' && process.arch === 'x64') {
    // Not with the package's own flags, which switch web security off.
    const { default: packaged } = await import('@sparticuz/chromium');
    const args = [...softwareGraphics, '--use-gl=angle', '--in-process-gpu', '--no-zygote'];
    return chromium.launch({ executablePath: await packaged.executablePath(), args });
  }
  const chrome = await chromium.launch({ channel: 'chrome', args: softwareGraphics }).catch(() => undefined);
  if (chrome) return chrome;
  if (!existsSync(chromium.executablePath())) {
    spawnSync('npx playwright install chromium', { shell: true, stdio: 'inherit' });
  }
  return chromium.launch({ args: softwareGraphics });
}
