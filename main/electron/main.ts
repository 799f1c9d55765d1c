// Electron's main process. It owns the store and the queue, and computes nothing.
import { app, dialog, nativeTheme } from 'electron';
import { join } from 'node:path';
import { messageOf } from '../api/errors.ts';
import { Standby } from '../processes/standby.ts';
import type { FromWorker, ToWorker } from '../runs/protocol.ts';
import { createHandlers } from '../workbench/handlers.ts';
import { usualPlaces } from '../workbench/places.ts';
import { Workbench } from '../workbench/workbench.ts';
import { desktopHandlers } from './desktop-handlers.ts';
import { connectWindow } from './ipc.ts';
import { listenForFiles } from './opened-files.ts';
import { pageUrl, registerPageScheme, servePage } from './page.ts';
import { quitInOrder } from './quitting.ts';
import { utilityLauncher } from './utility-launcher.ts';
import { createWindow } from './window.ts';

const dist = import.meta.dirname;
const places = usualPlaces(dist);

async function start(): Promise<void> {
  registerPageScheme();
  const openFiles = listenForFiles();
  await app.whenReady();
  servePage(join(dist, 'renderer'));

  const runs = new Standby<ToWorker, FromWorker>(utilityLauncher(join(dist, 'run-worker.cjs'), 'Coilflow run'));
  const workbench = new Workbench(places, runs.launch, utilityLauncher(join(dist, 'helper.cjs'), 'Coilflow helper'));
  const followTheme = () => (nativeTheme.themeSource = workbench.settings.values.theme);
  followTheme();
  workbench.listen(({ type }) => type === 'preferences' && followTheme());
  await workbench.reopenLastProject();

  const window = createWindow(dist, workbench.settings);
  const handlers = createHandlers(workbench, desktopHandlers(window, workbench));
  connectWindow(window, workbench, {
    ...handlers,
    async 'study.check'(request) {
      const check = await handlers['study.check'](request);
      if (check.problems.length === 0 && workbench.activeRuns === 0) runs.prepare();
      return check;
    },
  });
  quitInOrder(window, workbench);
  app.on('second-instance', () => {
    if (window.isDestroyed()) return;
    if (window.isMinimized()) window.restore();
    window.focus();
  });
  // Rejects only when the window is closed or reloaded while it loads.
  window.loadURL(pageUrl).catch(() => {});
  await openFiles(workbench, handlers);
}

// Lets the 3D view draw in software where there is no graphics card. It is unsafe only for foreign pages.
app.commandLine.appendSwitch('enable-unsafe-swiftshader');
app.setPath('userData', join(places.settings, 'chromium'));
if (app.requestSingleInstanceLock()) {
  start().catch((error: unknown) => {
    dialog.showErrorBox('Coilflow cannot start', messageOf(error));
    app.exit(1);
  });
} else {
  console.error('Coilflow is already open.');
  app.quit();
}
