import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { parseFormula } from './formula.ts';

test.each([
  ['2*x^(-2/3)', 8, 0.5],
  ['-x^2', 3, -9],
  ['(-x)^2', 3, 9],
  ['2^x^2', 3, 512],
  ['2^-x', 1, 0.5],
  ['1 - x - 1', 5, -5],
  ['8/x/2', 2, 2],
  ['1e-3 * x**2 / (1 + x)', 1, 5e-4],
  ['sin (pi/x) + ln(exp(−x))', 2, -1],
])('%s at %d is %d', (text, x, value) => {
  expect(parseFormula(text)(x)).toBeCloseTo(value, 14);
});

test.each([
  '',
  'y',
  '2x',
  '2(x)',
  'x +',
  'x.constructor',
  'alert(1)',
  'constructor(x)',
  '"x"',
  'x > 1',
  '!x',
  'sin(x, x)',
])('"%s" is no formula', (text) => expect(parseFormula(text)).toBeUndefined());

test('any text is refused, or is a formula that gives a number', async () => {
  const pieces = fc.constantFrom(
    'x',
    'pi',
    '2',
    '.',
    'e',
    'sin',
    'constructor',
    'this',
    '"',
    ' ',
    ...Array.from('+-*/^()[],?:!'),
  );
  const property = fc.asyncProperty(fc.array(pieces, { maxLength: 7 }), async (parts) => {
    expect(typeof (parseFormula(parts.join(''))?.(1.5) ?? 0)).toBe('number');
  });
  await fc.assert(property, { seed: 8, numRuns: 3000 });
});
