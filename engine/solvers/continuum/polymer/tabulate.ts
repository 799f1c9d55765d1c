import {
  argumentOfRow,
  COLUMN,
  COLUMNS,
  type LawTable,
  ROWS,
  traceOfArgument,
} from '../../../kernels/continuum/law-table.ts';
import type { Law } from '../../../physics/constitutive/model.ts';

/** How fast a disturbance of the trace relaxes because s and r depend on it, between two traces. */
function traceRate(law: Law, low: number, high: number): number {
  const change = ((law.decay(high) - law.decay(low)) * (low + high)) / 2 - 3 * (law.source(high) - law.source(low));
  return Math.max(0, change / (high - low));
}

/** The rate that the kernels must follow in a mode at rest, which for Rolie-Poly is that of stretch. */
export const restRate = (law: Law): number => 2 / law.relaxationTime + traceRate(law, 3, 3.001);

/** Linear in each row and exact at its ends, one of which is the state of rest. */
export function tabulate(law: Law): LawTable {
  const { spring = () => 1, offset = () => 1, quadratic = 0, traceLimit = Infinity } = law;
  const rows = new Float64Array(ROWS * COLUMNS);
  for (let row = 0; row < ROWS; row++) {
    const [from, to] = [argumentOfRow(row), argumentOfRow(row + 1)];
    const [low, high] = [traceOfArgument(from, 1 / traceLimit), traceOfArgument(to, 1 / traceLimit)];
    const fit = (column: number, value: (trace: number) => number) => {
      const slope = (value(high) - value(low)) / (to - from);
      rows.set([value(low) - slope * from, slope], row * COLUMNS + column);
    };
    fit(COLUMN.source, law.source);
    fit(COLUMN.decay, law.decay);
    fit(COLUMN.spring, spring);
    fit(COLUMN.offset, offset);
    rows[row * COLUMNS + COLUMN.traceRate] = traceRate(law, low, high);
    rows[row * COLUMNS + COLUMN.hardening] = Math.log(spring(high) / spring(low)) / Math.log(high / low);
  }
  return { rows, quadratic, modulus: law.modulus, inverseLimit: 1 / traceLimit };
}
