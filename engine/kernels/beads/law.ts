import { valueIn } from '../brownian/look-up.ts';

/** A central force as a table of its stiffness: the tension over the length. Lengths come squared. */
export interface TabulatedLaw {
  /** Against x/(1 − `inverseLimit` x), which spreads the approach to a greatest length over many pieces. */
  table: Float64Array;
  inverseLimit: number;
  /** Below `from` and above `to` the law is softened, and its tension is `intercept` + `slope` × length. */
  from: number;
  to: number;
  intercept: number;
  slope: number;
}

export const isSoftened = ({ from, to }: TabulatedLaw, square: number): boolean => square < from || square > to;

export const stiffnessOf = (law: TabulatedLaw, square: number): number =>
  isSoftened(law, square)
    ? law.intercept / Math.sqrt(square) + law.slope
    : valueIn(law.table, square / (1 - law.inverseLimit * square));

/** Pulls two beads together by `stiffness` times their separation, from the first to the second. */
export function pull(
  forces: Float64Array,
  first: number,
  second: number,
  stiffness: number,
  x: number,
  y: number,
  z: number,
): void {
  forces[first] += stiffness * x;
  forces[first + 1] += stiffness * y;
  forces[first + 2] += stiffness * z;
  forces[second] -= stiffness * x;
  forces[second + 1] -= stiffness * y;
  forces[second + 2] -= stiffness * z;
}
