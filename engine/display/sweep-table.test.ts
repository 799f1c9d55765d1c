import { expect, test } from 'vitest';
import { plottableParameters } from './sweep-axis.ts';
import { leftOutOf, sweepChart } from './sweep-table.ts';

/** As a sweep with a value of the wrong kind is stored: with no unit and no numbers. */
function stored(values, states) {
  const points = states.map((state, n) => ({
    indices: [n],
    state,
    summary: state === 'finished' ? { size: { label: 'Size', value: n, error: 0, unit: 'm' } } : {},
  }));
  return { parameters: [{ key: 'flow.rate', label: 'Rate', unit: '', log: false, values }], points };
}

test.each([
  [['1 1/s', '2 s', '6000 1/min', 3], '1/s', 'Rate 2 s (failed); Rate 3 (failed)'],
  [[1, '2,5', 100, null], '', 'Rate 2,5 (failed); Rate null (failed)'],
])('the good points of %j make a curve, and the others are named', (values, unit, names) => {
  const sweep = stored(values, ['finished', 'failed', 'finished', 'failed']);
  expect(plottableParameters(sweep)).toEqual([0]);
  expect(sweepChart(sweep, 0, 'size')).toMatchObject({
    x: { unit, log: true },
    series: [{ x: [1, expect.closeTo(100, 9)], y: [0, 2] }],
  });
  expect(leftOutOf(sweep, 0, 'size')).toBe(`The curve leaves out 2 of 4 points: ${names}.`);
});

test('a point that is yet to run is not left out, but one that was stopped or has no place is', () => {
  expect(leftOutOf(stored([1, 2, 3], ['finished', 'running', 'queued']), 0, 'size')).toBe('');
  const sweep = stored([1, [8, 8, 9], 3, 4], ['finished', 'finished', 'cancelled', 'finished']);
  sweep.points[3].summary = {};
  expect(leftOutOf(sweep, 0, 'size')).toMatch(/9] \(not one number\); Rate 3 \(not run\); Rate 4 \(no such result\)/);
});

test('a choice is no axis', () => {
  expect(plottableParameters(stored(['explicit', 'implicit'], ['finished', 'finished']))).toEqual([]);
});
