import { app, dialog, type BrowserWindow } from 'electron';
import type { Workbench } from '../workbench/workbench.ts';

async function confirmStop(window: BrowserWindow, count: number): Promise<boolean> {
  const { response } = await dialog.showMessageBox(window, {
    type: 'question',
    message:
      count === 1 ? 'A run is still going. Stop it and quit?' : `${count} runs are not done. Stop them and quit?`,
    detail: 'Coilflow saves a checkpoint, so you can resume from the same step when you come back.',
    buttons: ['Stop and quit', 'Keep running'],
    defaultId: 0,
    cancelId: 1,
  });
  return response === 0;
}

/** The window closes first, which saves what is on the page; then the runs stop at a checkpoint and the app exits. */
export function quitInOrder(window: BrowserWindow, workbench: Workbench): void {
  let answer: 'awaited' | 'quit' | undefined;
  window.on('close', (event) => {
    if (workbench.activeRuns === 0 || answer === 'quit') return;
    event.preventDefault();
    if (answer === 'awaited') return;
    answer = 'awaited';
    void confirmStop(window, workbench.activeRuns).then((confirmed) => {
      answer = confirmed ? 'quit' : undefined;
      if (confirmed) window.close();
    });
  });

  app.on('window-all-closed', () => app.quit());
  app.once('will-quit', (event) => {
    event.preventDefault();
    void workbench.shutDown().finally(() => app.exit());
  });

  // Ctrl+C in the terminal, or the system shutting down: there is no one to ask.
  for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) {
    process.on(signal, () => {
      answer = 'quit';
      if (!window.isDestroyed()) window.close();
    });
  }
}
