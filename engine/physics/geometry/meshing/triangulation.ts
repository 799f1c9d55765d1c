/** Straight triangles that can be split, flipped and smoothed until they suit a metric. The boundary stays as it is. */
import { determinantOf, lengthIn, type Metric, type MetricField, plus } from './metric.ts';

/** Side s of triangle t is the half-edge 3t + s, which starts at that corner and runs anticlockwise. */
export const nextSide = (side: number): number => (side % 3 === 2 ? side - 2 : side + 1);
const previousSide = (side: number): number => (side % 3 === 0 ? side + 2 : side - 1);

/** In the metric: a longer side is split, unless that puts a vertex nearer than this to another. */
const [LONGEST, NEAREST] = [1.45, 0.55];
const MOST_PASSES = 80;

export class Triangulation {
  readonly x: number[];
  readonly y: number[];
  readonly corners: number[];
  /** The same side in the other triangle, or −1. */
  readonly twins: number[];
  /** The vertices before this one are the boundary's. */
  private readonly fixed: number;
  private readonly field: MetricField;
  private readonly metrics: Metric[];

  constructor(boundary: [number, number][], corners: number[], field: MetricField) {
    this.x = boundary.map((point) => point[0]);
    this.y = boundary.map((point) => point[1]);
    this.corners = corners;
    this.fixed = boundary.length;
    this.field = field;
    this.metrics = boundary.map(([x, y]) => field(x, y));
    const sides = new Map(corners.map((from, side) => [from * this.fixed + corners[nextSide(side)], side]));
    this.twins = corners.map((from, side) => sides.get(corners[nextSide(side)] * this.fixed + from) ?? -1);
  }

  private lengthFrom(a: number, b: number): number {
    return lengthIn(this.metrics[a], this.x[b] - this.x[a], this.y[b] - this.y[a]);
  }

  /** As if the size changed evenly from one end to the other. */
  private length(a: number, b: number): number {
    const [first, second] = [this.lengthFrom(a, b), this.lengthFrom(b, a)];
    const ratio = first / second;
    return Math.abs(ratio - 1) < 1e-3 ? first : (first * Math.log(ratio)) / (ratio - 1);
  }

  /** Area over the squares of the sides: greatest when equilateral in the metric, and negative when turned over. */
  private quality(metric: Metric, a: number, b: number, c: number): number {
    const { x, y } = this;
    const area = (x[b] - x[a]) * (y[c] - y[a]) - (x[c] - x[a]) * (y[b] - y[a]);
    const squares =
      lengthIn(metric, x[b] - x[a], y[b] - y[a]) ** 2 +
      lengthIn(metric, x[c] - x[b], y[c] - y[b]) ** 2 +
      lengthIn(metric, x[a] - x[c], y[a] - y[c]) ** 2;
    return area / squares;
  }

  private link(side: number, twin: number): void {
    this.twins[side] = twin;
    if (twin >= 0) this.twins[twin] = side;
  }

  /** Where the other diagonal of a side's two triangles makes the worse of them better. */
  private flip(side: number): boolean {
    const { corners, twins, metrics } = this;
    const twin = twins[side];
    const a = corners[side];
    const b = corners[twin];
    const c = corners[previousSide(side)];
    const d = corners[previousSide(twin)];
    let shape: Metric = [0, 0, 0];
    for (const vertex of [a, b, c, d])
      shape = plus(shape, metrics[vertex], 1 / Math.sqrt(determinantOf(metrics[vertex])));
    const before = Math.min(this.quality(shape, a, b, c), this.quality(shape, b, a, d));
    if (!(Math.min(this.quality(shape, d, b, c), this.quality(shape, c, a, d)) > 1.001 * Math.max(before, 0)))
      return false;
    const beyond = [twins[previousSide(side)], twins[previousSide(twin)]];
    corners[side] = d;
    corners[twin] = c;
    this.link(side, beyond[1]);
    this.link(twin, beyond[0]);
    this.link(previousSide(side), previousSide(twin));
    return true;
  }

  private flipAll(): void {
    const { twins } = this;
    const waiting = [...twins.keys()].filter((side) => twins[side] > side);
    // The metric differs from one pair of triangles to the next, so flips could go round in a circle.
    for (let n = 0; n < waiting.length && n < 20 * twins.length; n++) {
      const side = waiting[n];
      const twin = twins[side];
      if (twin >= 0 && this.flip(side)) waiting.push(side, twin, nextSide(side), nextSide(twin));
    }
  }

