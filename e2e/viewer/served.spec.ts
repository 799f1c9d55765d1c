/** Views and plots where the connection can be cut, and where a test can see the names of the files that are saved. */
import { globSync, readFileSync, truncateSync } from 'node:fs';
import { join } from 'node:path';
import { addLayer } from '../support/layers.ts';
import { changedShare, photograph } from '../support/pixels.ts';
import { chooseFromMenu, openTab, runDropped } from '../support/steps.ts';
import { expect, test } from '../support/test.ts';

/** It starts from rest, so each of its five frames is faster than the one before. */
const sphere = {
  name: 'A sphere in a duct, under a name that is longer than any file should have',
  kind: 'lattice',
  units: 'lattice',
  solvent: { viscosity: 0.1, temperature: 0 },
  domain: { type: 'duct', size: [24, 16, 16], obstacles: [{ type: 'sphere', center: [12, 8, 8], radius: 4 }] },
  flow: { type: 'poiseuille', pressureGradient: 1e-5 },
  time: { duration: 80 },
  output: { frames: 4 },
};

/** With the sphere's run showing as a slice. */
async function start(launch) {
  const host = await launch();
  const { page } = host;
  const line = { isUp: true, socket: undefined };
  await page.routeWebSocket(/\/api$/, (socket) => {
    line.socket = socket;
    return line.isUp ? void socket.connectToServer() : socket.close();
  });
  await page.reload();
  await page.getByRole('main').waitFor();
  await runDropped(page, sphere);

  return {
    ...host,
    plot: page.getByRole('region', { name: 'Mean fluid velocity' }),
    goTo: (frame) => page.getByTestId('viewer-frame').fill(String(frame)),
    async cut() {
      line.isUp = false;
      await line.socket.close();
      await expect(page.getByText('The connection to the server is lost')).toBeVisible();
    },
    mend: () => void (line.isUp = true),
    async saved(action) {
      const [download] = await Promise.all([page.waitForEvent('download'), action()]);
      return { name: download.suggestedFilename(), text: readFileSync(await download.path(), 'utf8') };
    },
  };
}

test('a view and a plot outlast a lost connection, a change of tab and a restart', async ({ launch }) => {
  const { page, plot, goTo, cut, mend, saved } = await start(launch);
  await photograph(page, '4:velocity');
  await goTo(1);
  const unturned = await photograph(page, '1:velocity');
  await page.getByTestId('viewer-canvas').press('+');
  await page
    .getByTestId('viewer-canvas')
    .dragTo(page.getByTestId('viewer-canvas'), { targetPosition: { x: 480, y: 200 } });
  await page.getByTestId('viewer-canvas').blur();
  const turned = await photograph(page, '1:velocity');
  expect(changedShare(turned, unturned)).toBeGreaterThan(0.05);
  await expect(page.getByTestId('save-status')).toHaveText('Saved');
  await cut();
  await chooseFromMenu(plot, 'Axes, overlays and export', 'Overlay a theory…');
  await page.getByRole('dialog').getByRole('textbox').fill('1e-4*sin(x)');
  await page.keyboard.press('Enter');
  await plot.getByRole('application').press('+');
  await expect(page.getByRole('button', { name: 'Not saved' })).toBeVisible();
  await openTab(page, 'Log');
  await openTab(page, 'Overview');
  await expect(plot.getByRole('alert')).toContainText('Could not load');
  await expect(page.getByText('This frame could not be loaded')).toBeVisible();

  mend();
  await photograph(page, '1:velocity');
  await expect(plot.getByRole('button', { name: 'Reset zoom' })).toBeVisible();
  await goTo(3);
  await photograph(page, '3:velocity');
  await goTo(1);
  expect(changedShare(await photograph(page, '1:velocity'), turned)).toBe(0);
  await expect(page.getByTestId('save-status')).toHaveText('Saved');
  await page.reload();
  expect(changedShare(await photograph(page, '1:velocity'), turned)).toBe(0);
  await expect(plot.getByRole('button', { name: 'Reset zoom' })).toBeVisible();
  const table = await saved(() => chooseFromMenu(plot, 'Axes, overlays and export', 'CSV'));
  expect(table.name).toMatch(/^a-sphere.*-run-1-mean-fluid-velocity\.csv$/);
  expect(table.text).toContain('\n1e-4*sin(x),');

  await page.setViewportSize({ width: 1024, height: 640 });
  await addLayer(page, 'Probe');
  const probe = page.getByRole('region', { name: 'Probe' });
  await expect(probe).toContainText(/\d+ points in a solid/);
  await expect(probe).not.toContainText('not finite');
  await photograph(page, '1:velocity');
  await probe.getByRole('application').press('+');
  await expect(probe.getByRole('button', { name: 'Reset zoom' })).toBeVisible();
  await page.getByTestId('viewer-field').selectOption('pressure');
  await expect(probe).toContainText('Pressure');
  await expect(probe.getByRole('button', { name: 'Reset zoom' })).toBeHidden();
});

test('exports need no view on screen, and a damaged frame spoils only itself', async ({ launch, home }) => {
  const { page, menu, goTo, cut, mend, saved } = await start(launch);
  const fromView = (item) => chooseFromMenu(page.getByRole('main'), 'Export the view', item);
  truncateSync(globSync(join(home, '**/frames/fields-00002.vti'))[0], 2000);
  await goTo(1);
  await page.getByRole('button', { name: '2D' }).click();
  await photograph(page, '1:velocity');
  expect((await saved(() => fromView('2000 pixels'))).name).toMatch(/-run-1-velocity-slice-frame-2\.png$/);

  // What is written on each image of the movie passes through an SVG.
  await page.evaluate(() => {
    const decode = Object.getOwnPropertyDescriptor(HTMLImageElement.prototype, 'decode').value;
    window.writings = [];
    HTMLImageElement.prototype.decode = function () {
      window.writings.push(decodeURIComponent(this.src));
      return decode.call(this);
    };
  });
  await cut();
  const movie = await saved(async () => {
    await fromView('Movie');
    await openTab(page, 'Summary');
    mend();
  });
  expect(movie.name).toMatch(/-run-1-velocity-slice\.(mp4|webm)$/);
  await expect(page.getByText('The movie leaves out frame 3')).toBeVisible();
  const bars = (await page.evaluate(() => window.writings)).map((svg) => /<\/g>(<path.*Velocity[^<]*)</s.exec(svg)[1]);
  expect(bars).toEqual(Array(4).fill(bars[0]));

  const report = async () => {
    await menu('Run', 'Export results…');
    return (await saved(() => page.getByRole('dialog').getByRole('button', { name: 'Export…' }).click())).text;
  };
  expect(await report()).toContain('<img alt="The view" src="data:image/png');

  await openTab(page, 'Overview');
  await photograph(page, '1:velocity');
  await page.getByRole('button', { name: 'Layer options' }).click();
  await page.getByLabel('Colour range').selectOption('All frames');
  await expect(page.getByTestId('viewer-notes')).toContainText('The colour range leaves out frame 3');
  await goTo(2);
  await expect(page.getByText(/fields-00002.vti is damaged/)).toBeVisible();
  expect(await report()).toMatch(/The view is left out.*fields-00002.*<svg/s);
});
