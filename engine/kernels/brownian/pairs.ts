/** Between vectors on beads and vectors on pairs of beads. `integers` lists each pair's first and second bead. */
import type { Kernel } from './program.ts';

/** The second bead's vector less the first's. */
export const separate: Kernel = (memory, { out, inputs, integers }) => {
  const beads = inputs[0].at;
  for (let pair = 0; 2 * pair < integers.length; pair++) {
    for (let axis = 0; axis < 3; axis++) {
      memory[out.at + 3 * pair + axis] =
        memory[beads + 3 * integers[2 * pair + 1] + axis] - memory[beads + 3 * integers[2 * pair] + axis];
    }
  }
};

/** Adds each pair's vector to its first bead, and takes it from its second. */
export const pull: Kernel = (memory, { out, inputs, integers }) => {
  for (let pair = 0; 2 * pair < integers.length; pair++) {
    for (let axis = 0; axis < 3; axis++) {
      const tension = memory[inputs[0].at + 3 * pair + axis];
      memory[out.at + 3 * integers[2 * pair] + axis] += tension;
      memory[out.at + 3 * integers[2 * pair + 1] + axis] -= tension;
    }
  }
};

/** Puts each second bead at its first plus the pair's vector, in order. */
export const walk: Kernel = (memory, { out, inputs, integers }) => {
  for (let pair = 0; 2 * pair < integers.length; pair++) {
    for (let axis = 0; axis < 3; axis++) {
      memory[out.at + 3 * integers[2 * pair + 1] + axis] =
        memory[out.at + 3 * integers[2 * pair] + axis] + memory[inputs[0].at + 3 * pair + axis];
    }
  }
};
