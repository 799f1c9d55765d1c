import { TABLE } from '../kernels/brownian/look-up.ts';

/** Chebyshev's four points on 0 to 1. None lies on a piece's edge, so a function may jump there. */
const [A, B, C, D] = [7, 5, 3, 1].map((n) => (1 + Math.cos((n * Math.PI) / 8)) / 2);

/**
 * The table from which a program looks up a function of a positive number. Pieces grow with the argument, so a power law
 * is held equally well at all sizes: 1/x to 5 × 10⁻¹⁰, and the repulsion x⁻⁷ to 10⁻⁷.
 */
export function tabulate(f: (x: number) => number): Float64Array {
  const table = new Float64Array(4 * TABLE.octaves * TABLE.pieces);
  for (let piece = 0; piece < table.length / 4; piece++) {
    const width = 2 ** (TABLE.lowestOctave + Math.floor(piece / TABLE.pieces)) / TABLE.pieces;
    const start = width * (TABLE.pieces + (piece % TABLE.pieces));
    const [a, b, c, d] = [A, B, C, D].map((t) => f(start + t * width));
    // Newton's divided differences, multiplied out.
    const ab = (b - a) / (B - A);
    const bc = (c - b) / (C - B);
    const abc = (bc - ab) / (C - A);
    const abcd = (((d - c) / (D - C) - bc) / (D - B) - abc) / (D - A);
    table[4 * piece] = a - A * ab + A * B * abc - A * B * C * abcd;
    table[4 * piece + 1] = ab - (A + B) * abc + (A * B + B * C + A * C) * abcd;
    table[4 * piece + 2] = abc - (A + B + C) * abcd;
    table[4 * piece + 3] = abcd;
  }
  return table;
}
