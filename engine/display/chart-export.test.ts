import { expect, test } from 'vitest';
import { chartModel } from './chart-model.ts';
import { chartSvg } from './chart-svg.ts';
import { overlaidCharts, withoutHidden } from './chart.ts';
import { imageOf } from './html.ts';
import { chartCsv } from './spreadsheet.ts';

const chartOf = (...labels) => ({
  title: labels[0],
  x: { label: 'Rate', unit: '1/s', log: true },
  y: { label: 'Viscosity', unit: 'Pa s' },
  series: labels.map((label) => ({
    id: label,
    label,
    style: 'points',
    x: [1, 10, 100],
    y: [-2, 0, 6],
    errors: [0, 0, 0],
  })),
});

test('a figure places its points as its axes say', () => {
  const marks = [...chartSvg('', chartModel(chartOf('a'))).matchAll(/cx="(.+?)" cy="(.+?)"/g)];
  const [x, y] = [1, 2].map((group) => marks.map((mark) => Number(mark[group])));
  expect((x[1] - x[0]) / (x[2] - x[0])).toBeCloseTo(1 / 2, 3);
  expect((y[0] - y[1]) / (y[0] - y[2])).toBeCloseTo(2 / 8, 3);
  expect(y[2]).toBeLessThan(y[0]);
});

test('labels stay text in a figure and in a spreadsheet', () => {
  const chart = chartOf('<script>alert(1)</script>\u0001', '=SUM(A1), "x"');
  const svg = chartSvg(chart.title, chartModel(chart));
  expect(svg).toContain('&#60;script&#62;alert(1)&#60;/script&#62;�');
  expect(svg).not.toContain('<script');
  const lines = chartCsv(chart).split('\n');
  expect(lines[0]).toBe('Curve,Rate (1/s),Viscosity (Pa s),Standard error (Pa s)');
  expect(lines[4]).toBe(`"'=SUM(A1), ""x""",1,-2,0`);
});

const textOf = (svg) => [...svg.matchAll(/<text.*?>(.*?)<\/text>/g)].map(([, text]) => text).join(' ');

test('a figure names a lone curve when it is one run’s, or the last of several', () => {
  const plain = { ...chartOf('Curve A'), id: 'plain' };
  expect(textOf(imageOf(plain))).not.toContain('Curve A');
  const [compared] = overlaidCharts([
    { run: { id: 'a', number: 1 }, name: 'Run 1', charts: [] },
    { run: { id: 'b', number: 2 }, name: 'Run 2', charts: [plain] },
  ]);
  expect(textOf(imageOf(compared))).toContain('Run 2');
  const pair = chartOf('Curve A', 'Curve B');
  expect(textOf(chartSvg('', chartModel(pair, ['Curve A'])))).toContain('Curve B');
  expect(textOf(imageOf(withoutHidden(pair, ['Curve A'])))).toContain('Curve B');
});

test('a figure states its problems, within its own bounds', () => {
  const problem = `The points of gone.csv are left out. ${'It is not in the project. '.repeat(8)}Import it.`;
  const svg = imageOf({ ...chartOf('a'), problems: [problem] });
  expect(textOf(svg)).toContain(problem);
  const lowest = Math.max(...[...svg.matchAll(/<text x="\S+" y="(\S+)"/g)].map(([, y]) => Number(y)));
  expect(lowest).toBeLessThan(Number(/height="(\d+)"/.exec(svg)[1]));
});

test('a gap is no fault, and has no value in a spreadsheet', () => {
  const series = [{ label: 'a', x: [1, 2, 3], y: [5, NaN, NaN], gaps: { x: [2], reason: 'in a solid' } }];
  const chart = { ...chartOf('a'), series };
  expect(chartModel(chart).omitted).toBe(1);
  expect(chartCsv(chart).split('\n').slice(1, 4)).toEqual(['a,1,5,', 'a,2,,', 'a,3,NaN,']);
});
