/** Numbers and units as they are printed on axes, colour bars and read-outs. */

const superscriptDigits = '⁰¹²³⁴⁵⁶⁷⁸⁹';

const superscript = (exponent: number): string =>
  String(exponent).replace(/./g, (sign) => (sign === '-' ? '⁻' : superscriptDigits[Number(sign)]));

export const powerOfTen = (exponent: number): string => `10${superscript(exponent)}`;

/** The exponent of a number in scientific notation. Exact at powers of ten, which a logarithm is not. */
export const exponentOf = (value: number): number => Number(value.toExponential(12).split('e')[1]);

const withMinus = (text: string): string => text.replace('-', '−');

/** Plain from 0.001 to a million, and 1.5×10⁻¹³ beyond. Trailing zeros are dropped. */
export function formatNumber(value: number, digits = 4): string {
  if (!Number.isFinite(value)) return 'not finite';
  const short = Number(value.toPrecision(digits));
  const exponent = exponentOf(short);
  if (exponent >= -3 && exponent < 6) return withMinus(String(short));
  const mantissa = short.toExponential().split('e')[0];
  return withMinus(`${mantissa}×${powerOfTen(exponent)}`).replace(/^(−?)1×/, '$1');
}

export const formatFixed = (value: number, decimals: number): string =>
  withMinus(value.toFixed(decimals).replace(/^-(?=[0.]+$)/, ''));

/** The decimal place of an error's second digit, once it is rounded: 0.0996 is 0.10. */
const secondDigitOf = (error: number): number => 1 - exponentOf(Number(error.toPrecision(2)));

/**
 * A value with its standard error to two digits, and no digit of the value beyond those, or beyond the first two of a larger
 * `bias`. An error past the seventh digit is left out.
 */
export function formatMeasured(value: number, error = 0, bias = 0): string {
  const larger = bias > error ? bias : error;
  if (!(larger > 0 && Number.isFinite(larger))) return formatNumber(value);
  if (larger < 1e-7 * Math.abs(value)) return formatNumber(value, 7);
  const exponent = exponentOf(Math.max(Math.abs(value), larger));
  const shift = exponent >= -3 && exponent < 6 ? 0 : exponent;
  const decimals = Math.min(12, secondDigitOf(larger) + shift);
  const fixed = (number: number) =>
    decimals < 0
      ? formatFixed(Math.round(number / 10 ** (shift - decimals)) * 10 ** -decimals, 0)
      : formatFixed(number / 10 ** shift, decimals);
  if (bias > error) {
    const digits = fixed(value) + (shift === 0 ? '' : `×${powerOfTen(shift)}`);
    return error > 1e-7 * Math.abs(value) ? `${digits} ± ${formatError(error, value)}` : digits;
  }
  const pair = `${fixed(value)} ± ${fixed(error)}`;
  return shift === 0 ? pair : `(${pair})×${powerOfTen(shift)}`;
}

/** An error to two digits, written as `formatMeasured` writes its value: with no power of ten if that has none. */
export function formatError(error: number, value: number): string {
  const exponent = exponentOf(Math.max(Math.abs(value), error));
  const isPlain = exponent >= -3 && exponent < 6 && error >= 1e-7 * Math.abs(value);
  return isPlain
    ? formatFixed(Number(error.toPrecision(2)), Math.max(0, secondDigitOf(error)))
    : formatNumber(error, 2);
}

/** Where a prefix goes in each unit that takes one, and the power to which it is raised there. */
const prefixable = new Map<string, [at: number, power: number]>([
  ...['m', 's', 'm/s', 'N', 'N/m', 'Pa', 'Pa s', 'Pa/m'].map((unit): [string, [number, number]] => [unit, [0, 1]]),
  ['m²', [0, 2]],
  ['m²/s', [0, 2]],
  ['1/m', [2, -1]],
]);
const prefixes = new Map([
  [-15, 'f'],
  [-12, 'p'],
  [-9, 'n'],
  [-6, 'µ'],
  [-3, 'm'],
  [3, 'k'],
  [6, 'M'],
]);

/** Values are divided by `factor` and printed in `unit`. */
export interface DisplayUnit {
  factor: number;
  unit: string;
}

/** A flow rate as a pump shows it, from 1 pL/min to 1000 L/min. */
function pumped(magnitude: number): DisplayUnit | undefined {
  const exponent = 3 * Math.floor(exponentOf(6e4 * magnitude) / 3);
  return magnitude !== 0 && exponent >= -12 && exponent <= 0
    ? { factor: 10 ** exponent / 6e4, unit: `${prefixes.get(exponent) ?? ''}L/min` }
    : undefined;
}

function prefixed(magnitude: number, unit: string): DisplayUnit | undefined {
  if (unit === 'm³/s') return pumped(magnitude);
  const [at, power] = prefixable.get(unit) ?? [];
  if (at === undefined || power === undefined || exponentOf(magnitude) === -1) return undefined;
  // From 1 to 1000 in a plain unit, and from 0.01 in the others.
  const step = 3 * Math.abs(power);
  const exponent = step * Math.floor((exponentOf(magnitude) + (power === 1 ? 0 : 2)) / step);
  const prefix = prefixes.get(exponent / power);
  if (!prefix || (unit === 's' && exponent > 0)) return undefined;
  return { factor: 10 ** exponent, unit: unit.slice(0, at) + prefix + unit.slice(at) };
}

/** The unit with the prefix that suits one value, if it takes any. */
export const unitFor = (value: number, unit: string): DisplayUnit =>
  (Number.isFinite(value) ? prefixed(value, unit) : undefined) ?? { factor: 1, unit };

/** The unit in which values up to `magnitude` are short: µm for metres, or a power of ten where no prefix is usual. */
export function displayUnit(magnitude: number, unit: string): DisplayUnit {
  const withPrefix = prefixed(magnitude, unit);
  if (withPrefix) return withPrefix;
  const exponent = exponentOf(magnitude);
  if (exponent >= -2 && exponent < 5) return { factor: 1, unit };
  const power = 3 * Math.floor(exponent / 3);
  const separator = /^\d/.test(unit) ? ' × ' : ' ';
  return { factor: 10 ** power, unit: unit ? powerOfTen(power) + separator + unit : `×${powerOfTen(power)}` };
}

export function formatQuantity(value: number, unit: string, digits = 4): string {
  const shown = unitFor(value, unit);
  return `${formatNumber(value / shown.factor, digits)} ${shown.unit}`.trim();
}

export function formatMeasuredQuantity(value: number, error: number | undefined, unit: string): string {
  if (!error) return formatQuantity(value, unit, 5);
  const shown = unitFor(Math.max(Math.abs(value), error), unit);
  return `${formatMeasured(value / shown.factor, error / shown.factor)} ${shown.unit}`.trim();
}

/** For legends and prose, where "1 1/s" would read as one number: "1 s⁻¹". */
export const withInverseUnits = (text: string): string => text.replace(/(?<=\d )1\/([\p{L}_]+)(?![^\s,;.])/gu, '$1⁻¹');

/** NaN unless the text is a number. */
export const numberIn = (text: string): number => (text.trim() === '' ? NaN : Number(text.replace('−', '-')));

/** A number as someone would type it, without the noise of rounding. */
export function typedForm(value: number): string {
  const short = Number(value.toPrecision(10));
  return short !== 0 && Math.abs(short) < 1e-3 ? short.toExponential() : String(short);
}
