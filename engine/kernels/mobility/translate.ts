import type { Cells } from './expansions.ts';
import { termCount, termOf } from './harmonics.ts';

/** A matrix by its rows' entries. Those of row r lie from `starts[r]` to `starts[r + 1]`. */
export interface SparseRows {
  starts: Int32Array;
  columns: Int32Array;
  values: Float64Array;
}

export interface Translation {
  fromMultipoles: boolean;
  toLocals: boolean;
  /** What exchanging y and z does to an expansion. Its first rows serve a lower degree. */
  exchange: SparseRows;
  /** The move by one unit along z, between scales of one: for each degree in turn, as many rows as it has terms. */
  alongZ: SparseRows;
}

/** Where the rows of a degree start in `alongZ`: after the terms of all lower degrees. */
export const firstRowAlongZ = (degree: number): number => (degree * (degree + 1) * (2 * degree + 1)) / 6;

export interface Moves {
  /** Of each: the cell that receives, the cell that gives, and the degree at which both expansions are cut. */
  rows: Int32Array;
  /** The first move of each task, and the end of the last. No cell receives in two tasks, or both gives and receives. */
  starts: Int32Array;
  tasks: number;
}

/** A move that is closer than this share of its cell to the z axis is taken to be this far, so that it has a bearing. */
const NUDGE = 1e-13;

function multiply({ starts, columns, values }: SparseRows, first: number, from: Float64Array, to: Float64Array): void {
  to.fill(0);
  for (let row = 0; row < to.length / 4; row++) {
    for (let at = starts[first + row]; at < starts[first + row + 1]; at++)
      for (let part = 0; part < 4; part++) to[4 * row + part] += values[at] * from[4 * columns[at] + part];
  }
}

/** Turns the axes about z, and multiplies the terms of degree n by ratioⁿ. */
function turn(terms: Float64Array, degree: number, angle: number, ratio: number): void {
  for (let m = 0; m <= degree; m++) {
    const cosine = Math.cos(m * angle);
    const sine = Math.sin(m * angle);
    for (let n = m, power = ratio ** m; n <= degree; n++, power *= ratio) {
      for (let part = 0; part < 4; part++) {
        const even = terms[4 * termOf(n, m) + part];
        const odd = terms[4 * termOf(n, -m) + part];
        terms[4 * termOf(n, m) + part] = power * (cosine * even + sine * odd);
        terms[4 * termOf(n, -m) + part] = power * (cosine * odd - sine * even);
      }
    }
  }
}

/**
 * Adds each giving cell's expansion, moved to the other's centre, to that one's. The axes are turned until the move is
 * along z, which leaves work of the cube of the degree. A turn about y is one about z between two exchanges of y and z.
 */
export function translate(cells: Cells, translation: Translation, { rows, starts, tasks }: Moves): void {
  const { frames } = cells;
  const { fromMultipoles, toLocals, exchange, alongZ } = translation;
  const [from, to] = [fromMultipoles ? cells.multipoles : cells.locals, toLocals ? cells.locals : cells.multipoles];
  const stride = 4 * termCount(cells.degree);
  for (let move = starts[0]; move < starts[tasks]; move++) {
    const [target, source, degree] = rows.subarray(3 * move);
    const shift = [0, 1, 2].map((axis) => frames[4 * target + axis] - frames[4 * source + axis]);
    const [sourceScale, targetScale] = [frames[4 * source + 3], frames[4 * target + 3]];
    if (Math.hypot(shift[0], shift[1]) < NUDGE * targetScale) shift[0] = NUDGE * targetScale;
    const distance = Math.hypot(...shift);
    const bearing = Math.atan2(shift[1], shift[0]);
    const tilt = -Math.atan2(Math.hypot(shift[0], shift[1]), shift[2]);

    const terms = from.slice(source * stride, source * stride + 4 * termCount(degree));
    const spare = new Float64Array(terms.length);
    // ψ is taken about a cell's own centre.
    for (let at = 0; at < terms.length; at += 4)
      terms[at + 3] -= shift[0] * terms[at] + shift[1] * terms[at + 1] + shift[2] * terms[at + 2];
    turn(terms, degree, bearing, fromMultipoles ? sourceScale / distance : distance / sourceScale);
    multiply(exchange, 0, terms, spare);
    turn(spare, degree, tilt, 1);
    multiply(exchange, 0, spare, terms);
    multiply(alongZ, firstRowAlongZ(degree), terms, spare);
    multiply(exchange, 0, spare, terms);
    turn(terms, degree, -tilt, 1);
    multiply(exchange, 0, terms, spare);
    turn(spare, degree, -bearing, toLocals ? targetScale / distance : distance / targetScale);
    const gain = fromMultipoles && toLocals ? 1 / distance : 1;
    for (let at = 0; at < spare.length; at++) to[target * stride + at] += gain * spare[at];
  }
}
