/** The viewer's part of `npm run bench:app`: a scene of five layers on 128³ cells, turned, and opened again and again. */
import { bytesHeld, countGraphics, graphicsHeld } from '../support/graphics.ts';
import { addLayer, hideLayers, selectLayer, settled, showLayer } from '../support/layers.ts';
import { openTab, runDropped } from '../support/steps.ts';

const OTHERS = ['Slice', 'Streamlines', 'Solids', 'Isosurface'];

/** A sphere in a duct, soon after the flow has started. It ends with all five layers showing. */
export async function openLargeScene(page) {
  await page.getByText('No project is open').waitFor();
  await countGraphics(page);
  await runDropped(page, {
    name: 'Large',
    kind: 'lattice',
    units: 'lattice',
    solvent: { viscosity: 1, temperature: 0 },
    domain: { type: 'duct', size: [128, 128, 128], obstacles: [{ type: 'sphere', center: [64, 64, 64], radius: 20 }] },
    flow: { type: 'poiseuille', pressureGradient: 1e-5 },
    time: { duration: 300 },
    output: { frames: 1 },
  });
  await addLayer(page, 'Isosurface');
  await addLayer(page, 'Volume');
  await selectLayer(page, 'Streamlines');
  await page.getByLabel('Where').selectOption('null');
  await settled(page);
}

/** By turns, so that a drift of the machine falls on both. `timeTurns` gives the time of a turn, and the width that it was drawn at. */
export async function timeLayers(page, timeTurns) {
  const [alone, five] = [[], []];
  for (let round = 0; round < 7; round++) {
    await hideLayers(page, ...OTHERS);
    await settled(page);
    alone.push(await timeTurns());
    for (const name of OTHERS) await showLayer(page, name);
    await settled(page);
    five.push(await timeTurns());
  }
  return [alone, five];
}

/** What the page holds after five openings, and after fifty more. */
export async function heldAfterOpenings(page) {
  const held = [];
  for (const openings of [5, 50]) {
    for (let opening = 0; opening < openings; opening++) {
      await openTab(page, 'Log');
      await openTab(page, 'Overview');
      await settled(page);
    }
    held.push({ ...(await graphicsHeld(page)), bytes: await bytesHeld(page) });
  }
  return held;
}
