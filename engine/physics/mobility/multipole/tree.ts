import { Records, withRoom } from '../unbounded/records.ts';
import { type Slots, wholeBlocks } from '../unbounded/slots.ts';

/**
 * A binary tree of cells, each the tight box round its beads. A cell is halved across its longest side until it has few
 * beads, so the tree is deep only where they crowd. Cells are numbered level by level, and lengths are in bead radii.
 */
export class Tree {
  count = 0;
  /** The first cell of each level, and then the number of cells. */
  readonly levels: number[] = [];
  /** By cell: the centre of its box, and the distance from there to its furthest bead, or 1 if that is more. */
  frames = new Float64Array(0);
  /** By cell: half of each side of its box. */
  halves = new Float64Array(0);
  /** By cell: the radius that governs a truncation's error, the twelfth root of the mean twelfth power of the distance. */
  spreads = new Float64Array(0);
  /** By cell: the first of its two children, or 0 for a leaf. */
  children = new Int32Array(0);
  sizes = new Int32Array(0);
  /** By cell: its first bead in `order`, and once the tree is built a leaf's first slot. */
  firsts = new Int32Array(0);
  /** Of each leaf: its cell, and the start and end of its slots. */
  readonly leaves = new Records(3);
  slotCount = 0;
  private readonly leafSize: number;
  /** The beads, cell by cell, and their positions. */
  private readonly order: Int32Array;
  private readonly points: Float64Array;
  private readonly listed: Int32Array;

  constructor(beads: number, leafSize: number) {
    this.leafSize = leafSize;
    this.order = new Int32Array(beads);
    this.listed = new Int32Array(beads + 1);
    this.points = new Float64Array(3 * beads);
  }

  /** Also puts the beads in their slots. */
  build(positions: Float64Array, radius: number, slots: Slots): void {
    const { order, points, levels } = this;
    for (let bead = 0; bead < order.length; bead++) order[bead] = bead;
    for (let at = 0; at < points.length; at++) points[at] = positions[at] / radius;
    this.count = this.slotCount = this.leaves.count = levels.length = 0;
    this.addCell(0, order.length);
    for (let cell = 0, levelEnd = 0; cell < this.count; cell++) {
      if (cell === levelEnd) {
        levels.push(cell);
        levelEnd = this.count;
      }
      if (this.sizes[cell] > this.leafSize) this.split(cell);
      else this.slotCount += wholeBlocks(this.sizes[cell]);
    }
    levels.push(this.count);
    slots.clear(this.slotCount);
    this.fillSlots(0, 0, slots);
  }

  private addCell(first: number, size: number): void {
    const cell = this.count++;
    this.frames = withRoom(this.frames, 4 * this.count);
    this.halves = withRoom(this.halves, 3 * this.count);
    this.spreads = withRoom(this.spreads, this.count);
    (this.children = withRoom(this.children, this.count))[cell] = 0;
    (this.sizes = withRoom(this.sizes, this.count))[cell] = size;
    (this.firsts = withRoom(this.firsts, this.count))[cell] = first;
    this.measureBox(cell, 3 * first, 3 * (first + size));
    this.measureRadii(cell, 3 * first, 3 * (first + size));
  }

  private measureBox(cell: number, start: number, end: number): void {
    const { points } = this;
    let left = Infinity;
    let right = -Infinity;
    let bottom = Infinity;
    let top = -Infinity;
    let back = Infinity;
    let front = -Infinity;
    for (let at = start; at < end; at += 3) {
      const x = points[at];
      const y = points[at + 1];
      const z = points[at + 2];
      if (x < left) left = x;
      if (x > right) right = x;
      if (y < bottom) bottom = y;
      if (y > top) top = y;
      if (z < back) back = z;
      if (z > front) front = z;
    }
    this.setSide(cell, 0, left, right);
    this.setSide(cell, 1, bottom, top);
    this.setSide(cell, 2, back, front);
  }

  private setSide(cell: number, axis: number, low: number, high: number): void {
    this.frames[4 * cell + axis] = (low + high) / 2;
    this.halves[3 * cell + axis] = (high - low) / 2;
  }

  private measureRadii(cell: number, start: number, end: number): void {
    const { points, frames } = this;
    const x = frames[4 * cell];
    const y = frames[4 * cell + 1];
    const z = frames[4 * cell + 2];
    let furthest = 1;
    let moment = 0;
    for (let at = start; at < end; at += 3) {
      const square = (points[at] - x) ** 2 + (points[at + 1] - y) ** 2 + (points[at + 2] - z) ** 2;
      if (square > furthest) furthest = square;
      const sixth = square * square * square;
      moment += sixth * sixth;
    }
    frames[4 * cell + 3] = Math.sqrt(furthest);
    this.spreads[cell] = (moment / this.sizes[cell]) ** (1 / 12);
  }

  private split(cell: number): void {
    const { halves } = this;
    const first = this.firsts[cell];
    const size = this.sizes[cell];
    let axis = 0;
    for (let other = 1; other < 3; other++) if (halves[3 * cell + other] > halves[3 * cell + axis]) axis = other;
    // Beads this close all overlap, and may coincide, so any halves will do.
    const below =
      halves[3 * cell + axis] < 0.25 ? size >> 1 : this.partition(first, size, axis, this.frames[4 * cell + axis]);
    this.children[cell] = this.count;
    this.addCell(first, below);
    this.addCell(first + below, size - below);
  }

  /** Moves the beads below the plane to the front, and counts them. Those out of place are listed first, to spare a branch. */
  private partition(first: number, size: number, axis: number, plane: number): number {
    const { points, order, listed } = this;
    let below = 0;
    for (let n = first; n < first + size; n++) {
      listed[below] = n;
      below += +(points[3 * n + axis] < plane);
    }
    // As many lie in the front and belong behind it as the other way round, and those end the list so far.
    let strays = 0;
    for (let n = first; n < first + below; n++) {
      listed[below + strays] = n;
      strays += +(points[3 * n + axis] >= plane);
    }
    for (let n = 0; n < strays; n++) {
      const one = listed[below + n];
      const other = listed[below - 1 - n];
      const bead = order[one];
      order[one] = order[other];
      order[other] = bead;
      for (let part = 0; part < 3; part++) {
        const coordinate = points[3 * one + part];
        points[3 * one + part] = points[3 * other + part];
        points[3 * other + part] = coordinate;
      }
    }
    return below;
  }

  /** Depth first, so that neighbours in space are near in memory. Returns the next free slot. */
  private fillSlots(cell: number, start: number, slots: Slots): number {
    const child = this.children[cell];
    if (child) return this.fillSlots(child + 1, this.fillSlots(child, start, slots), slots);
    const { points, leaves } = this;
    const size = this.sizes[cell];
    for (let n = 0; n < wholeBlocks(size); n++) {
      const at = this.firsts[cell] + Math.min(n, size - 1);
      slots.put(start + n, n < size ? this.order[at] : -1, points[3 * at], points[3 * at + 1], points[3 * at + 2]);
    }
    this.firsts[cell] = start;
    const row = leaves.append();
    leaves.values[row] = cell;
    leaves.values[row + 1] = start;
    return (leaves.values[row + 2] = start + wholeBlocks(size));
  }
}
