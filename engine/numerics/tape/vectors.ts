/** Arrays of three-vectors on a tape, with x, y and z of each in turn. */
import { type Operand, slice, type Tape, type Values } from './tape.ts';

export const AXES = [0, 1, 2];
export type Pairs = readonly (readonly [number, number])[];

export const component = (vectors: Values, axis: number): Values => slice(vectors, axis, vectors.length / 3, 3);

/** Each vector times its own factor. */
export function scaled(tape: Tape, factors: Operand, vectors: Values): Values {
  const out = tape.array(vectors.length);
  for (const axis of AXES) tape.multiply(factors, component(vectors, axis), component(out, axis));
  return out;
}

export function dots(tape: Tape, a: Values, b: Values): Values {
  const out = tape.multiply(component(a, 0), component(b, 0));
  for (const axis of [1, 2]) tape.multiplyAdd(component(a, axis), component(b, axis), out, out);
  return out;
}

/** The vector from each pair's first bead to its second. */
export const separations = (tape: Tape, pairs: Pairs, beads: Values): Values =>
  tape.write('separate', 3 * pairs.length, [beads], pairs.flat());

/** Adds to `forces` those of tensions that pull each pair together. */
export const pull = (tape: Tape, pairs: Pairs, tensions: Values, forces: Values): Values =>
  tape.write('pull', forces, [tensions], pairs.flat());

/** A tension over the length of a pair, tabulated against (length/unit)². It is 0 where that is `limit` or more. */
export interface PairTable {
  table: Float64Array;
  unit: number;
  limit: number;
}

/** `pull` between all beads, but for the pairs that are left out. Its memory is linear in the beads. */
export function pullAll(
  tape: Tape,
  { table, unit, limit }: PairTable,
  beads: Values,
  forces: Values,
  leftOut: Pairs = [],
): Values {
  const listed = leftOut.map(([a, b]) => [Math.min(a, b), Math.max(a, b)]).sort((p, q) => p[1] - q[1] || p[0] - q[0]);
  return tape.write('pullAll', forces, [beads, 1 / unit ** 2, limit], [...listed.flat(), tape.placeOf(table)]);
}

export function centreOf(tape: Tape, vectors: Values): Values {
  const centre = tape.array(3);
  for (const axis of AXES)
    tape.multiply(3 / vectors.length, tape.sum(component(vectors, axis)), slice(centre, axis, 1));
  return centre;
}

/** Each vector less the one `shift`. */
export function shifted(tape: Tape, vectors: Values, shift: Values): Values {
  const out = tape.array(vectors.length);
  for (const axis of AXES) tape.subtract(component(vectors, axis), slice(shift, axis, 1), component(out, axis));
  return out;
}

/** A 3 × 3 matrix, by rows, and the entries of it that can differ from zero. */
export interface SparseMatrix {
  entries: Values;
  used: number[];
}

export function transformed(tape: Tape, { entries, used }: SparseMatrix, vectors: Values): Values {
  const out = tape.zeros(vectors.length);
  for (const entry of used) {
    const row = component(out, Math.floor(entry / 3));
    tape.multiplyAdd(slice(entries, entry, 1), component(vectors, entry % 3), row, row);
  }
  return out;
}
