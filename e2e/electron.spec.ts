import { execFileSync } from 'node:child_process';
import { mkdirSync, readdirSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { openTab, pickExample, processId, runDropped, startEndlessRun } from './support/steps.ts';
import { expect, test } from './support/test.ts';

test('the page has no Node, cannot leave, and is checked at the API', async ({ launch }) => {
  const { page, app } = await launch();
  expect(await page.evaluate(() => [typeof require, typeof process, Object.keys(window.coilflow)])).toEqual([
    'undefined',
    'undefined',
    ['call', 'listen'],
  ]);
  expect(await page.evaluate(() => window.coilflow.call('project.open', { folder: 7 }))).toEqual({
    ok: false,
    message: expect.stringContaining('folder'),
  });
  expect(await page.evaluate(() => window.open('coilflow://app/'))).toBeNull();

  const prevented = await app.evaluate(({ BrowserWindow }) => {
    const { webContents } = BrowserWindow.getAllWindows()[0];
    void webContents.executeJavaScript('location.href = "coilflow://elsewhere/"');
    return new Promise((resolve) => webContents.once('will-navigate', (event) => resolve(event.defaultPrevented)));
  });
  expect(prevented).toBe(true);
});

test("another window is not answered, though it shows the app's own page", async ({ launch }) => {
  const { app, page } = await launch();
  await app.evaluate(async ({ app: running, BrowserWindow, ipcMain }) => {
    const other = new BrowserWindow({
      show: false,
      webPreferences: { preload: `${running.getAppPath()}/dist/preload.cjs` },
    });
    await other.loadURL('coilflow://app/');
    const heard = new Promise((done) =>
      ipcMain.on('coilflow:call', (_, __, method) => method === 'theme.set' && done(true)),
    );
    void other.webContents.executeJavaScript("void window.coilflow.call('theme.set', { theme: 'dark' })");
    await heard;
    other.destroy();
  });
  const { value } = await page.evaluate(() => window.coilflow.call('session.read', {}));
  expect(value.preferences.theme).toBe('system');
});

test("a run and the helper are utility processes, and the run's was waiting for it", async ({ launch }) => {
  const { page, app } = await launch();
  const utilities = async () =>
    Object.fromEntries(
      (await app.evaluate((electron) => electron.app.getAppMetrics()))
        .filter(({ type, serviceName }) => type === 'Utility' && /node/i.test(serviceName))
        .map(({ name, pid }) => [pid, name]),
    );
  await pickExample(page);
  await expect
    .poll(async () => new Set(Object.values(await utilities())))
    .toEqual(new Set(['Coilflow helper', 'Coilflow run']));
  const before = await utilities();
  await startEndlessRun(page);
  expect(before[await processId(page)]).toBe('Coilflow run');
  expect(await utilities()).toEqual(before);
});

test('a calibration reaches the check of an open study, and is kept', async ({ launch, home }) => {
  const { page, menu } = await launch();
  await pickExample(page);
  await expect(page.getByText('The time is not calibrated on this machine.')).toBeVisible();
  await menu('Run', 'Calibrate forecasts…');
  await page.getByRole('button', { name: 'Calibrate', exact: true }).click();
  await expect(page.getByRole('row', { name: /^Dilute chains \d/ })).toBeVisible();
  await expect(page.getByText('The time is calibrated on this machine.')).toBeVisible();
  expect(readdirSync(join(home, 'calibration'))).toHaveLength(1);
});

test('an export that hangs is cancelled from its dialog, and leaves nothing', async ({ launch, home }) => {
  test.skip(process.platform === 'win32', 'It has no named pipes among its files.');
  const { page, app, menu } = await launch();
  const fluid = { solventViscosity: 1, modes: [{ model: 'oldroyd-b', modulus: 1, relaxationTime: 1 }] };
  await runDropped(page, {
    name: 'Hung',
    kind: 'rheometry',
    fluid,
    flow: { type: 'shear', rate: 1 },
    time: { duration: 1 },
  });
  await openTab(page, 'Summary');
  const [table, parent] = [join(home, 'projects/My project/runs/0001-hung/series.csv'), join(home, 'exports')];
  rmSync(table);
  execFileSync('mkfifo', [table]);
  mkdirSync(parent);
  await app.evaluate(({ dialog }, folder) => (dialog.showOpenDialog = async () => ({ filePaths: [folder] })), parent);

  await menu('Run', 'Export results…');
  const dialog = page.getByRole('dialog');
  await dialog.locator('label:has([value="csv"])').click();
  await dialog.getByRole('button', { name: 'Export…' }).click();
  await expect.poll(() => readdirSync(parent, { recursive: true }).join()).toContain('results.csv');
  await dialog.getByRole('button', { name: 'Cancel' }).click();
  await expect.poll(() => readdirSync(parent)).toEqual([]);
  await page.getByRole('treeitem', { name: /Hung/ }).first().click();
  await expect(page.getByRole('heading', { name: /^Ready/ })).toBeVisible();
});
