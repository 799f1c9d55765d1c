/** Counter-based random numbers: a value depends on seed, purpose, step and index, and on nothing drawn before it. */

/** Separates the streams of one seed. These numbers are part of what makes a stored run repeatable. */
export const purposes = { fluidNoise: 1, beadNoise: 2, chainPlacement: 3, beadVelocities: 4, disturbance: 5 } as const;
/** One of `purposes`, or from 16 up one of a Brownian run's own. */
export type Purpose = number;

const WORD = 2 ** 32;

/** The upper half of a 32 × 32-bit product. Rounding to a double errs by far less than the unit that is kept. */
const highWord = (factor: number, word: number, lowWord: number): number =>
  Math.floor((factor * (word >>> 0) - (lowWord >>> 0)) / WORD + 0.5);

/** Philox4x32-10 (Salmon et al. 2011): turns the counter in `words` into four random words, in place. */
export function philox(words: Uint32Array, lowKey: number, highKey: number): void {
  let a = words[0] | 0;
  let b = words[1] | 0;
  let c = words[2] | 0;
  let d = words[3] | 0;
  for (let round = 0; round < 10; round++) {
    const lowA = Math.imul(0xd2511f53, a);
    const lowC = Math.imul(0xcd9e8d57, c);
    const highA = highWord(0xd2511f53, a, lowA);
    a = highWord(0xcd9e8d57, c, lowC) ^ b ^ lowKey;
    c = highA ^ d ^ highKey;
    b = lowC;
    d = lowA;
    lowKey = (lowKey + 0x9e3779b9) | 0;
    highKey = (highKey + 0xbb67ae85) | 0;
  }
  words[0] = a;
  words[1] = b;
  words[2] = c;
  words[3] = d;
}

export function randomWords(words: Uint32Array, seed: number, purpose: Purpose, step: number, index: number): void {
  words[0] = index;
  words[1] = purpose;
  words[2] = step;
  words[3] = step / WORD;
  philox(words, seed | 0, (seed / WORD) | 0);
}

/** Strictly between 0 and 1. */
export const uniformOf = (word: number): number => (word + 0.5) / WORD;

/** Three independent unit Gaussians from four words, by the Box–Muller transform. */
export function gaussiansOf(words: Uint32Array, gaussians: Float64Array): void {
  const radius = Math.sqrt(-2 * Math.log(uniformOf(words[0])));
  const angle = 2 * Math.PI * uniformOf(words[1]);
  gaussians[0] = radius * Math.cos(angle);
  gaussians[1] = radius * Math.sin(angle);
  gaussians[2] = Math.sqrt(-2 * Math.log(uniformOf(words[2]))) * Math.cos(2 * Math.PI * uniformOf(words[3]));
}
