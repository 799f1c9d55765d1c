import { PNG } from 'pngjs';
import { expect, test } from 'vitest';
import { chartCaption } from './chart-caption.ts';
import { chartModel } from './chart-model.ts';
import { chartSvg } from './chart-svg.ts';
import { cellsOf, figureSvg } from './figure-svg.ts';
import { withResolution } from './png-resolution.ts';
import { svgSize } from './svg-size.ts';

const chartOf = (y, more = {}) => ({
  title: 'Speed',
  x: { label: 'Force', unit: 'N' },
  y: { label: 'Speed', unit: '' },
  series: [{ id: 'a', label: 'Curve A', x: [1e-12, 2e-12, 3e-12], y }],
  ...more,
});

function figureOf(layout, charts, spans = charts.map(() => 1)) {
  const drawings = charts.map((chart) => ({ model: chartModel(chart), title: chart.title }));
  return figureSvg(
    '',
    layout,
    cellsOf(layout, spans).map((cell, n) => ({ cell, drawing: drawings[n] })),
  );
}

/** In millimetres on the page. */
function framesOf(svg) {
  const pattern = /translate\((\S+) (\S+)\) scale\((\S+)\).*?<rect x="(\S+)" y="0" width="(\S+)" height="(\S+)"/gs;
  return Array.from(svg.matchAll(pattern), (match) => {
    const [x, top, scale, left, width, height] = match.slice(1).map(Number);
    const sides = { left: x + scale * left, right: x + scale * (left + width), top, bottom: top + scale * height };
    return Object.fromEntries(Object.entries(sides).map(([side, at]) => [side, Number(((at * 25.4) / 72).toFixed(1))]));
  });
}

const layout = { width: 170, columns: 2, fontSize: 8 };

test('frames line up, whatever their numbers, titles and legends', () => {
  const charts = [
    chartOf([1, 2, 3], {
      titled: true,
      title: 'A title so long that it cannot stay on one line of a panel this narrow',
    }),
    chartOf([1, 2, 3], { legend: 'below' }),
    chartOf([-10000.1, -10000.2, -10000.3]),
    chartOf([1, 2, 3]),
  ];
  const svg = figureOf(layout, charts, [1, 1, 1, 2]);
  const [a, b, c, d] = framesOf(svg);
  expect([b.top, b.bottom]).toEqual([a.top, a.bottom]);
  expect([c.left, c.right, d.left, d.right]).toEqual([a.left, a.right, a.left, b.right]);
  expect(d.top).toBeGreaterThan(c.bottom);
  expect(170 - b.right).toBeCloseTo(2, 0);
  expect(svgSize(svg).width).toBeCloseTo((170 * 72) / 25.4);
  expect(svg.match(/>\(.\)</g)).toEqual(['>(a)<', '>(b)<', '>(c)<', '>(d)<']);
});

test.each([85, 170])('text has its point size in a figure %d mm wide', (width) => {
  const svg = figureOf({ width, columns: 1, fontSize: 7 }, [chartOf([1, 2, 3])]);
  const [, scale, size] = /scale\((\S+)\)" font-size="(\d+)"/.exec(svg);
  const pointsPerUnit = svgSize(svg).width / Number(/viewBox="0 0 (\S+)/.exec(svg)[1]);
  expect(pointsPerUnit * scale * size).toBeCloseTo(7, 3);
});

test('a layout with no room for the curves says what to change', () => {
  expect(() => figureOf({ width: 85, columns: 4, fontSize: 12 }, [chartOf([1, 2, 3])])).toThrow('fewer columns');
});

test('a legend takes a corner that the curves leave free, or else goes below', () => {
  function placeOf(y, legend) {
    const svg = chartSvg('', chartModel(chartOf(y, { alwaysLegend: true, legend })));
    const [, across, down] = /<text x="(\S+)" y="(\S+)">Curve A/.exec(svg) ?? [];
    if (!down) return 'none';
    return down > 380 ? 'below' : `${down < 190 ? 'top' : 'bottom'}-${across < 350 ? 'left' : 'right'}`;
  }
  expect([placeOf([1, 2, 3]), placeOf([3, 2, 1]), placeOf([3, 1, 3])]).toEqual([
    'top-left',
    'top-right',
    'bottom-right',
  ]);
  expect([placeOf([1, 2, 3], 'top-right'), placeOf([1, 2, 3], 'off')]).toEqual(['top-right', 'none']);
  const series = [{ id: 'a', label: 'Curve A', x: [1, 2], y: [0, 0], errors: [1, 1] }];
  expect(
    Number(/y="(\S+)">Curve A/.exec(chartSvg('', chartModel(chartOf([], { series, alwaysLegend: true }))))[1]),
  ).toBeGreaterThan(380);
});

test('a typed range sets an end of its axis exactly, and its unit', () => {
  const scaleOf = (x, more) => chartModel(chartOf([1, 2, 3], { limits: { x }, ...more })).xScale;
  expect(scaleOf({ low: 0, high: 5e-9 })).toMatchObject({ title: 'Force (nN)', whole: [0, 5] });
  expect(scaleOf({ low: 0 }).whole).toEqual([0, scaleOf({}).whole[1]]);
  const [low, high] = scaleOf({ low: 7e-12 }).whole;
  expect([low, high > low]).toEqual([7, true]);
  const log = { x: { label: 'Force', unit: 'N', log: true } };
  expect(scaleOf({ low: 1e-13, high: 1e-11 }, log)).toMatchObject({
    title: 'Force (pN)',
    whole: [expect.closeTo(-1), expect.closeTo(1)],
  });
  expect(chartModel(chartOf([1, 2, 3], { ...log, limits: { x: { low: 0 } } })).cautions[0]).toContain('reaches zero');
});

test('a caption gives a mean with the digits of its error, and says what the marks are', () => {
  const average = { value: 2.0004321, error: 0.0123, discretisationError: 0, unit: '', from: 0 };
  const series = [{ id: 'a', label: 'Curve A', x: [1, 2], y: [1, 3], average }];
  expect(chartCaption(chartOf([], { series }))).toBe(
    'Speed against force. The level line is the mean, 2.000 ± 0.012. Error bands are one standard error.',
  );
});

test('a PNG takes one resolution, and stays sound', () => {
  const image = Object.assign(new PNG({ width: 1, height: 1 }), { data: Buffer.of(1, 2, 3, 255) });
  const at = (bytes, dpi) => Buffer.concat(withResolution(bytes, dpi));
  const file = at(at(PNG.sync.write(image), 600), 72);
  // As every program writes 72 dpi: 2835 pixels a metre, and that chunk's checksum.
  expect(file.toString('hex').match(/0000000970485973.{26}/g)).toEqual(['000000097048597300000b1300000b1301009a9c18']);
  expect([...PNG.sync.read(file).data]).toEqual([1, 2, 3, 255]);
});
