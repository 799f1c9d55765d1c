import type { Shape } from '../../physics/geometry/shape.ts';
import { type KnownRecord, shapeOf } from '../../physics/geometry/shapes.ts';
import type { Solids, Space } from '../../physics/geometry/space.ts';
import type { Vector } from '../../study/run-record.ts';

export const isWhole = (cells: number): boolean => Math.abs(cells - Math.round(cells)) <= 1e-6 * cells;

/** A domain's box, walls and obstacles, in any one unit of length. */
export class Geometry implements Space, Solids {
  readonly size: Vector;
  /** Of its lattice, where the unit is the cell. A wall may lie up to half a cell from the lattice's face. */
  readonly cells: Vector;
  readonly periodic: [boolean, boolean, boolean];
  readonly shapes: (Shape & { record: KnownRecord })[];

  constructor(size: Vector, periodic: [boolean, boolean, boolean], records: KnownRecord[], cells = size) {
    this.cells = cells;
    this.size = size;
    this.periodic = periodic;
    this.shapes = records.map((record) => ({ ...shapeOf(record, { size, periodic }), record }));
  }

  get solids(): Solids | undefined {
    return this.shapes.length > 0 ? this : undefined;
  }

  get obstacles() {
    return this.shapes.filter(({ part, record }) => part === 'body' || record.type === 'device');
  }

  get isTube(): boolean {
    return this.shapes.some(({ record }) => record.type === 'tube');
  }

  /** The axes that end in walls. */
  get walledAxes(): number[] {
    return [1, 2].filter((axis) => !this.periodic[axis]);
  }

  /** The axes along which no solid varies. */
  get uniformAxes(): number[] {
    const spans = (axis: number) =>
      this.obstacles.every(
        ({ record, bounds }) =>
          (record.type === 'box' ||
            (record.type === 'device' && axis === 2) ||
            (record.type === 'cylinder' && record.axis === axis)) &&
          bounds.sides[axis] >= this.size[axis],
      );
    return [0, 1, 2].filter((axis) => this.periodic[axis] && spans(axis));
  }

  /** The velocity along x of the high wall across y. The low one has the opposite. */
  get wallSpeed(): number {
    return this.shapes.find(({ record }) => record.type === 'wall' && record.side === 'high')?.velocity?.[0] ?? 0;
  }

  distance(x: number, y: number, z: number): number {
    let least = Infinity;
    for (const { distance } of this.shapes) least = Math.min(least, distance(x, y, z));
    return least;
  }

  normal(x: number, y: number, z: number): number[] {
    const nearest = this.shapes.map(({ distance }) => distance).reduce((a, b) => (a(x, y, z) <= b(x, y, z) ? a : b));
    const h = 1e-6 * Math.min(...this.size);
    const gradient = [
      nearest(x + h, y, z) - nearest(x - h, y, z),
      nearest(x, y + h, z) - nearest(x, y - h, z),
      nearest(x, y, z + h) - nearest(x, y, z - h),
    ];
    return gradient.map((component) => component / Math.hypot(...gradient));
  }
}
