import { BLOCK } from '../../../kernels/mobility/slots.ts';
import { PairSchedule } from '../unbounded/pair-schedule.ts';
import { wholeBlocks } from '../unbounded/slots.ts';
import type { Accuracy } from './accuracy.ts';
import { MoveList } from './move-list.ts';
import type { Tree } from './tree.ts';

/** The least degree that carries the dipoles of ψ and their gradient. */
const LEAST_DEGREE = 2;
/** The spread is the moment that governs the mean square error at this degree. Beyond it the furthest bead is a bound. */
const SPREAD_DEGREE = 6;

/** Each degree gains the ratio of the larger cell's radius to its distance from the other's beads. A bead's own size counts. */
const gainAt = (distance: number, one: number, other: number): number =>
  Math.sqrt(Math.max(one, other) ** 2 + 1) / (distance - 0.5 * Math.min(one, other));

/**
 * Divides all pairs of beads between moves of expansions and direct sums, by walking the tree against itself (Dehnen
 * 2002). Two cells exchange expansions, of the least degree that is accurate enough, as soon as one is. Otherwise the
 * larger is opened. Cells of any two sizes may meet, and so no further lists are needed where the density varies.
 */
export class Interactions {
  readonly near = new PairSchedule();
  readonly far: MoveList;
  private readonly tree: Tree;
  private readonly accuracy: Accuracy;

  constructor(tree: Tree, accuracy: Accuracy) {
    this.tree = tree;
    this.accuracy = accuracy;
    this.far = new MoveList(accuracy.degree, true);
  }

  find(): void {
    this.near.clear(this.tree.slotCount, BLOCK);
    this.far.clear();
    this.within(0);
    this.near.finish();
    this.far.finish(0, this.tree.count);
  }

  private within(cell: number): void {
    const child = this.tree.children[cell];
    if (!child) return this.sumDirectly(cell, cell);
    this.within(child);
    this.between(child, child + 1);
    this.within(child + 1);
  }

  private between(one: number, other: number): void {
    const { children, sizes, frames } = this.tree;
    const degree = this.degreeBetween(one, other);
    if (!children[one] && !children[other]) {
      if (degree && this.accuracy.pairsPerMove(degree) < sizes[one] * sizes[other]) this.far.add(one, other, degree);
      else this.sumDirectly(one, other);
    } else if (degree) this.far.add(one, other, degree);
    else if (!children[other] || (children[one] && frames[4 * one + 3] >= frames[4 * other + 3])) {
      this.between(children[one], other);
      this.between(children[one] + 1, other);
    } else {
      this.between(one, children[other]);
      this.between(one, children[other] + 1);
    }
  }

  private sumDirectly(one: number, other: number): void {
    const { firsts, sizes } = this.tree;
    this.near.add(firsts[one], firsts[one] + sizes[one], firsts[other], firsts[other] + wholeBlocks(sizes[other]));
  }

  /** 0 if none will do. */
  private degreeBetween(one: number, other: number): number {
    const { frames, halves, spreads } = this.tree;
    let square = 0;
    let gapSquare = 0;
    for (let axis = 0; axis < 3; axis++) {
      const apart = Math.abs(frames[4 * one + axis] - frames[4 * other + axis]);
      const gap = apart - halves[3 * one + axis] - halves[3 * other + axis];
      square += apart * apart;
      if (gap > 0) gapSquare += gap * gap;
    }
    const distance = Math.sqrt(square);
    // The expansions hold only for beads that do not overlap, and converge only between spheres that are apart.
    if (gapSquare < 4 || distance <= frames[4 * one + 3] + frames[4 * other + 3]) return 0;

    const early = gainAt(distance, spreads[one], spreads[other]);
    const late = gainAt(distance, frames[4 * one + 3], frames[4 * other + 3]);
    const { degree: highest, allowed } = this.accuracy;
    let error = early ** LEAST_DEGREE;
    for (let degree = LEAST_DEGREE; degree <= highest; error *= degree++ < SPREAD_DEGREE ? early : late)
      if ((degree + 1) * error <= allowed) return degree;
    return 0;
  }
}
