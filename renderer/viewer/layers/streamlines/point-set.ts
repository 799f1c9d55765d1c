import type { Vector } from '../../../../engine/study/run-record.ts';

/** Points in a box from the origin, each with a number, binned to find those within one radius of a place. */
export class PointSet {
  private readonly bins = new Map<number, number[]>();
  private readonly radius: number;
  private readonly strides: Vector;

  constructor(size: Vector, radius: number) {
    const [nx, ny] = size.map((side) => Math.ceil(side / (2 * radius)) + 3);
    this.radius = radius;
    this.strides = [1, nx, nx * ny];
  }

  add([x, y, z]: Vector, tag = 0): void {
    const key = this.keyOf(x, y, z);
    const bin = this.bins.get(key);
    if (bin) bin.push(x, y, z, tag);
    else this.bins.set(key, [x, y, z, tag]);
  }

  /** Whether a point whose number `counts` lies within the radius. */
  isNear([x, y, z]: Vector, counts: (tag: number) => boolean = () => true): boolean {
    const { radius, strides } = this;
    // Bins are two radii wide, so a ball touches two along each axis.
    const first = this.keyOf(x - radius, y - radius, z - radius);
    for (let corner = 0; corner < 8; corner++) {
      const bin = this.bins.get(first + (corner & 1) + ((corner >> 1) & 1) * strides[1] + (corner >> 2) * strides[2]);
      if (!bin) continue;
      for (let at = 0; at < bin.length; at += 4) {
        const squared = (bin[at] - x) ** 2 + (bin[at + 1] - y) ** 2 + (bin[at + 2] - z) ** 2;
        if (squared < radius * radius && counts(bin[at + 3])) return true;
      }
    }
    return false;
  }

  private keyOf(x: number, y: number, z: number): number {
    const width = 2 * this.radius;
    return Math.floor(x / width) + this.strides[1] * Math.floor(y / width) + this.strides[2] * Math.floor(z / width);
  }
}
