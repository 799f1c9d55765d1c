import { expect, test } from 'vitest';
import { resultsText, withError } from './text.ts';

test('the results of a run come with both errors, its findings and its offer', () => {
  const result = (more) => ({ value: 118.83456, error: 0, unit: 'N', ...more });
  const text = resultsText({
    summary: {
      drag: result({ discretisationError: 0.123, error: 0.001, unsettled: 'changing' }),
      peak: result({ discretisationError: null, unbounded: true }),
      slip: result({ discretisationError: null, notEstimated: 'It is of the solve.' }),
    },
    figures: { stability: { label: 'Stability', value: 'unstable', unit: '' }, mach: { label: 'Mach', value: 1 } },
    findings: ['stability'],
    offer: { label: 'Run in time', changes: { 'time.duration': '5 s', start: null } },
  });
  expect(text.split('\n')).toEqual([
    '  drag  118.83 ± 0.0010  N  discretisation ± 0.12; still changing',
    '  peak  118.8346         N  unbounded',
    '  slip  118.8346         N  discretisation not estimated',
    '',
    'The discretisation error was not estimated for: slip. It is of the solve.',
    'An unbounded result is a peak at a singular point, and grows as the cells shrink.',
    '',
    '  Stability  unstable',
    '',
    'Run in time: run a copy of the study with time.duration = "5 s" and no start.',
  ]);
});

test.each([
  [1.5, 0.012, '1.500 ± 0.012'],
  [2, 0.0996, '2.00 ± 0.10'],
  [-1e-4, 0.5, '0.00 ± 0.50'],
  [12345, 260, '12350 ± 260'],
  [4.2e-13, 1.1e-15, '4.200e-13 ± 1.1e-15'],
  [3e-16, 2e-13, '0 ± 2.0e-13'],
])('%d ± %d ends where its error does', (value, error, text) => {
  expect(withError(value, error)).toBe(text);
});
