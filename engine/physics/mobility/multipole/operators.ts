/** The constant tables of the multipole method, for the harmonics of `kernels/mobility/harmonics.ts`. */
import { fillHarmonics, termCount, termOf } from '../../../kernels/mobility/harmonics.ts';
import type { SparseRows, Translation } from '../../../kernels/mobility/translate.ts';
import { gaussLegendre } from '../../../numerics/gauss-legendre.ts';
import { type Block, sparseRows } from './sparse-rows.ts';

export interface Operators {
  recurrence: Float64Array;
  /** From children's multipoles to their parents'. */
  upward: Translation;
  /** From multipoles to the local expansions of distant cells. */
  across: Translation;
  /** From parents' local expansions to their children's. */
  downward: Translation;
}

const range = (first: number, last: number): number[] => Array.from({ length: last - first + 1 }, (_, n) => first + n);

/** Degrees and orders, as the terms lie. */
const termsTo = (degree: number): number[][] => range(0, degree).flatMap((n) => range(-n, n).map((m) => [n, m]));

const factorial = (n: number): number => (n < 2 ? 1 : n * factorial(n - 1));
const binomial = (n: number, k: number): number => factorial(n) / (factorial(k) * factorial(n - k));

function recurrenceTo(degree: number): Float64Array {
  const factors = ([n, m]: number[]) => {
    if (Math.abs(m) === n) return [n < 2 ? 1 : Math.sqrt(1 - 0.5 / n), 0];
    return [(2 * n - 1) / Math.sqrt(n * n - m * m), Math.sqrt(((n - 1) ** 2 - m * m) / (n * n - m * m))];
  };
  return Float64Array.from(termsTo(degree).flatMap(factors));
}

/** Projects each harmonic of (x, z, y) on those of (x, y, z), by a quadrature on the sphere that is exact for them. */
function exchangeTo(degree: number, recurrence: Float64Array): SparseRows {
  const terms = termsTo(degree);
  const rows = terms.map(([n]) => new Float64Array(2 * n + 1));
  const [plain, exchanged] = [0, 1].map(() => new Float64Array(4 * termCount(degree)));
  const bearings = 2 * degree + 1;
  for (const { node: z, weight } of gaussLegendre(degree + 1)) {
    for (let bearing = 0; bearing < bearings; bearing++) {
      const angle = (2 * Math.PI * bearing) / bearings;
      const [x, y] = [Math.cos(angle), Math.sin(angle)].map((part) => part * Math.sqrt(1 - z * z));
      fillHarmonics(recurrence, degree, [x, y, z], plain);
      fillHarmonics(recurrence, degree, [x, z, y], exchanged);
      for (const [term, [n]] of terms.entries()) {
        const share = ((n + 0.5) * weight * exchanged[4 * term + 3]) / bearings;
        for (let k = 0; k <= 2 * n; k++) rows[term][k] += share * plain[4 * (n * n + k) + 3];
      }
    }
  }
  return sparseRows(
    range(0, degree).map((n) => [{ terms: range(0, 2 * n), entry: (row, column) => rows[n * n + row][column] }]),
  );
}

/** A move along z keeps the order m. `entry` is what the term of degree k gives that of degree n. */
function alongZ(degree: number, entry: (n: number, k: number, m: number) => number): SparseRows {
  const degreeOf = (term: number) => Math.floor(Math.sqrt(term));
  const tables = range(0, degree).map((m) => range(m, degree).map((n) => range(m, degree).map((k) => entry(n, k, m))));
  const blockOf = (cut: number, order: number, m = Math.abs(order)): Block => ({
    terms: range(m, cut).map((n) => termOf(n, order)),
    entry: (row, column) => tables[m][degreeOf(row) - m][degreeOf(column) - m],
  });
  return sparseRows(range(0, degree).map((cut) => range(-cut, cut).map((order) => blockOf(cut, order))));
}

/** The weight of Sₖᵐ(x) in Sₙᵐ(x + ẑ). */
const shifted = (n: number, k: number, m: number): number =>
  k > n ? 0 : Math.sqrt(binomial(n + m, n - k) * binomial(n - m, n - k));

/** The weight of Sₙᵐ(x) in Sₖᵐ(x + ẑ) / |x + ẑ|²ᵏ⁺¹. */
const inverted = (n: number, k: number, m: number): number =>
  (-1) ** (n + m) * Math.sqrt(binomial(n + k, n + m) * binomial(n + k, n - m));

function build(degree: number): Operators {
  const recurrence = recurrenceTo(degree);
  const exchange = exchangeTo(degree, recurrence);
  const translation = (fromMultipoles: boolean, toLocals: boolean, entry: typeof shifted) => ({
    fromMultipoles,
    toLocals,
    exchange,
    alongZ: alongZ(degree, entry),
  });
  return {
    recurrence,
    upward: translation(true, false, (n, k, m) => (-1) ** (n - k) * shifted(n, k, m)),
    across: translation(true, true, inverted),
    downward: translation(false, true, (n, k, m) => shifted(k, n, m)),
  };
}

const built: Operators[] = [];

export const operatorsTo = (degree: number): Operators => (built[degree] ??= build(degree));
