/**
 * The multifrontal LU factorisation of a matrix that is a sum of small dense ones, one for each element of a mesh (Duff
 * and Reid 1983). Each part of a nested dissection adds up what its halves have left, and eliminates the unknowns that
 * no element outside it has. The whole matrix is never stored.
 */
import { factorLength, pitchOf } from '../../kernels/frontal/front.ts';
import type { Factorisation } from '../../kernels/frontal/substitute.ts';
import type { FrontalKernels } from '../../kernels/frontal/table.ts';
import { dissect, type ElementGraph } from './dissection.ts';

export interface Pattern extends ElementGraph {
  /** Equally many for each element. Every one up to `size` is in some element, and may be there twice. */
  unknowns: Int32Array;
  size: number;
}

interface Front {
  size: number;
  pivots: number;
  /** Elements, or else the places on the stack of what the halves have left; with where each goes in this front. */
  terms: { element?: number; start: number; places: Int32Array }[];
  /** Where its own rest goes on the stack. */
  start: number;
}

/** Several sets of unknowns may lie on one mesh. */
const dissections = new WeakMap<Int32Array, ReturnType<typeof dissect>>();

function planFronts(pattern: Pattern): { fronts: Front[]; unknowns: Int32Array; stack: number } {
  const { order, parts } = dissections.get(pattern.neighbours) ?? dissect(pattern);
  dissections.set(pattern.neighbours, { order, parts });
  const width = pattern.unknowns.length / order.length;
  const ofElement = (element: number) => pattern.unknowns.subarray(width * element, width * (element + 1));
  const [first, last, place] = [0, 1, 2].map(() => new Int32Array(pattern.size).fill(-1));
  for (const [n, element] of order.entries()) {
    for (const unknown of ofElement(element)) {
      if (first[unknown] < 0) first[unknown] = n;
      last[unknown] = n;
    }
  }

  const waiting: { element?: number; start: number; unknowns: Int32Array }[] = [];
  const all: number[] = [];
  let [top, stack] = [0, 0];
  const fronts = parts.map(({ from, to, leaf }): Front => {
    const terms = leaf
      ? Array.from(order.subarray(from, to), (element) => ({ element, start: top, unknowns: ofElement(element) }))
      : waiting.splice(-2);
    const [inner, outer]: number[][] = [[], []];
    for (const term of terms) {
      for (const unknown of term.unknowns) {
        if (place[unknown] < 0) (first[unknown] >= from && last[unknown] < to ? inner : outer).push(unknown);
        place[unknown] = 0;
      }
    }
    const own = inner.concat(outer);
    for (let n = 0; n < own.length; n++) {
      all.push(own[n]);
      place[own[n]] = n;
    }
    const placed = terms.map(({ element, start, unknowns }) => ({
      element,
      start,
      places: unknowns.map((each) => place[each]),
    }));
    for (const unknown of own) place[unknown] = -1;
    const { start } = terms[0];
    waiting.push({ start, unknowns: Int32Array.from(outer) });
    top = start + outer.length ** 2;
    stack = Math.max(stack, top);
    return { size: own.length, pivots: inner.length, terms: placed, start };
  });
  return { fronts, unknowns: Int32Array.from(all), stack };
}

export class FrontalLu {
  /** Of all its arrays. */
  readonly bytes: number;
  private readonly kernels: FrontalKernels;
  private readonly fronts: Front[];
  private readonly factorisation: Factorisation;
  private readonly work: Float64Array;
  private readonly stack: Float64Array;
  private readonly block: Float64Array;

  constructor(pattern: Pattern, kernels: FrontalKernels) {
    const { fronts, unknowns, stack } = planFronts(pattern);
    const largest = fronts.reduce((most, { size }) => Math.max(most, size), 0);
    this.kernels = kernels;
    this.fronts = fronts;
    this.factorisation = {
      sizes: Int32Array.from(fronts, ({ size }) => size),
      pivots: Int32Array.from(fronts, ({ pivots }) => pivots),
      unknowns,
      order: new Int32Array(pattern.size),
      factor: new Float64Array(fronts.reduce((sum, { size, pivots }) => sum + factorLength(size, pivots), 0)),
    };
    this.work = new Float64Array(largest * pitchOf(largest));
    this.stack = new Float64Array(stack);
    this.block = new Float64Array((pattern.unknowns.length / (pattern.centres.length / 2)) ** 2);
    this.bytes = [this.factorisation.factor, unknowns, this.work, this.stack].reduce(
      (sum, each) => sum + each.byteLength,
      0,
    );
  }

  /** `fill` adds an element's matrix, by columns, to zeros. False if the whole is singular, or holds what is no number. */
  factor(fill: (element: number, block: Float64Array) => void): boolean {
    const { kernels, work, stack, block } = this;
    const { order, factor } = this.factorisation;
    let [done, kept] = [0, 0];
    for (const { size, pivots, terms, start } of this.fronts) {
      work.fill(0, 0, size * pitchOf(size));
      for (const term of terms) {
        if (term.element !== undefined) fill(term.element, block.fill(0));
        kernels.addBlock(work, size, term.element === undefined ? stack.subarray(term.start) : block, term.places);
      }
      if (
        !kernels.eliminate(
          work,
          size,
          order.subarray(done, done + pivots),
          factor.subarray(kept),
          stack.subarray(start),
        )
      )
        return false;
      done += pivots;
      kept += factorLength(size, pivots);
    }
    return true;
  }

  /** In place. */
  solve(values: Float64Array): void {
    this.kernels.substitute(this.factorisation, values);
  }
}
