import { expect, test } from 'vitest';
import { chartModel as modelOf } from './chart-model.ts';
import { isZoomedPastAll, nearestRow, rowsInView } from './chart-rows.ts';
import { curveColours } from './chart-theme.ts';
import { chartOf, isEmpty, missingColumns, overlaidCharts } from './chart.ts';

const plotOf = ({ log = false, unit = '', ...curve } = {}) => ({
  x: { column: 't', label: 'Time', unit: 's', log },
  y: { label: 'Size', unit, log },
  curves: [{ column: 'r', label: 'R', ...curve }],
});
const early = { summary: {}, averageFrom: 1 };
const chartModel = (plot, table, record, hidden) => modelOf(chartOf(plot, table, record), hidden);

test('rows are ordered by x, each with its own band', () => {
  const model = chartModel(plotOf({ errorColumn: 'e' }), { t: [2, 1], r: [20, 10], e: [2, 1] }, early);
  expect(model.curves[0]).toMatchObject({ x: [1, 2], y: [10, 20], errors: [1, 2] });
  expect(model.yScale.whole[0]).toBeLessThan(9);
  expect(model.yScale.whole[1]).toBeGreaterThan(22);
});

test('tiny values are plotted at ordinary size, and the title carries the power of ten', () => {
  const { yScale } = chartModel(plotOf({ unit: 'J' }), { t: [0, 1], r: [2e-21, 4e-21] }, early);
  expect(yScale.title).toBe('Size (10⁻²¹\u00a0J)');
  expect(yScale.toPlot(4e-21)).toBeCloseTo(4, 12);
  expect(yScale.fromPlot(3) / 3e-21).toBeCloseTo(1, 12);
});

test.each([0, 5, -1e-13])('one row holding %d lies inside both axes', (value) => {
  const { xScale, yScale } = chartModel(plotOf(), { t: [value], r: [value] }, early);
  for (const scale of [xScale, yScale]) {
    expect(scale.whole[0]).toBeLessThan(scale.toPlot(value));
    expect(scale.whole[1]).toBeGreaterThan(scale.toPlot(value));
  }
});

test('points with no place on the axes are left out and counted', () => {
  const table = { t: [0, 1, 2, 3, 4], r: [1, -1, NaN, null, 100] };
  const logarithmic = chartModel(plotOf({ log: true }), table, early);
  expect(logarithmic.curves[0].y.map(logarithmic.yScale.toPlot)).toEqual([null, null, null, 2]);
  expect(logarithmic.omitted).toBe(4);
  expect(chartModel(plotOf(), table, early).omitted).toBe(2);
});

test('an average appears once the summary has it, and the axis makes room for it', () => {
  const [plot, table] = [plotOf({ average: 'size' }), { t: [0, 1], r: [1, 2] }];
  expect(chartModel(plot, table, early).curves[0].average).toBeUndefined();
  const model = chartModel(plot, table, { ...early, summary: { size: { value: 2, error: 3, unit: '' } } });
  expect(model.curves[0].average.value).toBe(2);
  expect(model.yScale.whole[1]).toBeGreaterThan(5);
});

test('a hidden curve takes no room on the axis', () => {
  const plot = { ...plotOf(), curves: [{ column: 'r' }, { column: 'big' }] };
  expect(chartModel(plot, { t: [0, 1], r: [1, 2], big: [50, 60] }, early, ['big']).yScale.whole[1]).toBeLessThan(3);
});

test('empty tables and missing columns are told apart', () => {
  expect([{}, { t: [] }, { t: [1] }].map(isEmpty)).toEqual([true, true, false]);
  expect(missingColumns(plotOf({ errorColumn: 'e' }), { t: [1], r: [1] })).toEqual(['e']);
});

test('bars meet halfway between their centres, and stand on zero', () => {
  const model = chartModel(plotOf({ style: 'bars' }), { t: [1, 3, 5], r: [7, 9, 8] }, early);
  expect(model.curves[0].binEdges).toEqual([0, 2, 4, 6]);
  expect(model.xScale.whole[1]).toBeGreaterThan(6);
  expect(model.yScale.whole[0]).toBe(0);
  const [{ binEdges }] = chartModel(plotOf({ style: 'bars', log: true }), { t: [10, 1000], r: [1, 2] }, early).curves;
  expect(binEdges).toEqual([1, 100, 10000]);
});

test('traces lie behind their mean, in its colour, and use up no colour of their own', () => {
  const curves = [{ column: 'x' }, { column: 'one', style: 'trace' }, { column: 'y' }];
  const model = chartModel({ ...plotOf(), curves }, { t: [0], x: [1], one: [2], y: [3] }, early);
  const ordered = model.curves;
  expect(ordered.map(({ id }) => id)).toEqual(['one', 'x', 'y']);
  expect(curveColours(ordered, { curves: ['blue', 'red', 'green'] })).toEqual(['blue', 'blue', 'red']);
});

test('a dense curve is thinned to its envelope, and a zoom brings back every row', () => {
  const t = Float64Array.from({ length: 100_000 }, (_, row) => row);
  const r = t.map((time) => (time === 31_415 ? 9 : time === 77_777 ? -9 : Math.sin(time)));
  const model = chartModel(plotOf(), { t, r }, early);
  const rows = rowsInView(model.curves[0], model, 500);
  expect(rows.length).toBeLessThanOrEqual(1002);
  expect(rows).toEqual(expect.arrayContaining([0, 31_415, 77_777, 99_999]));
  expect(rows).toEqual(rows.toSorted((a, b) => a - b));
  expect(rowsInView(model.curves[0], { ...model, zoom: { x: [10.5, 13.5] } }, 500)).toEqual([10, 11, 12, 13, 14]);
});

test('the nearest row is found as the axis measures it, and not far beyond a curve', () => {
  const { curves, xScale } = chartModel(plotOf({ log: true }), { t: [1, 100, 1000], r: [1, 2, 3] }, early);
  expect([9, 11, 1001, 1e5].map((x) => nearestRow(curves[0], xScale, x))).toEqual([0, 1, 2, undefined]);
});

test('runs share a chart only where their units agree', () => {
  const run = (name, unit) => ({
    run: { id: name, number: 1 },
    name,
    charts: [chartOf({ ...plotOf({ unit }), id: 'r' }, { t: [0], r: [1] }, early)],
  });
  const charts = overlaidCharts([run('A', 'm'), run('B', 'l_H'), run('C', 'm')]);
  expect(charts.map(({ series }) => series.map(({ label }) => label))).toEqual([['A', 'C'], ['B']]);
});

test('a theory spans the axis and does not stretch it', () => {
  const chart = chartOf(plotOf(), { t: [0, 1], r: [1, 2] }, early);
  const model = modelOf({ ...chart, theories: [{ id: 'steep', label: '', at: (x) => 1000 * x }] });
  expect(model.curves[1].y.at(-1)).toBeGreaterThan(1000);
  expect(model.yScale.whole).toEqual(modelOf(chart).yScale.whole);
});

test.each([
  [{}, false],
  [{ x: [0.4, 0.6], y: [1.4, 1.6] }, false],
  [{ x: [3, 4] }, true],
  [{ y: [5, 6] }, true],
])('a zoom of %j shows nothing: %s', (zoom, blank) => {
  const chart = chartOf(plotOf(), { t: [0, 1], r: [1, 2] }, early);
  expect(isZoomedPastAll(modelOf({ ...chart, zoom }))).toBe(blank);
});
