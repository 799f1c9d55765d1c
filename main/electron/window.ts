import { BrowserWindow, dialog, nativeTheme } from 'electron';
import { join } from 'node:path';
import type { Settings } from '../workbench/settings.ts';

/** The one window: sandboxed, unable to leave its page, and as large as it was last time. */
export function createWindow(dist: string, settings: Settings): BrowserWindow {
  const { width, height, maximized } = settings.values.window ?? { width: 1440, height: 900, maximized: false };
  const window = new BrowserWindow({
    title: 'Coilflow',
    icon: join(dist, '../assets/icons/icon.png'),
    width,
    height,
    minWidth: 960,
    minHeight: 600,
    backgroundColor: nativeTheme.shouldUseDarkColors ? '#1c2127' : '#f6f7f9',
    webPreferences: {
      preload: join(dist, 'preload.cjs'),
      sandbox: true,
      contextIsolation: true,
      nodeIntegration: false,
      spellcheck: false,
    },
  });
  if (maximized) window.maximize();

  const { webContents } = window;
  webContents.setWindowOpenHandler(() => ({ action: 'deny' }));
  webContents.on('will-navigate', (event) => event.preventDefault());
  webContents.on('will-attach-webview', (event) => event.preventDefault());
  webContents.on('render-process-gone', (_, { reason }) => {
    if (reason === 'clean-exit') return;
    const detail = `Your work is saved, and runs carry on. (Cause: ${reason}.)`;
    void dialog
      .showMessageBox(window, { type: 'error', message: 'The window has crashed.', detail, buttons: ['Reload'] })
      .then(() => window.isDestroyed() || webContents.reload());
  });
  // The page holds the window open only when an edit could not be saved.
  webContents.on('will-prevent-unload', (event) => {
    const buttons = ['Keep working', 'Close anyway'];
    const message = 'Some edits could not be saved.';
    if (dialog.showMessageBoxSync(window, { type: 'warning', message, buttons }) === 1) event.preventDefault();
  });

  window.on('close', () => {
    const bounds = window.getNormalBounds();
    settings.update({ window: { width: bounds.width, height: bounds.height, maximized: window.isMaximized() } });
  });
  return window;
}
