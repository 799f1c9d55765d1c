import type { TabulatedLaw } from '../../kernels/beads/law.ts';
import { tabulate } from '../../numerics/tabulate.ts';
import type { PairLaw, Tangent } from './law.ts';

const tangentOf = (law: Tangent['of']): Tangent =>
  law.tangent ?? { of: law, from: 0, to: Infinity, intercept: 0, slope: 0 };

export function springTable(spring: PairLaw): TabulatedLaw {
  const { of, from, to, intercept, slope } = tangentOf(spring);
  const inverseLimit = 1 / (of.maxLength ?? Infinity) ** 2;
  const table = tabulate((x) => of.stiffness(x / (1 + x * inverseLimit)));
  return { table, inverseLimit, from: from ** 2, to: to ** 2, intercept, slope };
}

/** With the range as the unit of length, which puts the cut-off between two pieces. */
export function repulsionTable(force: PairLaw, range: number): TabulatedLaw {
  const { of, from, to, intercept, slope } = tangentOf(force);
  const area = range * range;
  return {
    table: tabulate((x) => (x < 1 ? area * of.stiffness(area * x) : 0)),
    inverseLimit: 0,
    from: (from / range) ** 2,
    to: (to / range) ** 2,
    intercept: range * intercept,
    slope: area * slope,
  };
}
