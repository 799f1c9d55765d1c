import { expect, test, vi } from 'vitest';
import { servedWorkbench } from '../state/testing/pages.ts';
import { blankFigure } from './figure.ts';

const dumbbells = (rate) => ({
  coilflow: 1,
  kind: 'brownian',
  polymer: { beads: 2, spring: { law: 'fene', b: 50 } },
  flow: { type: 'shear', rate },
  time: { duration: 2, step: 0.05, averageFrom: 0 },
  seed: 1,
});

test('an overlay of two runs states where they differ, and says what has become of one', async () => {
  const served = await servedWorkbench();
  const { call } = served.host;
  const runs = [];
  for (const rate of [1, 7]) {
    const study = await call('study.add', { draft: dumbbells(rate) });
    const { id, number } = await call('run.start', { studyId: study.id });
    runs.push({ id, name: `Run ${number}` });
  }
  const page = {
    ...(await served.openPage()),
    ...(await import('./compose.ts')),
    ...(await import('./saved-figures.ts')),
  };
  await vi.waitUntil(() => page.useStore.getState().project.runs.every(({ state }) => state === 'finished'), 60_000);
  const { plots } = await call('run.record', { id: runs[0].id });
  const { id, x, y } = plots.find((plot) => plot.id === 'viscosity');
  const figure = page.withPanel(blankFigure('Both'), { type: 'overlay', runs, chart: [id, x.unit, y.unit].join('/') });

  const { svg, panels } = await page.compose(figure, 72);
  expect(svg).toMatch(/>Shear rate 1 λ.*>Shear rate 7 λ/s);
  const methods = await page.methodsOf(panels);
  expect(methods).toMatch(
    /“Shear rate 7 \S+” in the figure are those of “Shear rate 1 \S+” in the figure, but for these\. Flow: [^;]*rate 7/,
  );
  expect(methods).toContain('Polymer: beads 2; spring FENE; extensibility b 50. Domain: dilute.');
  expect(methods.match(/Brownian dynamics, with/g)).toHaveLength(1);
  expect(methods).toMatch(/\[1, 2, 3\]\..*\n\[3\] A\. Jain[^\n]*$/s);

  const absence = async () => (await page.compose(figure, 72)).panels[0].drawing.absence;
  await call('trash.put', { type: 'run', ids: [runs[1].id] });
  expect(await absence()).toContain('Run 2 is in the trash');
  await call('trash.empty');
  expect(await absence()).toContain('Run 2 has been deleted');
});
