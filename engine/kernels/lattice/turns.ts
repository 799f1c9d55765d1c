import type { CouplingState, FluidState } from './state.ts';
import { AxisStencil } from './stencil.ts';

const stencil = new AxisStencil();

/**
 * An even number, or one. A block has a quarter of the rows, but from 8 to 16; and at least three times those by which a bead of
 * this `span` reaches beyond it, since they are read twice.
 */
function blocksAlong(length: number, span: number): number {
  const rows = Math.max(Math.min(Math.floor(length / 4), 16), 8, 3 * (span - 1));
  return Math.max(1, 2 * Math.floor(length / (2 * rows)));
}

/**
 * The order in which beads meet the fluid. The rows are cut into blocks, coloured like a chessboard with four colours, and a
 * bead belongs to the first row that it touches. Colours take turns, and within one the rows do. Beads in two blocks of one
 * colour share no cell, so that threads can take those blocks at once.
 */
export function turnsOf(
  { size }: FluidState,
  { positions, frictions, threePoint, width, inBlocks }: CouplingState,
): Float64Array {
  const count = frictions.length;
  const keys = Float64Array.from(frictions.keys(), (bead) => {
    let [colour, row] = [0, 0];
    for (let axis = 2; inBlocks && axis > 0; axis--) {
      stencil.place(positions[3 * bead + axis], size[axis], false, threePoint, width);
      const blocks = blocksAlong(size[axis], stencil.count);
      colour = 2 * colour + (Math.floor((stencil.cells[0] * blocks) / size[axis]) % 2);
      row = size[axis] * row + stencil.cells[0];
    }
    return (colour * size[1] * size[2] + row) * count + bead;
  });
  keys.sort();
  return keys.map((key) => key % count);
}
