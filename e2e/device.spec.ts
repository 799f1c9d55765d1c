// The first test follows docs/tutorial-device.md. With COILFLOW_PICTURES=1 it also retakes that page's screenshots.
import { colouredShare, photograph } from './support/pixels.ts';
import { button, dropFiles, expectState, field, openTab, takePicture } from './support/steps.ts';
import { expect, test } from './support/test.ts';

const sketch = (page) => page.getByTestId('sketch');
const check = (page) => page.getByRole('complementary', { name: 'Check' });

/** Where a point of the drawing, in micrometres, is on the screen. */
async function pixelOf(page, [x, y]) {
  await sketch(page).scrollIntoViewIfNeeded();
  const box = await sketch(page).boundingBox();
  const [centreX, centreY, scale] = (await sketch(page).getAttribute('data-view')).split(',').map(Number);
  return [box.x + box.width / 2 + scale * (1e-6 * x - centreX), box.y + box.height / 2 - scale * (1e-6 * y - centreY)];
}

/** A little off, as a hand is. */
async function clickAt(page, point) {
  const [x, y] = await pixelOf(page, point);
  await page.mouse.click(x + 2, y - 1);
}

async function newDevice({ page, menu }) {
  await menu('Study', 'New study…');
  const dialog = page.getByRole('dialog');
  await dialog.getByRole('textbox').fill('My chip');
  await dialog.getByText(/^Continuum flow/).click();
  await dialog.getByText(/^Physical units/).click();
  await dialog.getByRole('button', { name: 'Create' }).click();
  await field(page, 'geometry').selectOption('Device');
}

async function geometryOf(page) {
  await check(page).getByRole('radio', { name: 'JSON' }).click();
  return JSON.parse(await check(page).getByRole('textbox').inputValue()).geometry;
}

/** Of one Maxwell mode with G = 0.5 Pa and λ = 0.02 s, in a solvent of 0.005 Pa s. */
const moduli = [
  'Angular frequency (rad/s),Storage modulus (Pa),Loss modulus (Pa)',
  ...[2, 5, 10, 20, 50, 100, 200, 500].map((w) => {
    const x = 0.02 * w;
    return [w, (0.5 * x * x) / (1 + x * x), (0.5 * x) / (1 + x * x) + 0.005 * w].join();
  }),
].join('\n');

test('a T-junction is drawn with the pointer, and a fitted fluid is pumped through it', async ({ launch }) => {
  const host = await launch();
  const { page } = host;

  await test.step('Fit the fluid', async () => {
    await dropFiles(page, { 'solution.csv': moduli });
    await button(page, 'Fit a fluid…').click();
    await page.getByRole('button', { name: 'Create the study' }).click();
    await button(page, 'Run').click();
    await button(page, 'Save as a material…').click();
    await page.getByRole('dialog').getByRole('button', { name: 'Save' }).click();
    await expect(page.getByText(/^Saved as solution/)).toBeVisible();
  });

  await test.step('Draw the chip', async () => {
    await newDevice(host);
    await button(page, 'Materials').click();
    await page.getByRole('menuitem', { name: 'solution', exact: true }).click();
    const outline = [
      [0, -50],
      [500, -50],
      [500, -300],
      [600, -300],
      [600, 300],
      [500, 300],
      [500, 50],
      [0, 50],
    ];
    for (const point of [...outline, outline[0]]) await clickAt(page, point);
    for (const middle of [
      [0, 0],
      [550, -300],
      [550, 300],
    ])
      await clickAt(page, middle);
    await clickAt(page, [0, 0]);
    await field(page, 'geometry.ports.0.flowRate').fill('10 µL/min');
    await expect(check(page)).toContainText('a planar flow has no depth to spread it over');
    await field(page, 'geometry.depth').fill('2 mm');

    await button(page, 'Select').click();
    for (const corner of [outline[1], outline[6]]) {
      await clickAt(page, corner);
      await page.getByLabel('Corner radius').fill('20 um');
    }
    await expect(check(page)).toContainText('the friction of the floor and the lid is left out');
    await expect(page.getByTestId('sketch-mesh')).toHaveAttribute('data-shade', 'weissenberg');
    await page.locator('.sketch').evaluate((element) => element.scrollIntoView({ block: 'start' }));
    await takePicture(page, 'tutorial-sketch');
  });

  await test.step('Run it', async () => {
    await button(page, 'Run').click();
    await expectState(page, 'Finished');
    expect(colouredShare(await photograph(page, '0:psd'))).toBeGreaterThan(0.04);
    await takePicture(page, 'tutorial-psd');
    await openTab(page, 'Summary');
    // The two arms are alike.
    await expect(page.getByRole('row', { name: /^Flow rate into port 2/ })).toContainText(
      /−(5\.000|4\.999)\d*.*µL\/min/,
    );
    await expect(page.getByRole('row', { name: /^Median residence time/ })).toBeVisible();
    await expect(button(page, 'Run in 3D')).toBeVisible();
  });
});

