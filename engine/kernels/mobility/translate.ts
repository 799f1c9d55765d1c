import type { Cells } from './expansions.ts';
import { termCount, termOf } from './harmonics.ts';

/** The most rows in a group. Their sums, for four potentials, fit in sixteen registers. */
export const GROUP = 3;

/** A sparse matrix for each degree, by groups of rows that share their columns. Every row is in one group. */
export interface SparseRows {
  /** The first group of each degree, and the end of the last. */
  degrees: Int32Array;
  /** `GROUP` for each group. A smaller one ends in −1. */
  rows: Int32Array;
  /** The first column of each group, and the end of the last. */
  starts: Int32Array;
  columns: Int32Array;
  /** `GROUP` for each column. */
  values: Float64Array;
}

export interface Translation {
  fromMultipoles: boolean;
  toLocals: boolean;
  /** What exchanging y and z does to the terms of one degree, which are counted from its first. */
  exchange: SparseRows;
  /** The move by one unit along z, between scales of one, of all the terms up to a degree. */
  alongZ: SparseRows;
}

export interface Moves {
  /** Of each: the cell that receives, the cell that gives, and the degree at which both expansions are cut. */
  rows: Int32Array;
  /** The first move of each task, and the end of the last. No cell receives in two tasks, or both gives and receives. */
  starts: Int32Array;
  tasks: number;
}

/** A move that is closer than this share of its cell to the z axis is taken to be this far, so that it has a bearing. */
const NUDGE = 1e-13;

/** Adds the product of one degree's matrix, whose rows and columns are counted from the term `first`. */
function addProduct(matrix: SparseRows, degree: number, first: number, from: Float64Array, to: Float64Array): void {
  const { degrees, rows, starts, columns, values } = matrix;
  for (let group = degrees[degree]; group < degrees[degree + 1]; group++) {
    for (let member = 0; member < GROUP && rows[GROUP * group + member] >= 0; member++) {
      const row = first + rows[GROUP * group + member];
      for (let at = starts[group]; at < starts[group + 1]; at++) {
        for (let part = 0; part < 4; part++)
          to[4 * row + part] += values[GROUP * at + member] * from[4 * (first + columns[at]) + part];
      }
    }
  }
}

function exchangeAxes(exchange: SparseRows, degree: number, from: Float64Array, to: Float64Array): void {
  to.fill(0);
  for (let n = 0; n <= degree; n++) addProduct(exchange, n, n * n, from, to);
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
    exchangeAxes(exchange, degree, terms, spare);
    turn(spare, degree, tilt, 1);
    exchangeAxes(exchange, degree, spare, terms);
    addProduct(alongZ, degree, 0, terms, spare.fill(0));
    exchangeAxes(exchange, degree, spare, terms);
    turn(terms, degree, -tilt, 1);
    exchangeAxes(exchange, degree, terms, spare);
    turn(spare, degree, -bearing, toLocals ? targetScale / distance : distance / targetScale);
    const gain = fromMultipoles && toLocals ? 1 / distance : 1;
    for (let at = 0; at < spare.length; at++) to[target * stride + at] += gain * spare[at];
  }
}
