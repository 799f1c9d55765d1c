import { randomWords, uniformOf } from '../random.ts';
import { type Kernel, slot } from './program.ts';

/** Purposes lie below this, and the multiples of it number the draws of one purpose. */
const PURPOSES = 256;
/** Likewise iterations, and the rounds of a loop. */
const ITERATIONS = 2 ** 41;
const words = new Uint32Array(4);

/** Unit Gaussians, four to a draw, by the Box–Muller transform. `integers` holds the purpose and the first draw. */
export const gaussians: Kernel = (memory, { out, integers }, { program, replica, iteration, round }) => {
  const step = iteration + ITERATIONS * round;
  for (let n = 0; n < out.length; n += 2) {
    if (n % 4 === 0) randomWords(words, program.seed, integers[0] + PURPOSES * (integers[1] + n / 4), step, replica);
    const radius = Math.sqrt(-2 * Math.log(uniformOf(words[n % 4])));
    const angle = 2 * Math.PI * uniformOf(words[(n % 4) + 1]);
    memory[slot(out, n)] = radius * Math.cos(angle);
    if (n + 1 < out.length) memory[slot(out, n + 1)] = radius * Math.sin(angle);
  }
};
