import { type Purpose, randomWords, uniformOf } from '../random.ts';

/** Draws come in runs of this many, and the four numbers of one draw lie this far apart. */
const RUN = 8;
const words = new Uint32Array(4);

/** Unit Gaussians by the Box–Muller transform. Each depends on its place, and not on the length of the array. */
export function fillGaussians(values: Float64Array, seed: number, purpose: Purpose, step: number): void {
  for (let at = 0; at < values.length; at++) {
    const part = Math.floor(at / RUN) % 4;
    randomWords(words, seed, purpose, step, RUN * Math.floor(at / (4 * RUN)) + (at % RUN));
    const radius = Math.sqrt(-2 * Math.log(uniformOf(words[part & 2])));
    const angle = 2 * Math.PI * uniformOf(words[part | 1]);
    values[at] = radius * (part & 1 ? Math.sin(angle) : Math.cos(angle));
  }
}
