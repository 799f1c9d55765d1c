/** Between vectors on beads and vectors on pairs of beads. `integers` lists each pair's first and second bead. */
import { valueIn } from './look-up.ts';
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

/**
 * `pull` for all pairs but those that are listed, in the order of their second beads and then of their first. A pair's
 * tension over its length is looked up at its square times a scale, unless that is past a limit. The inputs are the
 * positions, the scale and the limit, and the last of the `integers` is the table's place.
 */
export const pullAll: Kernel = (memory, { out, inputs, integers }, { program }) => {
  const [beads, scale, limit] = [inputs[0].at, memory[inputs[1].at], memory[inputs[2].at]];
  const table = program.tables[integers[integers.length - 1]];
  const r = [0, 0, 0];
  for (let second = 1, listed = 0; 3 * second < out.length; second++) {
    for (let first = 0; first < second; first++) {
      if (integers[listed] === first && integers[listed + 1] === second) {
        listed += 2;
        continue;
      }
      for (let axis = 0; axis < 3; axis++)
        r[axis] = memory[beads + 3 * second + axis] - memory[beads + 3 * first + axis];
      const argument = scale * (r[0] ** 2 + r[1] ** 2 + r[2] ** 2);
      if (!(argument < limit)) continue;
      const stiffness = valueIn(table, argument);
      for (let axis = 0; axis < 3; axis++) {
        memory[out.at + 3 * first + axis] += stiffness * r[axis];
        memory[out.at + 3 * second + axis] -= stiffness * r[axis];
      }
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
