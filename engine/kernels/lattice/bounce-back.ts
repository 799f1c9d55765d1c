import { velocities } from './d3q19.ts';
import { type FluidState, LINK_FIELDS, rowStart, wrap } from './state.ts';

/**
 * Half-way bounce-back: the two populations that have just streamed through a surface along one link are swapped,
 * so that each returns to the cell it left. One swap serves both sides, so the walls of a channel need no solid cells.
 */
export function bounceBack(fluid: FluidState, step: number): void {
  const { links, linkTerms, populations } = fluid;
  for (let run = 0; run < links.length / LINK_FIELDS; run++) {
    const at = run * LINK_FIELDS;
    const direction = links[at];
    const x = links[at + 1];
    const y = links[at + 2];
    const z = links[at + 3];
    const length = links[at + 4];
    const c = velocities[direction];
    const tail = rowStart(fluid, direction + 1, y, z, step) + x;
    const head = rowStart(fluid, direction, y + c[1], z + c[2], step) + wrap(x + c[0], fluid.size[0]);
    for (let link = 0; link < length; link++) {
      const outgoing = populations[direction][head + link];
      populations[direction][head + link] = populations[direction + 1][tail + link] + linkTerms[2 * run + 1];
      populations[direction + 1][tail + link] = outgoing + linkTerms[2 * run];
    }
  }
}
