/** Every item of the native menu, clicked in the main process as the system does it. */
import { truncateSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expectState, field } from './support/steps.ts';
import { expect, test } from './support/test.ts';

const study = {
  coilflow: 1,
  name: 'Slit',
  kind: 'lattice',
  units: 'lattice',
  solvent: { viscosity: 0.1, temperature: 0 },
  domain: { type: 'slit', size: 4 },
  time: { duration: 100 },
  output: { frames: 0 },
};

/** Electron's own, which run none of our code. */
const ROLES = 'quit cut copy paste selectall zoomin zoomout resetzoom togglefullscreen toggledevtools'.split(' ');

const listItems = ({ Menu }) =>
  Menu.getApplicationMenu()
    .items.filter(({ role }) => !role)
    .flatMap((top) =>
      top.submenu.items
        .filter(({ type }) => type !== 'separator')
        .map(({ label, role }) => role ?? `${top.label.slice(1)} › ${label}`),
    );

test('each item of the native menu does what it says', async ({ launch, home }) => {
  const host = await launch();
  const { app, page } = host;
  const [heading, dialog] = [page.getByRole('heading', { level: 1 }), page.getByRole('dialog')];
  const clicked = new Set<string>();
  async function click(path) {
    clicked.add(path);
    await host.menu(...path.split(' › '));
  }
  const willChoose = (...names) =>
    app.evaluate(
      (electron, filePaths) => {
        electron.dialog.showOpenDialog = async () => ({ filePaths });
        electron.dialog.showSaveDialog = async () => ({ filePath: filePaths[0] });
      },
      names.map((name) => join(home, name)),
    );
  async function asks(path, title) {
    await click(path);
    await expect(dialog.getByRole('heading').first()).toHaveText(title);
    await expect(page.locator('.bp6-overlay:has([role=dialog]) :focus')).toHaveCount(1);
    await page.keyboard.press('Escape');
    await expect(dialog).toBeHidden();
  }
  async function shows(path, title) {
    await click(path);
    await expect(heading).toHaveText(title);
  }

  await test.step('Data and a study are imported, and the study is edited', async () => {
    await asks('File › New project…', 'New project');
    await asks('Study › New study…', 'New study');
    for (const name of ['a.csv', 'b.csv', 'huge.csv']) writeFileSync(join(home, name), `t (s),${name[0]}\n1,2\n2,3\n`);
    truncateSync(join(home, 'huge.csv'), 25e6);
    await willChoose('a.csv', 'huge.csv', 'gone.csv', 'b.csv');
    await click('File › Import data…');
    for (const name of ['a.csv', 'b.csv']) await expect(page.getByRole('main')).toContainText(name);
    await expect(page.getByText('huge.csv is over 24 MB')).toBeVisible();
    await expect(page.getByText('gone.csv is not a file')).toBeVisible();

    writeFileSync(join(home, 'slit.json'), JSON.stringify(study));
    await willChoose('slit.json');
    await shows('File › Import study…', 'Slit');
    await willChoose('out.json');
    await click('File › Export study…');
    await expect(page.getByText('Exported to')).toContainText('out.json');
    await asks('Study › Rename…', 'Rename study');
    await shows('Study › Duplicate', 'Slit copy');
    await shows('Edit › Undo', 'Slit');
    await shows('Edit › Redo', 'Slit copy');
    await shows('Study › Delete study', 'Slit');
  });

  await test.step('It is run', async () => {
    await asks('Run › Run on the cluster…', 'Run on the cluster');
    await click('Run › Run study');
    await expectState(page, 'Finished');
    for (const tab of ['Plots', 'Summary', 'Convergence', 'Study as run', 'Overview', 'Log']) {
      await click(`View › ${tab}`);
      await expect(page.getByRole('tab', { selected: true })).toContainText(tab);
    }
    await asks('Run › Extend run…', 'Extend run 1');
    await asks('Run › Check convergence…', 'Check the convergence of run 1');
    await asks('Run › Calibrate forecasts…', 'Calibrate forecasts');
    await asks('Run › Export results…', 'Export Run 1');
    await shows('Run › Delete run', 'Slit');

    await field(page, 'time.duration').fill('1e9');
    await click('Run › Run study');
    await click('View › Log');
    for (const [n, start] of [null, 'Run › Resume run'].entries()) {
      if (start) await click(start);
      await expect(page.getByRole('log').getByText(/ steps on /)).toHaveCount(n + 1);
      await click('Run › Cancel run');
      await expectState(page, 'Cancelled');
    }
  });

  await test.step('Pages, themes and help', async () => {
    for (const title of ['Data and materials', 'History', 'Trash']) await shows(`View › ${title}`, title);
    await click('View › Figures');
    await expect(page.getByRole('main')).toContainText(/figures/i);
    await expect(heading.filter({ hasText: 'Trash' })).toBeHidden();
    await shows('View › Welcome and examples', 'Coilflow');
    for (const title of ['Manual', 'Validation']) await shows(`Help › ${title}`, title);
    await asks('Help › Shortcuts and version', 'Shortcuts and version');
    for (const theme of ['Dark', 'Light', 'System']) {
      await click(`View › ${theme} theme`);
      await expect.poll(() => app.evaluate(({ nativeTheme }) => nativeTheme.themeSource)).toBe(theme.toLowerCase());
    }
  });

  await test.step('The project is closed, and opened in both ways', async () => {
    const reopenings = {
      'File › Open project…': () => willChoose('projects/My project').then(() => click('File › Open project…')),
      'File › Open recent': () =>
        app.evaluate(({ Menu }) => {
          const file = Menu.getApplicationMenu().items.find(({ label }) => label === '&File');
          file.submenu.items.find(({ label }) => label === 'Open recent').submenu.items[0].click();
        }),
    };
    for (const [path, reopen] of Object.entries(reopenings)) {
      await click('File › Close project');
      await expect(page).toHaveTitle('Coilflow');
      await reopen();
      await expect(page).toHaveTitle('My project – Coilflow');
      clicked.add(path);
    }
  });

  // A Mac has Quit in the menu of the application.
  const own = ROLES.filter((role) => role !== 'quit' || process.platform !== 'darwin');
  expect(new Set(await app.evaluate(listItems))).toEqual(new Set([...clicked, ...own]));
});
