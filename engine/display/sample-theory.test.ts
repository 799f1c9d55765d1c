import { expect, test } from 'vitest';
import { chartModel } from './chart-model.ts';
import { rowsInView } from './chart-rows.ts';
import { chartSvg } from './chart-svg.ts';
import { withoutHidden } from './chart.ts';
import { parseFormula } from './formula.ts';
import { chartCsv } from './spreadsheet.ts';

/** The data span 20 ms, and the axis 20.4 ms. */
const chartWith = (text, keys = {}) => ({
  title: '',
  x: { label: 'Time', unit: 's' },
  y: { label: 'Speed', unit: 'm/s' },
  series: [{ id: 'data', label: 'Data', x: [0, 0.02], y: [0, 2e-4] }],
  theories: [{ id: 'theory', label: text, at: parseFormula(text) }],
  ...keys,
});
const wave = (period) => `1e-4+1e-4*sin(2*pi*x/${period})`;

/** The furthest that a line through the points is from the formula, half way between them. */
const strayOf = (text, { x, y }) =>
  x.slice(1).reduce((most, to, n) => {
    return Math.max(most, Math.abs((y[n] + y[n + 1]) / 2 - parseFormula(text)((x[n] + to) / 2)));
  }, 0);

test.each([
  ['zoomed', wave(1e-4), { zoom: { x: [0, 6e-4] } }],
  ['whole', wave(1e-4), {}],
  ['zoomed far', wave(1e-9), { zoom: { x: [0.01, 0.01 + 5e-9] } }],
  ['on a logarithmic axis', wave(1e-3), { x: { log: true, unit: '' }, series: [{ x: [1e-6, 0.02], y: [0, 2e-4] }] }],
])('a sine is drawn as a sine, %s', (_name, text, keys) => {
  const { curves, cautions } = chartModel(chartWith(text, keys));
  // A pixel of a plot 400 high.
  expect(strayOf(text, curves[1])).toBeLessThan(2e-4 / 400);
  expect(cautions).toEqual([]);
});

test.each([1, 32, 128, 1024, 12_345.678])(
  '%d waves in each even step fill their band, and make no slow curve',
  (waves) => {
    const model = chartModel(chartWith(wave(0.0204 / 400 / waves)));
    const curve = model.curves[1];
    const drawn = rowsInView(curve, model, 600);
    for (let part = 0; part < 100; part++) {
      const heights = drawn.filter((row) => Math.floor(curve.x[row] / 2e-4) === part).map((row) => curve.y[row]);
      expect(Math.min(...heights)).toBeLessThan(0.02e-4);
      expect(Math.max(...heights)).toBeGreaterThan(1.98e-4);
    }
    expect(chartSvg('', model).includes('varies too fast')).toBe(waves > 1);
    expect(chartSvg('', model)).not.toContain('dasharray');
  },
);

test('no line joins the two sides of a pole, and a steep rise is still joined', () => {
  const gapsOf = (text) => {
    const model = chartModel(chartWith(text));
    const { x, y } = model.curves[1];
    expect(model.cautions).toEqual([]);
    return rowsInView(model.curves[1], model, 100).flatMap((row) => (Number.isNaN(y[row]) ? x[row] : []));
  };
  // Poles at 2.5 ms, and every 5 ms from there.
  expect(gapsOf('1e-4*tan(pi*x/0.005)').map((x) => Math.round(x / 1e-5))).toEqual([250, 750, 1250, 1750]);
  expect(gapsOf('1e-4+1e-4*tanh((x-0.0123)/1e-9)')).toEqual([]);
});

test('the CSV holds a formula as it is drawn, unless it is hidden', () => {
  const chart = chartWith(wave(1e-4), { zoom: { x: [0, 6e-4] } });
  const rows = chartCsv(chart)
    .split('\n')
    .map((line) => line.split(','))
    .filter(([name]) => name === wave(1e-4));
  const [x, y] = [1, 2].map((column) => rows.map((row) => Number(row[column])));
  expect(x[0]).toBe(0);
  expect(x.at(-1)).toBeCloseTo(6e-4, 15);
  expect(strayOf(wave(1e-4), { x, y })).toBeLessThan(2e-4 / 400);
  expect(chartCsv(withoutHidden(chart, ['theory']))).not.toContain('sin');
});
