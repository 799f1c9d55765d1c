import { expect, test } from 'vitest';
import { chartModel } from './chart-model.ts';
import { chartThemes, curveColours } from './chart-theme.ts';
import { chartOf, overlaidCharts } from './chart.ts';
import { sweepChart } from './sweep-table.ts';

const axis = { label: 'Time', unit: '' };

function chartWith(...columns) {
  const plot = {
    id: 'p',
    x: { ...axis, column: 't' },
    y: axis,
    curves: columns.map((column) => ({ column, label: column })),
  };
  return chartOf(plot, Object.fromEntries(['t', ...columns].map((column) => [column, [1, 2]])), { summary: {} });
}

function looksOf(chart, theme = chartThemes.light) {
  const { curves } = chartModel(chart);
  const colours = curveColours(curves, theme);
  return Object.fromEntries(curves.map(({ label, line, marker }, n) => [label, { colour: colours[n], line, marker }]));
}

const countOf = (looks, read) => new Set(Object.values(looks).map(read)).size;

const stresses = ['XX', 'YY', 'ZZ', 'XY', 'YZ', 'XZ'].map((part) => `stress${part}`);

test('a quantity has its colour alone, among others and in any order', () => {
  const together = looksOf(chartWith(...stresses));
  expect(countOf(together, ({ colour }) => colour)).toBe(6);
  expect(looksOf(chartWith(...stresses.toReversed()))).toEqual(together);
  for (const name of stresses) expect(looksOf(chartWith(name))[name]).toEqual(together[name]);
});

test('a fit, its data and a sweep of that result share a colour', () => {
  const fit = looksOf(chartWith('storageModulus', 'storageModulusFitted', 'lossModulus', 'lossModulusFitted'));
  const summary = { lossModulus: { label: 'G″', value: 1, error: 0, unit: '' } };
  const sweep = { parameters: [{ ...axis, values: [1], numbers: [1] }], points: [{ indices: [0], summary }] };
  expect(fit.lossModulusFitted.colour).toBe(fit.lossModulus.colour);
  expect(looksOf(sweepChart(sweep, 0, 'lossModulus'))['G″'].colour).toBe(fit.lossModulus.colour);
  expect(fit.storageModulus.colour).not.toBe(fit.lossModulus.colour);
});

test('curves that come to share a colour differ in their lines', () => {
  const looks = looksOf(chartWith('a', 'b', 'c', 'd', 'e', 'f', 'g', 'h'));
  expect(countOf(looks, ({ colour }) => colour)).toBeLessThan(8);
  expect(countOf(looks, ({ colour, line }) => colour + line)).toBe(8);
});

const compared = (numbers, chart) =>
  overlaidCharts(
    numbers.map((number) => ({ run: { id: `r${number}`, number }, name: `${number}`, charts: [chart] })),
  )[0];

test('a run has its colour in every chart of every comparison', () => {
  const [pair, other] = [
    looksOf(compared([2, 5], chartWith('drag'))),
    looksOf(compared([7, 5, 1], chartWith('x', 'y'))),
  ];
  expect([other['5: x'].colour, other['5: y'].colour]).toEqual([pair[5].colour, pair[5].colour]);
  expect(other['5: x'].line).not.toBe(other['5: y'].line);
  const many = compared(
    Array.from({ length: 24 }, (_, n) => n + 3),
    chartWith('drag'),
  );
  for (const theme of Object.values(chartThemes))
    expect(countOf(looksOf(many, theme), ({ colour }) => colour)).toBe(24);
});

test('a sweep’s curve keeps its colour while the others have yet to finish', () => {
  const parameters = ['Rate', 'Beads'].map((label) => ({ label, unit: '', values: [1, 2], numbers: [1, 2] }));
  const summary = { drag: { label: 'Drag', value: 1, error: 0, unit: '' } };
  const points = [
    [0, 0],
    [0, 1],
    [1, 0],
    [1, 1],
  ].map((indices) => ({ indices, summary }));
  const early = points.map((point) => (point.indices[1] === 0 ? { ...point, summary: {} } : point));
  const [all, some] = [points, early].map((each) => looksOf(sweepChart({ parameters, points: each }, 0, 'drag')));
  expect(some).toEqual({ 'Beads 2': all['Beads 2'] });
  expect(all['Beads 1'].colour).not.toBe(all['Beads 2'].colour);
});
