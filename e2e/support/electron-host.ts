import { _electron, expect } from '@playwright/test';
import { once } from 'node:events';
import { existsSync, readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { sandboxFlags } from '../../scripts/find-electron.ts';
import { softwareGraphics } from './browser.ts';

/** The desktop app. Native dialogs cannot be clicked by a test, so their answers are given beforehand. */
export async function launchElectron(env, graphics = softwareGraphics) {
  const app = await _electron.launch({
    args: ['-r', resolve('e2e/support/builtin-modules.cjs'), '.', ...sandboxFlags, ...graphics],
    env: { ...process.env, ...env },
    colorScheme: null,
  });
  const child = app.process();
  const exited = once(child, 'exit');
  const page = await app.firstWindow();
  await app.evaluate(({ BrowserWindow }) => BrowserWindow.getAllWindows()[0].setContentSize(1280, 800));

  const answerDialog = (name, answer) =>
    app.evaluate(({ dialog }, [method, result]) => void (dialog[method] = async () => result), [name, answer]);

  /** Clicks an item of the native menu, once it is enabled. */
  async function menu(title, label) {
    const click = ({ Menu }, [wantedTitle, wantedLabel]) => {
      const top = Menu.getApplicationMenu().items.find((item) => item.label === `&${wantedTitle}`);
      const item = top.submenu.items.find((candidate) => candidate.label === wantedLabel);
      if (item.enabled) item.click();
      return item.enabled;
    };
    await expect.poll(() => app.evaluate(click, [title, label])).toBe(true);
  }

  return {
    app,
    page,
    menu,
    async importStudy(file) {
      await answerDialog('showOpenDialog', { filePaths: [file] });
      await menu('File', 'Import study…');
    },
    async exportStudy(file) {
      await answerDialog('showSaveDialog', { filePath: file });
      await menu('File', 'Export study…');
      await page.getByText('Exported to').waitFor();
      return existsSync(file) ? readFileSync(file, 'utf8') : '';
    },
    async download(start, file) {
      const done = app.evaluate(
        ({ session }, path) =>
          new Promise((finish) => {
            session.defaultSession.once('will-download', (_, item) => {
              item.setSavePath(path);
              item.once('done', finish);
            });
          }),
        file,
      );
      await start();
      await done;
      return readFileSync(file);
    },
    async openProject(folder) {
      await answerDialog('showOpenDialog', { filePaths: [folder] });
      await menu('File', 'Open project…');
    },
    async quit() {
      if (child.exitCode !== null || child.signalCode !== null) return;
      await answerDialog('showMessageBox', { response: 0 });
      await app.close();
      await exited;
    },
    async crash() {
      child.kill('SIGKILL');
      await exited;
    },
  };
}
