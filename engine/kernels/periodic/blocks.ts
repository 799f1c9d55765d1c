/**
 * A mobility matrix in single precision. Beads come in panels of sixteen, and a panel holds its blocks with each bead up
 * to its own last one. A block is symmetric, so it has six entries, and each entry lies beside those of the panel's other
 * beads. The blocks of beads that only fill the last panel are zero.
 */
import { TENSOR_AXES } from '../continuum/layout.ts';
import { dyadicPart, isotropicPart } from '../mobility/tensor.ts';

export const PANEL = 16;
/** A series has Chebyshev polynomials of lower degrees than this. */
export const MOST_DEGREES = 64;
/** The numbers that describe a line of a series. */
export const LINE = 5;

export const panelsOf = (beads: number): number => Math.ceil(beads / PANEL);
export const tilesBefore = (panel: number): number => (panel * (panel + 1)) / 2;
export const blocksLength = (beads: number): number => 6 * PANEL * PANEL * tilesBefore(panelsOf(beads));

/** Where an entry lies of the block of two beads, the second in no later panel than the first. */
export const entryOf = (row: number, column: number, entry: number): number =>
  PANEL * (6 * (PANEL * tilesBefore(Math.floor(row / PANEL)) + column) + entry) + (row % PANEL);

/** What a bead's other images add to the tensor of its nearest, as a Chebyshev series in 2x/Lx, 2y/Ly and 2z/Lz. */
export interface ImageSeries {
  /** Each has an entry of the tensor, the degrees in x and y, the first degree in z, and a count of terms. */
  lines: Int32Array;
  /** Of the lines' terms in turn. The degree in z rises by two from each term to the next. */
  coefficients: Float32Array;
}

export interface BoxedBeads extends ImageSeries {
  /** How far along each of the sheared box's edges each bead lies, from 0 to 1. */
  fractions: Float64Array;
  /** In bead radii. */
  box: number[];
  /** How far the image above the box is shifted along x, over Lx. */
  slide: number;
}

const chebyshev = (degree: number, x: number): number => Math.cos(degree * Math.acos(Math.max(-1, Math.min(1, x))));

/** To the even one of two that are as near, so that a separation and its opposite take the same image. */
const nearestWhole = (x: number): number => x + 1.5 * 2 ** 52 - 1.5 * 2 ** 52;

export function fillBlocks({ fractions, box, slide, lines, coefficients }: BoxedBeads, blocks: Float32Array): void {
  const beads = fractions.length / 3;
  let degrees = 0;
  for (let at = 0; at < lines.length; at += LINE)
    degrees = Math.max(degrees, lines[at + 1] + 1, lines[at + 2] + 1, lines[at + 3] + 2 * lines[at + 4] - 1);
  const [apart, tensor] = [new Float64Array(3), new Float64Array(6)];
  const [inX, inY, inZ] = [0, 1, 2].map(() => new Float64Array(degrees));
  blocks.fill(0);
  for (let row = 0; row < beads; row++) {
    for (let column = 0; column < Math.min(beads, PANEL * panelsOf(row + 1)); column++) {
      for (const axis of [2, 1, 0]) {
        const along = fractions[3 * row + axis] - fractions[3 * column + axis] + (axis === 0 ? slide * apart[1] : 0);
        apart[axis] = along - nearestWhole(along);
      }
      for (const [axis, values] of [inX, inY, inZ].entries())
        for (let degree = 0; degree < degrees; degree++) values[degree] = chebyshev(degree, 2 * apart[axis]);
      for (let axis = 0; axis < 3; axis++) apart[axis] *= box[axis];
      const distance = Math.hypot(apart[0], apart[1], apart[2]);
      for (const [entry, [i, j]] of TENSOR_AXES.entries())
        tensor[entry] = (i === j ? isotropicPart(distance) : 0) + dyadicPart(distance) * apart[i] * apart[j];
      for (let at = 0, term = 0; at < lines.length; at += LINE) {
        let sum = 0;
        for (let n = 0; n < lines[at + 4]; n++) sum += coefficients[term++] * inZ[lines[at + 3] + 2 * n];
        tensor[lines[at]] += sum * inX[lines[at + 1]] * inY[lines[at + 2]];
      }
      for (let entry = 0; entry < 6; entry++) blocks[entryOf(row, column, entry)] = tensor[entry];
    }
  }
}

export function multiplyBlocks(blocks: Float32Array, forces: Float64Array, velocities: Float64Array): void {
  velocities.fill(0);
  for (let row = 0; row < forces.length / 3; row++) {
    for (let column = 0; column <= row; column++) {
      for (let entry = 0; entry < 6; entry++) {
        const [i, j] = TENSOR_AXES[entry];
        const value = blocks[entryOf(row, column, entry)];
        velocities[3 * row + i] += value * forces[3 * column + j];
        if (i !== j) velocities[3 * row + j] += value * forces[3 * column + i];
        if (column === row) continue;
        velocities[3 * column + i] += value * forces[3 * row + j];
        if (i !== j) velocities[3 * column + j] += value * forces[3 * row + i];
      }
    }
  }
}

/** Replaces each of the `earlier` entries by the value that lies as far beyond the `latest`. */
export function extrapolateBlocks(latest: Float32Array, earlier: Float32Array): void {
  for (let at = 0; at < latest.length; at++) earlier[at] = 2 * latest[at] - earlier[at];
}
