import { expect, test } from 'vitest';
import { chartModel, isEmpty, missingColumns } from './chart-model.ts';
import { curveColours } from './chart-theme.ts';

const plotOf = ({ log = false, unit = '', ...curve } = {}) => ({
  x: { column: 't', label: 'Time', unit: 's', log },
  y: { label: 'Size', unit, log },
  curves: [{ column: 'r', label: 'R', ...curve }],
});
const early = { summary: {}, averageFrom: 1 };

test('rows are ordered by x, each with its own band', () => {
  const model = chartModel(plotOf({ errorColumn: 'e' }), { t: [2, 1], r: [20, 10], e: [2, 1] }, early);
  expect(model.x).toEqual([1, 2]);
  expect(model.curves[0].band).toEqual([
    [9, 18],
    [11, 22],
  ]);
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
  expect(logarithmic.curves[0].values.map(logarithmic.yScale.toPlot)).toEqual([null, null, null, 2]);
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
  expect(model.binEdges).toEqual([0, 2, 4, 6]);
  expect(model.xScale.whole[1]).toBeGreaterThan(6);
  expect(model.yScale.whole[0]).toBe(0);
  const { binEdges } = chartModel(plotOf({ style: 'bars', log: true }), { t: [10, 1000], r: [1, 2] }, early);
  expect(binEdges).toEqual([1, 100, 10000]);
});

test('traces lie behind their mean, in its colour, and use up no colour of their own', () => {
  const curves = [{ column: 'mean' }, { column: 'one', style: 'trace' }, { column: 'other' }];
  const model = chartModel({ ...plotOf(), curves }, { t: [0], mean: [1], one: [2], other: [3] }, early);
  const ordered = model.curves.map(({ curve }) => curve);
  expect(ordered.map(({ column }) => column)).toEqual(['one', 'mean', 'other']);
  expect(curveColours(ordered, { curves: ['blue', 'red', 'green'] })).toEqual(['blue', 'blue', 'red']);
});
