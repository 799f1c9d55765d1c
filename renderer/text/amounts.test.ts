import { expect, test } from 'vitest';
import { formatDuration, formatForecast } from '../../engine/display/durations.ts';
import { formatBytes } from './amounts.ts';

test.each([
  [0.2, '< 1 s'],
  [59.6, '1 min'],
  [95, '1 min 35 s'],
  [3599, '1 h'],
  [5400, '1 h 30 min'],
  [180_000, '2 d 2 h'],
])('%d seconds are %s', (seconds, text) => expect(formatDuration(seconds)).toBe(text));

test('a forecast has few digits', () => {
  expect([0.1, 43, 200, 4000].map(formatForecast)).toEqual(['1 s', '45 s', '3 min', '1 h 10 min']);
});

test('sizes have two digits', () => {
  expect([0, 1234, 999_000, 2.46e10].map(formatBytes)).toEqual(['0 B', '1.2 kB', '1 MB', '25 GB']);
});
