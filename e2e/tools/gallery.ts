// `npm run gallery -- RUNS [EXAMPLE…]`: the first picture of each example, with no hand on the controls, for its card and
// for docs/gallery.md. Examples that are not yet in the folder RUNS are run into it. It fails if one ends with a warning.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { format, resolveConfig } from 'prettier';
import { chartModel } from '../../engine/display/chart-model.ts';
import { chartSvg } from '../../engine/display/chart-svg.ts';
import { sweepCharts } from '../../engine/display/report.ts';
import { plottableParameters } from '../../engine/display/sweep-axis.ts';
import { likeliestResult } from '../../engine/display/sweep-table.ts';
import { readCharts } from '../../engine/run/export/read-run.ts';
import { studyKinds } from '../../engine/run/kinds.ts';
import { chooseFromMenu } from '../support/steps.ts';
import { exampleIds, projectOf, runOf, studyOf } from './example-runs.ts';
import { withWorkbench } from './session.ts';

const [WIDTH, HEIGHT, PAGE] = [1040, 520, 'docs/gallery.md'];

async function firstPlot({ folder, sweep, record }) {
  const charts = sweep
    ? sweepCharts(sweep, plottableParameters(sweep)[0], likeliestResult(sweep))
    : await readCharts(folder, record);
  return charts
    .slice(0, 1)
    .map((chart) => `data:image/svg+xml,${encodeURIComponent(chartSvg(chart.title, chartModel(chart)))}`);
}

async function firstView({ page, download }, home, number) {
  await page.getByRole('treeitem', { name: new RegExp(`^Run ${number}\\b`) }).click();
  await page.locator('[data-testid="viewer"][data-settled="true"]').waitFor();
  const image = await download(
    () => chooseFromMenu(page.getByRole('main'), 'Export the view', '2000 pixels'),
    join(home, 'view.png'),
  );
  return `data:image/png;base64,${image.toString('base64')}`;
}

/** Side by side, each without its blank margins, as a JPEG. */
const card = (page, sources) =>
  page.evaluate(
    async ([addresses, width, height]) => {
      const penOf = (size) => Object.assign(document.createElement('canvas'), size).getContext('2d');
      const pen = penOf({ width, height });
      Object.assign(pen, { fillStyle: '#fff', imageSmoothingQuality: 'high' }).fillRect(0, 0, width, height);
      for (const [n, src] of addresses.entries()) {
        const image = Object.assign(new Image(), { src });
        await image.decode();
        const size = { width: 2000, height: Math.round((2000 * image.height) / image.width) };
        const whole = penOf(size);
        whole.drawImage(image, 0, 0, size.width, size.height);
        const { data } = whole.getImageData(0, 0, size.width, size.height);
        let [left, top, right, bottom] = [Infinity, Infinity, 0, 0];
        for (let at = 0; at < data.length; at += 4) {
          if (Math.min(data[at], data[at + 1], data[at + 2]) > 240) continue;
          const [x, y] = [(at / 4) % size.width, Math.floor(at / 4 / size.width)];
          [left, top, right, bottom] = [
            Math.min(left, x),
            Math.min(top, y),
            Math.max(right, x + 1),
            Math.max(bottom, y + 1),
          ];
        }
        const [room, across, down] = [width / addresses.length, right - left, bottom - top];
        const scale = 0.95 * Math.min(room / across, height / down);
        const place = [
          n * room + (room - scale * across) / 2,
          (height - scale * down) / 2,
          scale * across,
          scale * down,
        ];
        pen.drawImage(whole.canvas, left, top, across, down, ...place);
      }
      return pen.canvas.toDataURL('image/jpeg', 0.86).split(',')[1];
    },
    [sources, WIDTH, HEIGHT],
  );

async function writePage() {
  const sections = studyKinds.flatMap(({ kind, label }) => {
    const members = exampleIds.map((id) => ({ id, ...studyOf(id) })).filter((study) => study.kind === kind);
    const entries = members.map(
      ({ id, name, description }) =>
        `### ${name}\n\n${description}\n\n![${name}](../assets/examples/pictures/${id}.jpg)`,
    );
    return entries.length > 0 ? [`## ${label}`, ...entries] : [];
  });
  const opening = `# Gallery

Each example as it first opens, with no control touched: its view, or its first plot, or both where the view has chains alone.
\`npm run gallery\` writes this page. [The view](viewer.md#the-first-picture) says how the first picture is chosen.`;
  writeFileSync(
    PAGE,
    await format([opening, ...sections].join('\n\n'), { ...(await resolveConfig(PAGE)), filepath: PAGE }),
  );
}

const [folder, ...named] = process.argv.slice(2);
if (!folder) throw new Error('Name a folder for the runs: npm run gallery -- RUNS [EXAMPLE…]');
const runs = [];
for (const id of named.length > 0 ? named : exampleIds) runs.push(await runOf(id, folder));
const inSpace = runs.filter(({ record }) => record?.scene && record.frames.length > 0);

await withWorkbench(async (host, home) => {
  await host.page.setViewportSize({ width: 1500, height: 760 });
  await host.openProject(await projectOf(join(home, 'examples'), inSpace));
  for (const run of runs) {
    const view = inSpace.includes(run) ? [await firstView(host, home, inSpace.indexOf(run) + 1)] : [];
    const isField =
      view.length > 0 && (await host.page.getByTestId('viewer').getAttribute('data-drawn')).at(-1) !== ':';
    const picture = await card(host.page, isField ? view : [...view, ...(await firstPlot(run))]);
    writeFileSync(`assets/examples/pictures/${run.id}.jpg`, Buffer.from(picture, 'base64'));
    console.log([run.id, ...run.warnings].join('\n  '));
    if (run.warnings.length > 0) process.exitCode = 1;
  }
});
await writePage();
