/**
 * A constitutive law as the kernels see it: relaxation dC/dt = s I − r C − q C² and stress G (f C − g I), where s, r, f
 * and g depend on tr C and are tabulated. No kernel knows any model by name.
 */
export interface LawTable {
  /** One row for each interval of `tableArgument`, with the columns of `COLUMN`. */
  rows: Float64Array;
  quadratic: number;
  modulus: number;
  /** One over the trace that the chains cannot reach; zero if there is none. */
  inverseLimit: number;
}

/**
 * `source`, `decay`, `spring` and `offset` are s, r, f and g: an intercept, with the slope in the next column. `traceRate`
 * is how fast a disturbance of the trace relaxes through s and r, and `hardening` is d ln f / d ln tr C.
 */
export const COLUMN = { source: 0, decay: 2, spring: 4, traceRate: 6, hardening: 7, offset: 8 };
export const COLUMNS = 10;

const ROWS_PER_OCTAVE = 256;
const [FIRST_OCTAVE, LAST_OCTAVE] = [-6, 24];
export const ROWS = (LAST_OCTAVE - FIRST_OCTAVE) * ROWS_PER_OCTAVE;

/** One at equilibrium, and unbounded as the trace nears its limit. */
const tableArgument = (trace: number, inverseLimit: number): number =>
  (trace * (1 / 3 - inverseLimit)) / (1 - trace * inverseLimit);

export const traceOfArgument = (argument: number, inverseLimit: number): number =>
  argument / (1 / 3 - inverseLimit + argument * inverseLimit);

/** Each octave is divided evenly, so that a row's number is the leading bits of its arguments. */
export const argumentOfRow = (row: number): number =>
  2 ** (FIRST_OCTAVE + Math.floor(row / ROWS_PER_OCTAVE)) * (1 + (row % ROWS_PER_OCTAVE) / ROWS_PER_OCTAVE);

const isTabulated = (argument: number): boolean => argument >= 2 ** FIRST_OCTAVE && argument < 2 ** LAST_OCTAVE;

const bits = new DataView(new ArrayBuffer(8));

/** Reads a law at one trace. Outside the table every value is NaN. */
export class LawReader {
  source = 0;
  decay = 0;
  spring = 0;
  offset = 0;
  traceRate = 0;
  hardening = 0;

  read({ rows, inverseLimit }: LawTable, trace: number): void {
    const argument = tableArgument(trace, inverseLimit);
    bits.setFloat64(0, argument);
    const row = COLUMNS * ((bits.getUint32(0) >>> 12) - (1023 + FIRST_OCTAVE) * ROWS_PER_OCTAVE);
    const entry = (column: number) => (isTabulated(argument) ? rows[row + column] : NaN);
    this.source = entry(COLUMN.source) + argument * entry(COLUMN.source + 1);
    this.decay = entry(COLUMN.decay) + argument * entry(COLUMN.decay + 1);
    this.spring = entry(COLUMN.spring) + argument * entry(COLUMN.spring + 1);
    this.offset = entry(COLUMN.offset) + argument * entry(COLUMN.offset + 1);
    this.traceRate = entry(COLUMN.traceRate);
    this.hardening = entry(COLUMN.hardening);
  }
}