test('a device is drawn, mended and undone by keyboard, and taken from a template and a file', async ({ launch }) => {
  const host = await launch();
  const { page } = host;
  const press = async (...keys) => {
    for (const key of keys) await page.keyboard.press(key);
  };
  await newDevice(host);

  await test.step('typed points, with one out of order', async () => {
    await sketch(page).focus();
    for (const text of ['0, 0', '0.6 mm < 0', '0, 200', '@600, 0']) {
      await page.keyboard.type(text);
      await press('Enter');
    }
    await press('Escape');
    await expect(check(page)).toContainText('Crosses or touches itself at (300 µm, 100 µm)');
    await expect(page.getByTestId('sketch-fault')).toBeVisible();
    for (const _ of [1, 2]) await host.menu('Edit', 'Undo');
    await expect(page.getByTestId('sketch-fault')).toHaveCount(0);
    await press('d');
    for (const text of ['600, 200', '@-600, 0']) {
      await page.keyboard.type(text);
      await press('Enter');
    }
    await press('Escape', 'p', 'Shift+N', 'Enter', 'n', 'n', 'Enter', 'v', 'n', 'ArrowUp', 'r');
    await page.keyboard.type('30 um');
    expect(await geometryOf(page)).toMatchObject({
      outline: [
        ['0 um', '0 um'],
        ['600 um', '0 um'],
        ['600 um', '250 um'],
        ['0 um', '200 um'],
      ],
      ports: [{ edge: 4 }, { edge: 2, pressure: '0 Pa' }],
      corners: [{ point: 3, radius: '30 um' }],
    });
  });

  await test.step('a template, and a drag that is one step of the history', async () => {
    await button(page, 'Template…').click();
    await page.getByRole('combobox', { name: 'Template' }).selectOption('Pillar array');
    await page.getByLabel('Depth of the chip').fill('40');
    await page.getByRole('button', { name: 'Draw it' }).click();
    await expect(page.getByRole('dialog')).toHaveCount(0);
    await page.mouse.move(...(await pixelOf(page, [-400, 150])));
    await page.mouse.down();
    await page.mouse.move(...(await pixelOf(page, [-250, 150])), { steps: 4 });
    await page.mouse.up();
    await expect.poll(async () => (await geometryOf(page)).outline[0]).toEqual(['-250 um', '0 um']);
    await button(page, 'Undo').click();
    await button(page, 'Run in 3D, with floor and lid').click();
    expect(await geometryOf(page)).toMatchObject({ span: '40 um', outline: { 0: ['-400 um', '0 um'] } });
  });

  await test.step('a drawing with a gap, and a frame on a layer of its own', async () => {
    const svg = `<svg xmlns="http://www.w3.org/2000/svg" width="2mm" height="1mm" viewBox="0 0 2000 1000">
      <g id="frame"><rect width="2000" height="1000"/></g>
      <g id="channel"><path d="M100 400H1900V600H100V401"/><circle cx="1000" cy="500" r="40"/></g></svg>`;
    const choosing = page.waitForEvent('filechooser');
    await button(page, 'Import…').click();
    await (await choosing).setFiles({ name: 'chip.svg', mimeType: 'image/svg+xml', buffer: Buffer.from(svg) });
    const dialog = page.getByRole('dialog');
    await dialog.getByText('frame', { exact: true }).click();
    await expect(dialog).toContainText('1.8 mm × 200 µm, with 4 edges and 1 hole.');
    await expect(dialog).toContainText('Closed 1 small gap');
    await dialog.getByRole('button', { name: 'Import' }).click();
    expect((await geometryOf(page)).holes).toEqual([
      { type: 'circle', center: ['1000 um', '500 um'], radius: '40 um' },
    ]);
  });
});
