import { beforeEach, expect, test, vi } from 'vitest';
import { chartModel } from '../../engine/display/chart-model.ts';
import { chartThemes, curveColours } from '../../engine/display/chart-theme.ts';
import { overlaidCharts } from '../../engine/display/chart.ts';
import { quantityKey } from '../../engine/display/colour-keys.ts';
import { imageOf } from '../../engine/display/html.ts';
import { useStore } from '../state/store.ts';
import { takeStep } from '../state/undo.ts';
import { savedView, saveView } from '../state/views.ts';
import { parseSettings } from './chart-settings.ts';
import { formOf, saveEdits, settingsOf } from './plot-form.ts';
import { shownChart } from './shown-chart.ts';

vi.mock('../host/host.ts', () => ({ call: async () => {}, messageOf: String }));
vi.mock('../state/toasts.ts', () => ({ toast() {} }));
beforeEach(() => useStore.setState({ project: { views: {}, studies: [], sweeps: [], runs: [] } }));

const curve = (id) => ({ id, label: id, colourKey: quantityKey(id), x: [1e-6, 2e-6], y: [1, 2] });
const plain = {
  id: 'p',
  title: 'Drag',
  x: { label: 'Gap', unit: 'm' },
  y: { label: 'Drag', unit: '' },
  series: [curve('drag'), curve('lift')],
};

const shown = async (owner = 'a', chart = plain) => (await shownChart(owner, chart)).chart;

/** As the dialog does. */
async function edit(change) {
  const settings = parseSettings(savedView('chart/a/p'));
  const opened = formOf(await shown(), settings);
  const form = { ...opened, ...change(opened) };
  saveEdits('chart/a/p', settingsOf(form, opened, settings), form.colours);
}

const first = { version: 1, yLog: true, hidden: ['lift'], formulas: ['2*x'], measured: [], zoom: { y: [1, 3] } };

test('settings of the first version open whole, and outlast an edit', async () => {
  saveView('chart/a/p', first);
  const kept = { y: { log: true }, hidden: ['lift'], theories: [{ label: '2*x' }], zoom: first.zoom };
  expect(await shown()).toMatchObject(kept);
  await edit(() => ({ title: 'Mine' }));
  expect(savedView('chart/a/p')).toMatchObject({ ...first, version: 2, title: 'Mine' });
});

test('a comparison of the first version still hides the curve that it hid', async () => {
  const [chart] = overlaidCharts(
    ['a', 'b'].map((id, n) => ({ run: { id, number: n + 1 }, name: id, charts: [plain] })),
  );
  saveView(`chart/a/${chart.id}`, { version: 1, hidden: ['1/drag'] });
  const { curves } = chartModel(await shown('a', chart));
  expect(curves.filter(({ hidden }) => hidden).map(({ label }) => label)).toEqual(['b: drag']);
});

test('edits reach a report, a colour follows its quantity, and one undo takes both back', async () => {
  const before = imageOf(await shown());
  await edit(({ x }) => ({
    title: 'Mine',
    x: { ...x, title: 'Width', low: '0', high: '40' },
    curves: { drag: { label: 'Ours', line: 'dotted' } },
    colours: { 'quantity/drag': '#123456' },
  }));
  expect((await shown()).limits.x).toEqual({ low: 0, high: expect.closeTo(40e-6, 12) });
  const svg = imageOf(await shown());
  for (const text of ['Mine', 'Width (µm)', '40', 'Ours']) expect(svg).toContain(`>${text}</text>`);
  expect(svg).toContain('stroke="#123456" stroke-width="1.5" stroke-dasharray="1.5 3"');
  const elsewhere = await shown('b', { ...plain, id: 'q', series: [curve('drag')] });
  expect(curveColours(elsewhere.series, chartThemes.dark)).toEqual(['#123456']);
  await takeStep('undo');
  expect(imageOf(await shown())).toBe(before);
  await takeStep('redo');
  expect(imageOf(await shown())).toBe(svg);
});

test.each([
  [{ low: '1,5' }, '“1,5” is no end for x'],
  [{ low: '3', high: '2' }, 'must rise'],
  [{ low: '0', log: true }, 'cannot reach 0'],
])('the range %j is refused', async (typed, message) => {
  await expect(edit(({ x }) => ({ x: { ...x, ...typed } }))).rejects.toThrow(message);
  expect(savedView('chart/a/p')).toBeUndefined();
});

test.each([
  ['chart/a/p', { version: 3, axes: [] }],
  ['colours', { version: 2, palette: [] }],
])('a newer %s is announced, and never written over', async (key, newer) => {
  saveView(key, newer);
  expect((await shown()).problems).toEqual([expect.stringContaining('newer Coilflow')]);
  await expect(edit(() => ({ colours: { 'quantity/drag': '#123456' } }))).rejects.toThrow('newer Coilflow');
  expect(savedView(key)).toEqual(newer);
});
