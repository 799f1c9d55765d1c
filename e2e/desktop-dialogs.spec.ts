/** The desktop app's own dialogs. A test cannot click them, so it sees what they are asked to show, and answers for them. */
import { once } from 'node:events';
import { mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { button, expectState, field, pickExample, startEndlessRun, stepReached } from './support/steps.ts';
import { expect, test } from './support/test.ts';

/** Gives the options of the one dialog that `action` opens. A box is answered by the words on a button. */
async function answering(app, method, answer, action) {
  await app.evaluate(
    ({ dialog }, [name, result]) => {
      globalThis.asked = undefined;
      const respond = (options) => {
        globalThis.asked = options;
        return typeof result === 'string' ? { response: options.buttons.indexOf(result) } : result;
      };
      dialog[name] = (_, options) =>
        name.endsWith('Sync') ? respond(options).response : Promise.resolve(respond(options));
    },
    [method, answer],
  );
  await action();
  await expect.poll(() => app.evaluate(() => globalThis.asked)).toBeDefined();
  return app.evaluate(() => globalThis.asked);
}

const moduli = 'w (rad/s),G\' (Pa),G" (Pa)\n0.5,2,4\n1,5,5\n2,8,4\n3,9,3\n';
const fit = {
  coilflow: 1,
  kind: 'rheometry',
  units: 'physical',
  fit: { model: 'oldroyd-b', modes: 1, data: [{ file: 'moduli.csv', test: 'oscillation' }] },
};

test('studies, projects and results are opened and saved through them, and a dismissed one does nothing', async ({
  launch,
  home,
}) => {
  const { app, page, menu } = await launch();
  const [desk, dismissed] = [join(home, 'desk'), { canceled: true, filePaths: [], filePath: '' }];
  mkdirSync(desk);
  writeFileSync(join(desk, 'moduli.csv'), moduli);
  writeFileSync(join(desk, 'My fit.json'), `// Of 3 May\n${JSON.stringify(fit)}`);

  const importStudy = () => menu('File', 'Import study…');
  expect(await answering(app, 'showOpenDialog', dismissed, importStudy)).toMatchObject({
    title: 'Import study',
    properties: ['openFile'],
    filters: [{ extensions: ['json', 'jsonc', 'coilflow'] }, { extensions: ['*'] }],
  });
  await expect(page.getByText('No project is open')).toBeVisible();
  await answering(app, 'showOpenDialog', { filePaths: [join(desk, 'My fit.json')] }, importStudy);
  await expect(field(page, 'fit.data.0.file')).toHaveValue('data/moduli.csv');

  const exportStudy = () => menu('File', 'Export study…');
  expect(await answering(app, 'showSaveDialog', dismissed, exportStudy)).toMatchObject({ defaultPath: 'my-fit.json' });
  await answering(app, 'showSaveDialog', { filePath: join(desk, 'nowhere/out.json') }, exportStudy);
  await expect(page.getByText(/out.json could not be written/)).toBeVisible();
  await answering(app, 'showSaveDialog', { filePath: join(desk, 'out.json') }, exportStudy);
  await expect(page.getByText('Exported to')).toBeVisible();
  const [comment, ...lines] = readFileSync(join(desk, 'out.json'), 'utf8').split('\n');
  expect([comment, JSON.parse(lines.join('\n')).files]).toEqual(['// Of 3 May', { 'data/moduli.csv': moduli }]);

  await button(page, 'Run').click();
  await expectState(page, 'Finished');
  await menu('Run', 'Export results…');
  await page.getByRole('dialog').locator('label:has([value="csv"])').click();
  const exportResults = () => page.getByRole('dialog').getByRole('button', { name: 'Export…' }).click();
  await answering(app, 'showOpenDialog', dismissed, exportResults);
  await answering(app, 'showOpenDialog', { filePaths: [desk] }, exportResults);
  await expect(page.getByRole('dialog')).toBeHidden();
  expect(readdirSync(desk).sort()).toEqual(['0001-my-fit-csv', 'My fit.json', 'moduli.csv', 'out.json']);

  const open = () => menu('File', 'Open project…');
  expect(await answering(app, 'showOpenDialog', dismissed, open)).toMatchObject({
    title: 'Open project',
    defaultPath: join(home, 'projects'),
    properties: expect.arrayContaining(['openDirectory']),
  });
  await answering(app, 'showOpenDialog', { filePaths: [desk] }, open);
  await expect(page.getByText('is not a project')).toBeVisible();
  await expect(page).toHaveTitle('My project – Coilflow');
  await menu('File', 'Close project');
  await expect(page).toHaveTitle('Coilflow');
  await answering(app, 'showOpenDialog', { filePaths: [join(home, 'projects/My project')] }, open);
  await expectState(page, 'Finished');
});

test('quitting during a run asks first, and then keeps its checkpoint and the last keystroke', async ({ launch }) => {
  const { page, app } = await launch();
  await pickExample(page);
  await startEndlessRun(page);
  const quit = () => app.evaluate((electron) => electron.app.quit());
  expect(await answering(app, 'showMessageBox', 'Keep running', quit)).toMatchObject({
    message: 'A run is still going. Stop it and quit?',
    buttons: ['Stop and quit', 'Keep running'],
    cancelId: 1,
  });
  const step = await stepReached(page);
  await expect.poll(() => stepReached(page)).toBeGreaterThan(step);

  await app.evaluate(({ dialog }) => (dialog.showMessageBox = async () => ({ response: 0 })));
  await button(page, 'Edit study').click();
  await field(page, 'polymer.beads').fill('24');
  await page.getByRole('radio', { name: 'JSON' }).click();
  await Promise.all([once(app.process(), 'exit'), quit()]);

  const { page: reopened } = await launch();
  await expect(reopened.getByLabel('Study as JSON')).toHaveValue(/"beads": 24/);
  await reopened.getByRole('treeitem', { name: 'Run 1 Interrupted' }).click();
  await expect(reopened.getByText('Resume carries on from its last checkpoint')).toBeVisible();
  expect(await stepReached(reopened)).toBeGreaterThan(step);
});

test('quitting with an edit that cannot be stored asks first', async ({ launch }) => {
  const { page, app } = await launch();
  await pickExample(page);
  // The host's store is locked to it, so a full disk is played by refusing the call.
  await app.evaluate(({ ipcMain }) => {
    const [answer] = ipcMain.listeners('coilflow:call');
    ipcMain.removeAllListeners('coilflow:call');
    globalThis.isFull = true;
    ipcMain.on('coilflow:call', (event, id, method, parameters) =>
      globalThis.isFull && method === 'edits.save'
        ? event.sender.send('coilflow:message', { id, reply: { ok: false, message: 'The disk is full.' } })
        : answer(event, id, method, parameters),
    );
  });
  await field(page, 'polymer.beads').fill('24');
  await expect(page.getByRole('button', { name: 'Not saved' })).toBeVisible();
  // Playwright would answer for the window.
  page.on('dialog', () => {});
  const quit = () => app.evaluate((electron) => electron.app.quit());
  expect(await answering(app, 'showMessageBoxSync', 'Keep working', quit)).toMatchObject({
    message: 'Some edits could not be saved.',
  });
  await app.evaluate(() => (globalThis.isFull = false));
  await page.getByRole('button', { name: 'Not saved' }).click();
  await expect(page.getByTestId('save-status')).toHaveText('Saved');
});