  /** Halves a side's length in the metric. */
  private split(side: number, nearest: number): boolean {
    const { corners, twins, x, y } = this;
    const twin = twins[side];
    const [a, b] = [corners[side], corners[twin]];
    const share = 1 / (1 + Math.sqrt(this.lengthFrom(a, b) / this.lengthFrom(b, a)));
    const middle = x.push(x[a] + share * (x[b] - x[a])) - 1;
    y.push(y[a] + share * (y[b] - y[a]));
    this.metrics.push(this.field(x[middle], y[middle]));
    if ([side, twin].some((each) => this.length(middle, corners[previousSide(each)]) < nearest)) {
      for (const list of [x, y, this.metrics]) list.pop();
      return false;
    }
    const added = [side, twin].map((each) => {
      const [first, next] = [corners.length, nextSide(each)];
      corners.push(middle, corners[next], corners[previousSide(each)]);
      twins.push(-1, -1, -1);
      corners[next] = middle;
      this.link(first + 1, twins[next]);
      this.link(first + 2, next);
      return first;
    });
    this.link(side, added[1]);
    this.link(twin, added[0]);
    return true;
  }

  /** The longest first, and no triangle twice. Returns how many. */
  private splitAll(isTooLong: (a: number, b: number, length: number) => boolean, nearest: number): number {
    const { corners, twins } = this;
    const long: { side: number; length: number }[] = [];
    for (let side = 0; side < twins.length; side++) {
      if (twins[side] < side) continue;
      const length = this.length(corners[side], corners[twins[side]]);
      if (isTooLong(corners[side], corners[twins[side]], length)) long.push({ side, length });
    }
    const untouched = new Uint8Array(corners.length / 3).fill(1);
    let count = 0;
    for (const { side } of long.sort((a, b) => b.length - a.length)) {
      const pair = [side, twins[side]].map((each) => Math.floor(each / 3));
      if (!pair.every((triangle) => untouched[triangle] === 1) || !this.split(side, nearest)) continue;
      for (const triangle of pair) untouched[triangle] = 0;
      count++;
    }
    return count;
  }

  /** Draws each inner vertex towards its farther neighbours, where that makes its worst triangle better. */
  private smooth(): void {
    const { corners, twins, x, y, metrics } = this;
    const sideFrom = new Int32Array(x.length);
    for (let side = 0; side < corners.length; side++) sideFrom[corners[side]] = side;
    for (let vertex = this.fixed; vertex < x.length; vertex++) {
      const ring: number[] = [];
      for (
        let side = sideFrom[vertex];
        ring.length === 0 || side !== sideFrom[vertex];
        side = twins[previousSide(side)]
      )
        ring.push(corners[nextSide(side)]);
      const worst = () =>
        ring.reduce(
          (least, other, n) =>
            Math.min(least, this.quality(metrics[vertex], vertex, other, ring[(n + 1) % ring.length])),
          Infinity,
        );
      const [before, fromX, fromY] = [worst(), x[vertex], y[vertex]];
      let [pullX, pullY, total] = [0, 0, 0];
      for (const other of ring) {
        const weight = this.length(vertex, other) / this.lengthFrom(vertex, other);
        pullX += weight * (x[other] - fromX);
        pullY += weight * (y[other] - fromY);
        total += weight;
      }
      const moved = [1, 0.4].some((share) => {
        x[vertex] = fromX + (share * pullX) / total;
        y[vertex] = fromY + (share * pullY) / total;
        return worst() > before;
      });
      if (moved) metrics[vertex] = this.field(x[vertex], y[vertex]);
      else [x[vertex], y[vertex]] = [fromX, fromY];
    }
  }

  /** Afterwards every vertex has a side that ends inside the region, which the pressure on Taylor–Hood elements needs. */
  fill(): void {
    for (let pass = 0, added = Infinity; pass < MOST_PASSES && added > this.x.length / 200; pass++) {
      this.flipAll();
      this.smooth();
      added = this.splitAll((_a, _b, length) => length > LONGEST, NEAREST);
    }
    for (let pass = 0; pass < 3; pass++) {
      this.flipAll();
      this.smooth();
    }
    while (this.splitAll((a, b) => Math.max(a, b) < this.fixed, 0) > 0) this.smooth();
  }
}
