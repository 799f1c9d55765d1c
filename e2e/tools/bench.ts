// `npm run bench:app`: how the workbench's own speed depends on the size of what it shows. Ratios are within this run.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { tableToCsv } from '../../engine/formats/csv.ts';
import { Project } from '../../main/projects/project.ts';
import { openTab, runDropped } from '../support/steps.ts';
import { heldAfterOpenings, openLargeScene, timeLayers } from './bench-scene.ts';
import { withWorkbench } from './session.ts';

const rheometry = (name) => ({
  name,
  kind: 'rheometry',
  fluid: { solventViscosity: 0, modes: [{ model: 'oldroyd-b', modulus: 1, relaxationTime: 1 }] },
  flow: { type: 'shear', rate: 1 },
  time: { duration: 1 },
});

const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];
const milliseconds = (time) => `${time.toFixed(0)} ms`;

function report(label, [small, large], most, format = milliseconds) {
  const verdict = most === undefined ? '    ' : large <= most * small ? 'met ' : 'MISS';
  console.log(`${verdict}  ${label}: ${format(large)} against ${format(small)}, ${(large / small).toFixed(2)} times`);
  if (verdict === 'MISS') process.exitCode = 1;
}

function projectOf(folder, runs) {
  const project = Project.create(folder);
  project.atOnce(() => {
    const studies = Array.from({ length: 10 }, (_, n) =>
      project.studies.add({ coilflow: 1, ...rheometry(`Study ${n}`) }),
    );
    for (let run = 0; run < runs; run++) {
      const { id, draft } = studies[run % studies.length];
      project.runs.update(project.addRun(id, { study: draft, numerics: 1, fingerprint: '' }).id, { state: 'finished' });
    }
  });
  project.close();
  return folder;
}

/** From a click in the list of recent projects until the tree is on the screen. */
async function timeOpening({ page, menu, openProject }, folder, name) {
  await openProject(folder);
  const times = [];
  for (let round = 0; round < 7; round++) {
    await page.getByRole('treeitem').first().waitFor();
    await menu('File', 'Close project');
    const recent = page.getByRole('region', { name: 'Recent projects' }).getByRole('button', { name }).first();
    times.push(
      await recent.evaluate(async (button) => {
        const start = performance.now();
        button.click();
        do await new Promise(requestAnimationFrame);
        while (!document.querySelector('[role="treeitem"]'));
        return performance.now() - start;
      }),
    );
  }
  return median(times);
}

/** From a key until the screen has been painted after `answered` has changed. */
const timeKeys = async (target, keys, answered) =>
  median(
    await target.evaluate(
      async (element, [pressed, selector]) => {
        const times = [];
        for (const key of pressed) {
          const changed = new Promise((resolve) => {
            if (selector) new MutationObserver(resolve).observe(document.querySelector(selector), { attributes: true });
            else requestAnimationFrame(resolve);
          });
          const start = performance.now();
          element.dispatchEvent(new KeyboardEvent('keydown', { key, bubbles: true }));
          await changed;
          await new Promise(requestAnimationFrame);
          times.push(performance.now() - start);
        }
        return times;
      },
      [keys, answered],
    ),
  );

async function timeZooming(page, project, number, points) {
  await runDropped(page, rheometry(`Series ${points}`));
  await openTab(page, 'Log');
  const time = Array.from({ length: points }, (_, n) => n / points);
  const viscosity = time.map((at, n) => Math.sin(20 * at) + Math.sin(n * n));
  writeFileSync(join(project, `runs/000${number}-series-${points}/series.csv`), tableToCsv({ time, viscosity }));
  await openTab(page, 'Plots');
  return timeKeys(page.getByTestId('plot-viscosity').getByRole('application'), '+-+-+-+++---+-+'.split(''));
}

async function timeTurning(page, chains) {
  await runDropped(page, {
    name: `Crowd ${chains}`,
    kind: 'brownian',
    polymer: { beads: 10, spring: { law: 'hookean' } },
    domain: { type: 'periodic', chains, concentration: 0.3 },
    time: { duration: 0.4, step: 0.1, averageFrom: 0 },
    output: { frames: 1 },
  });
  await page.locator('[data-settled="true"]').waitFor();
  return timeKeys(page.getByTestId('viewer-canvas'), Array(15).fill('ArrowLeft'), '.viewer-canvas canvas');
}

await withWorkbench(async ({ page }) => {
  await openLargeScene(page);
  const turns = await timeLayers(page, async () => ({
    time: await timeKeys(page.getByTestId('viewer-canvas'), Array(24).fill('ArrowLeft'), '.viewer-canvas canvas'),
    width: await page.locator('.viewer-canvas canvas').evaluate(({ width }) => width),
  }));
  const [times, widths] = ['time', 'width'].map((part) =>
    turns.map((rounds) => median(rounds.map((round) => round[part]))),
  );
  report('Turning five layers on 128³ cells, and the volume alone', times, 1.5);
  report('The width of its drafts, and of those of five layers', widths.toReversed(), 1, (width) => `${width} pixels`);

  const held = await heldAfterOpenings(page);
  const objects = held.map((each) => Object.values(each.objects).reduce((sum, count) => sum + count));
  report(
    'Memory after 55 openings of that scene, and 5',
    held.map(({ bytes }) => bytes),
    1.05,
    (bytes) => `${(bytes / 1e6).toFixed(1)} MB`,
  );
  report('WebGL objects', objects, 1, String);
  report(
    'WebGL contexts',
    held.map(({ lost }) => lost.length),
    1,
    String,
  );
});

await withWorkbench(async (host, home) => {
  const { page, menu } = host;
  const opening = [];
  for (const [name, runs] of Object.entries({ few: 50, many: 5000 }))
    opening.push(await timeOpening(host, projectOf(join(home, name), runs), new RegExp(`^${name}`)));
  report('Opening 5,000 runs, and 50', opening, 2);

  await menu('File', 'Close project');
  await page.getByText('No project is open').waitFor();
  const project = join(home, 'projects/My project');
  report('Zooming on 10⁶ points, and 10³', [
    await timeZooming(page, project, 1, 1e3),
    await timeZooming(page, project, 2, 1e6),
  ]);
  report('Turning 10⁵ beads, and 10³', [await timeTurning(page, 100), await timeTurning(page, 10_000)]);
});
