/** dy/dt = f(t, y), where some rates may be far faster than the solution changes. */
export interface StiffSystem {
  rates(time: number, values: Float64Array, to: Float64Array): void;
  /** For the Jacobian J here, and then for any step h, an in-place solver of (I − h J) x = b. J need not be exact. */
  linearise(time: number, values: Float64Array): (step: number) => (vector: Float64Array) => void;
  /** The size of an error in `values`, where one is the most that a step may make. */
  errorSize(error: Float64Array, values: Float64Array): number;
}

const ORDER = 6;
const MOST_REJECTIONS = 60;

/**
 * One step by linearly implicit Euler, taken in 1, 2, … ORDER parts and extrapolated to parts of no length (Deuflhard
 * 1985). Returns the result, and the one of the order below.
 */
function extrapolatedStep(system: StiffSystem, time: number, start: Float64Array, step: number) {
  const solverFor = system.linearise(time, start);
  const change = new Float64Array(start.length);
  let row: Float64Array[] = [];
  for (let parts = 1; parts <= ORDER; parts++) {
    const [part, values] = [step / parts, start.slice()];
    const solve = solverFor(part);
    for (let n = 1; n <= parts; n++) {
      system.rates(time + n * part, values, change);
      solve(change);
      for (let i = 0; i < values.length; i++) values[i] += part * change[i];
    }
    const above = row;
    row = [values];
    for (const [column, coarser] of above.entries()) {
      const weight = (parts - column - 1) / (column + 1);
      row.push(row[column].map((value, i) => value + weight * (value - coarser[i])));
    }
  }
  return { result: row[ORDER - 1], lower: row[ORDER - 2] };
}

/**
 * Takes `values` from one time to another with steps that adapt, starting with `step`. Returns the step to go on with.
 * `onStep` hears the time after each.
 */
export function integrateStiff(
  system: StiffSystem,
  values: Float64Array,
  [from, to]: [number, number],
  step: number,
  onStep?: (time: number) => void,
): number {
  let [time, wanted, rejections] = [from, step, 0];
  while (time < to) {
    const length = Math.min(wanted, to - time);
    const { result, lower } = extrapolatedStep(system, time, values, length);
    const difference = result.map((value, i) => value - lower[i]);
    const error = system.errorSize(difference, result);
    const factor = Number.isNaN(error) ? 0.2 : Math.min(4, Math.max(0.2, 0.8 * error ** (-1 / ORDER)));
    if (error <= 1) {
      time = length === to - time ? to : time + length;
      values.set(result);
      wanted = length < wanted ? Math.max(wanted, length * factor) : length * factor;
      rejections = 0;
      onStep?.(time);
    } else wanted = length * factor;
    if (!(error <= 1) && (++rejections > MOST_REJECTIONS || time + wanted === time))
      throw new Error('The equations change faster than any step can follow.');
  }
  return wanted;
}
