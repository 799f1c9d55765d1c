import { join } from 'node:path';
import { field, pickExample } from './support/steps.ts';
import { expect, test } from './support/test.ts';

test('an edit made while the connection is down is kept, and saved when it is back', async ({ launch }) => {
  const { page } = await launch();
  let isUp = true;
  let tunnel;
  await page.routeWebSocket(/\/api$/, (socket) => {
    tunnel = socket;
    return isUp ? void socket.connectToServer() : socket.close();
  });
  await page.reload();
  await pickExample(page);

  isUp = false;
  await tunnel.close();
  await expect(page.getByText('The connection to the server is lost')).toBeVisible();
  await field(page, 'polymer.beads').fill('24');
  await expect(page.getByRole('button', { name: 'Not saved' })).toBeVisible();

  isUp = true;
  await expect(page.getByTestId('save-status')).toHaveText('Saved');
  await page.reload();
  await expect(field(page, 'polymer.beads')).toHaveValue('24');
});

test('the keyboard reaches the commands, the tree, the panes and the folder chooser', async ({ launch }) => {
  const { page } = await launch();
  await pickExample(page);
  await page.keyboard.press('ControlOrMeta+d');
  await expect(page.getByRole('heading', { level: 1 })).toHaveText('Polymer in a channel copy');
  await page.getByRole('treeitem', { selected: true }).press('ArrowUp');
  await page.keyboard.press('Enter');
  await expect(page.getByRole('heading', { level: 1 })).toHaveText('Polymer in a channel');

  const width = async () => (await page.getByRole('complementary', { name: 'Project' }).boundingBox()).width;
  const usual = await width();
  await page.getByRole('separator').press('ArrowRight');
  await expect.poll(width).toBeGreaterThan(usual);
  const widened = await width();
  await page.reload();
  await expect.poll(width).toBeCloseTo(widened, 0);

  await page.keyboard.press('ControlOrMeta+o');
  await expect(page.getByRole('dialog').getByRole('button', { name: 'My project' })).toBeVisible();
});

test('an edit made while the server is dead reaches the next one, whose key the old page never gets', async ({
  launch,
  home,
}) => {
  const { page, killServer, startServer } = await launch();
  await pickExample(page);
  const old = new URL(page.url());
  await killServer();
  await field(page, 'polymer.beads').fill('24');
  await expect(page.getByRole('button', { name: 'Not saved' })).toBeVisible();

  const tab = await page.context().newPage();
  await tab.goto(await startServer('--port', old.port));
  await expect(field(tab, 'polymer.beads')).toHaveValue('24');
  await expect(page.getByTestId('save-status')).toHaveText('Saved');
  await expect(page.getByText('The connection to the server is lost')).toBeVisible();
  expect((await page.request.get(old.href)).status()).toBe(401);
  await tab.close();

  await killServer();
  await field(page, 'polymer.beads').fill('12');
  await page.getByLabel('New address').fill(`Coilflow is at ${await startServer()}`);
  await page.getByRole('button', { name: 'Open', exact: true }).click();
  await expect(page.getByText('The connection to the server is lost')).toBeHidden();
  await expect(field(page, 'polymer.beads')).toHaveValue('12');
  expect(page.url()).not.toContain('#');

  await killServer();
  await page.goto(await startServer('--project', join(home, 'misspelt')));
  await expect(page.getByText(/no project in .*misspelt, so a new and empty one/)).toBeVisible();
});
