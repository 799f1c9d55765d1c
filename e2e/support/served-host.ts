import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { launchBrowser } from './browser.ts';

export function addressPrintedBy(server, pattern = /http:\/\/127\.0\.0\.1:\d+\/\w+\//) {
  let output = '';
  return new Promise<string>((resolve, reject) => {
    const read = (chunk) => {
      output += chunk;
      const [address] = pattern.exec(output) ?? [];
      if (address) resolve(address);
    };
    server.stdout.on('data', read);
    server.stderr.on('data', read);
    server.once('exit', () => reject(new Error(`The server did not start:\n${output}`)));
  });
}

async function startServer(env, flags = []) {
  const child = spawn(process.execPath, ['dist/cli.cjs', 'serve', ...flags], { env: { ...process.env, ...env } });
  return { child, exited: once(child, 'exit'), address: await addressPrintedBy(child) };
}

/** `coilflow serve`, and a browser on it. */
export async function launchServed(env) {
  const browser = await launchBrowser();
  let server = await startServer(env);
  const page = await (await browser.newContext({ viewport: { width: 1280, height: 800 } })).newPage();
  await page.goto(server.address);

  async function menu(title, label) {
    await page.getByRole('navigation').getByRole('button', { name: title }).click();
    await page.getByRole('menuitem', { name: label }).click();
  }

  async function download(start, file) {
    const [saved] = await Promise.all([page.waitForEvent('download', { timeout: 180_000 }), start()]);
    await saved.saveAs(file);
    return readFileSync(file);
  }

  async function end(signal) {
    await page.close();
    server.child.kill(signal);
    await Promise.all([server.exited, browser.close()]);
  }

  return {
    page,
    menu,
    async importStudy(file) {
      const [chooser] = await Promise.all([page.waitForEvent('filechooser'), menu('File', 'Import study…')]);
      await chooser.setFiles(file);
    },
    download,
    exportStudy: async (file) => String(await download(() => menu('File', 'Export study…'), file)),
    async openProject(folder) {
      await menu('File', 'Open project…');
      // The field's first text is replaced when the server answers, which may be between selecting it and typing.
      const field = page.getByRole('textbox', { name: 'Folder' });
      do await field.fill(folder);
      while ((await field.inputValue()) !== folder);
      await page.getByRole('button', { name: 'Open', exact: true }).click();
    },
    async killServer() {
      server.child.kill('SIGKILL');
      await server.exited;
    },
    /** Gives its new address. */
    startServer: async (...flags) => (server = await startServer(env, flags)).address,
    quit: () => end('SIGINT'),
    crash: () => end('SIGKILL'),
  };
}
