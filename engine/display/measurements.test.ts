import { expect, test } from 'vitest';
import { estimateNote, formatResult } from './measurements.ts';
import { sweepCsv } from './sweep-table.ts';

const drag = (more) => ({ label: 'Drag', value: 118.83456, error: 0, unit: '', ...more });

test.each([
  [{}, '118.83'],
  [{ discretisationError: 1.23 }, '118.8 (discretisation ± 1.2)'],
  [{ discretisationError: 0.0012 }, '118.8346 (discretisation ± 0.0012)'],
  [{ discretisationError: 1.23, error: 0.0021 }, '118.8 ± 0.0021 (discretisation ± 1.2)'],
  [{ discretisationError: 0.0021, error: 1.23 }, '118.8 ± 1.2 (discretisation ± 0.0021)'],
  [{ value: 2.34567e-6, discretisationError: 1.2e-8, unit: 'N' }, '2.346 µN (discretisation ± 0.012 µN)'],
  [{ value: -3e-12, discretisationError: 2.5e-6 }, '0.0×10⁻⁶ (discretisation ± 2.5×10⁻⁶)'],
  [{ discretisationError: null }, '118.83 (discretisation error not estimated)'],
  [{ discretisationError: null, unbounded: true }, '118.83 (unbounded)'],
])('a result with %o is rounded to its larger error: %s', (more, text) => {
  expect(formatResult(drag(more))).toBe(text);
});

test('a run on a mesh says when it has no estimate, or one from before its extension', () => {
  const noteOf = (more, extended) => estimateNote({ summary: { drag: drag(more) }, scene: { meshed: true }, extended });
  expect(noteOf({})).toMatch(/not estimated/);
  expect(noteOf({ discretisationError: 1 }, 2)).toMatch(/before the run was extended/);
  expect(noteOf({ discretisationError: 1 })).toBe('');
});

test("a sweep's table has a column of discretisation errors for the results that have any", () => {
  const points = [{ discretisationError: 0.5 }, { discretisationError: null }, {}].map((more) => ({
    indices: [],
    state: 'finished',
    warningCount: 0,
    summary: { drag: drag({ value: 1, ...more }), lift: drag({ value: 2 }) },
  }));
  expect(sweepCsv({ parameters: [], points }, () => 'r').split('\n')).toEqual([
    'drag,dragError,dragDiscretisationError,lift,liftError,state,warnings,run',
    ',,,,,,,',
    '1,0,0.5,2,0,finished,0,r',
    '1,0,not estimated,2,0,finished,0,r',
    '1,0,not estimated,2,0,finished,0,r',
    '',
  ]);
});
