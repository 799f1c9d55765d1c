import { type Purpose, randomWords, uniformOf } from '../kernels/random.ts';

/** Successive random numbers for one item of a set-up, such as the first shape of one chain. */
export class RandomStream {
  private readonly words = new Uint32Array(4);
  private readonly key: [seed: number, purpose: Purpose, index: number];
  private drawn = 0;

  constructor(seed: number, purpose: Purpose, index: number) {
    this.key = [seed, purpose, index];
  }

  uniform(): number {
    if (this.drawn % 4 === 0) randomWords(this.words, this.key[0], this.key[1], this.drawn / 4, this.key[2]);
    return uniformOf(this.words[this.drawn++ % 4]);
  }

  gaussian(): number {
    return Math.sqrt(-2 * Math.log(this.uniform())) * Math.cos(2 * Math.PI * this.uniform());
  }

  direction(): number[] {
    const [height, angle] = [2 * this.uniform() - 1, 2 * Math.PI * this.uniform()];
    const radius = Math.sqrt(1 - height * height);
    return [radius * Math.cos(angle), radius * Math.sin(angle), height];
  }
}
