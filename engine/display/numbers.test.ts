import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { displayUnit, formatMeasured, formatMeasuredQuantity, formatNumber, formatQuantity } from './numbers.ts';

test.each([
  [0, '0'],
  [0.1 + 0.2, '0.3'],
  [-1234.56, '−1235'],
  [1e-13, '10⁻¹³'],
  [-1.5e-13, '−1.5×10⁻¹³'],
  [999_999, '10⁶'],
  [NaN, 'not finite'],
])('%d is written %s', (value, text) => {
  expect(formatNumber(value)).toBe(text);
});

test('a measurement stops at the second digit of its error', () => {
  expect(formatMeasured(2.34567, 0.0123)).toBe('2.346 ± 0.012');
  expect(formatMeasured(4.321e-13, 2.5e-14)).toBe('(4.32 ± 0.25)×10⁻¹³');
  expect(formatMeasured(-0.0001, 0.5)).toBe('0.00 ± 0.50');
  expect(formatMeasured(0.669298379, 1.1e-8)).toBe('0.6692984');
  expect(formatMeasured(12_345, 2345)).toBe('12300 ± 2300');
  expect(formatMeasured(2.5, NaN)).toBe('2.5');
});

test('a prefix goes only on units where it is usual, raised to the power of its length', () => {
  expect(displayUnit(3.2e-5, 'm')).toEqual({ factor: expect.closeTo(1e-6, 18), unit: 'µm' });
  expect(displayUnit(4e-13, 'm²/s')).toEqual({ factor: expect.closeTo(1e-12, 24), unit: 'µm²/s' });
  expect(displayUnit(2e6, '1/m')).toEqual({ factor: 1e6, unit: '1/µm' });
  expect(displayUnit(4e-12, 'm³/s').unit).toBe('nL/min');
  expect(4e-12 / displayUnit(4e-12, 'm³/s').factor).toBeCloseTo(240, 9);
  expect(displayUnit(4e-21, 'm³/s').unit).toBe('10⁻²¹ m³/s');
  expect(displayUnit(4e-6, '1/s').unit).toBe('10⁻⁶ × 1/s');
  expect(displayUnit(4e-6, '').unit).toBe('×10⁻⁶');
  expect(displayUnit(0, 'Pa')).toEqual({ factor: 1, unit: 'Pa' });
});

test('quantities read as a rheologist would write them', () => {
  expect(formatQuantity(3.2e-5, 'm')).toBe('32 µm');
  expect(formatMeasuredQuantity(5.96e-7, 2.4e-8, 'm')).toBe('596 ± 24 nm');
  expect(formatQuantity(0.5, 'Pa')).toBe('0.5 Pa');
  expect(formatQuantity(3600, 's')).toBe('3600 s');
  expect(formatQuantity(400_000, 'Δt')).toBe('400000 Δt');
});

test('a value ends at the second digit of its error, at any size', async () => {
  const exponents = fc.integer({ min: -20, max: 20 });
  const mantissas = fc.oneof(fc.double({ min: 1, max: 10, noNaN: true }), fc.constant(9.96));
  await fc.assert(
    fc.property(mantissas, mantissas, exponents, fc.integer({ min: -5, max: 2 }), (a, b, exponent, offset) => {
      const [value, error] = [a * 10 ** exponent, b * 10 ** (exponent + offset)];
      const [, digits, errorDigits] = /([\d.]+) ± ([\d.]+)/.exec(formatMeasured(value, error));
      expect(digits.split('.')[1]?.length).toBe(errorDigits.split('.')[1]?.length);
      expect(errorDigits.replace('.', '').replace(/^0+/, '')).toMatch(
        errorDigits.includes('.') ? /^\d\d$/ : /^\d\d0*$/,
      );
      expect(Math.abs(digits / errorDigits - value / error)).toBeLessThan(0.06 * (1 + value / error));
    }),
  );
});

test('a value that is lost in its error takes the error’s unit', () => {
  expect(formatMeasuredQuantity(3e-10, 2.5e-6, 'm')).toBe('0.0 ± 2.5 µm');
});
