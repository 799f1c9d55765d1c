import { allocateStreams } from '../kernels/allocate.ts';
import { axesOf, GHOSTS, type Layout, layoutOf } from '../kernels/continuum/layout.ts';
import type { ContinuumKernels } from '../kernels/continuum/table.ts';
import type { Kernels } from '../kernels/table.ts';

export interface Box {
  /** The cell is the unit of length. A planar box has one cell along z. */
  cells: number[];
  planar: boolean;
  periodic: boolean[];
}

/** The index that another stands for along an axis, and the sign of the value there. */
type Image = [index: number, sign: number];

/**
 * A staggered grid: pressure and polymer at the centres, and each velocity component on the faces that it crosses.
 * Beyond a side that is not periodic, the normal velocity is mirrored and the tangential velocity is reversed.
 */
export class Grid implements Box {
  readonly cells: number[];
  readonly planar: boolean;
  readonly periodic: boolean[];
  readonly axes: number[];
  readonly layout: Layout;
  readonly kernels: ContinuumKernels;
  private readonly backend: Kernels;

  constructor({ cells, planar, periodic }: Box, backend: Kernels) {
    this.cells = cells;
    this.planar = planar;
    this.periodic = periodic;
    this.layout = layoutOf(cells, planar);
    this.axes = axesOf(this.layout);
    this.backend = backend;
    this.kernels = backend.continuum;
  }

  /** Another grid on the same kernels. */
  like(box: Box): Grid {
    return new Grid(box, this.backend);
  }

  fields(count: number): Float64Array[] {
    return allocateStreams(this.backend, Float64Array, count, this.layout.length);
  }

  index(x: number, y: number, z: number): number {
    const { origin, strides } = this.layout;
    return origin + x + y * strides[1] + z * strides[2];
  }

  /** `component` is that of a velocity; a field at the centres has none, and is mirrored. */
  image(axis: number, index: number, component?: number): Image {
    const count = this.cells[axis];
    if (this.periodic[axis]) return [((index % count) + count) % count, 1];
    if (axis === component) return [index > count ? 2 * count - index : Math.abs(index), 1];
    if (index >= 0 && index < count) return [index, 1];
    return [index < 0 ? -1 - index : 2 * count - 1 - index, component === undefined ? 1 : -1];
  }

  fillGhosts(field: Float64Array, component?: number): void {
    const { strides } = this.layout;
    const [, ny, nz] = this.cells;
    const planes = this.planar ? 1 : nz + 1;
    const ghostsAlong = (axis: number) =>
      Array.from({ length: 2 * GHOSTS + 1 }, (_, n) => (n < GHOSTS ? n - GHOSTS : this.cells[axis] + n - GHOSTS)).map(
        (ghost) => ({ ghost, image: this.image(axis, ghost, component) }),
      );
    const copy = (axis: number, start: number, ghost: number, [index, sign]: Image) => {
      const [to, from, length] = [start + ghost * strides[axis], start + index * strides[axis], strides[axis]];
      if (sign > 0) field.copyWithin(to, from, from + length);
      else for (let n = 0; n < length; n++) field[to + n] = -field[from + n];
    };

    const [alongX, alongY] = [ghostsAlong(0), ghostsAlong(1)];
    for (let z = 0; z < planes; z++) {
      const plane = this.index(0, 0, z);
      for (const { ghost, image } of alongX)
        fillColumn(field, plane + ghost, image[0] - ghost, image[1], strides[1], ny + 1);
      for (const { ghost, image } of alongY) copy(1, plane - GHOSTS, ghost, image);
    }
    if (!this.planar)
      for (const { ghost, image } of ghostsAlong(2)) copy(2, this.index(-GHOSTS, -GHOSTS, 0), ghost, image);
  }

  fillVelocityGhosts(velocity: Float64Array[]): void {
    for (const axis of this.axes) this.fillGhosts(velocity[axis], axis);
  }

  /** Linear between the nearest values, which may be ghosts. */
  interpolate(field: Float64Array, point: number[], component?: number): number {
    const along = (axis: number, at: number): number => {
      if (axis < 0) return field[at];
      const [place, stride] = [point[axis] - (axis === component ? 0 : 0.5), this.layout.strides[axis]];
      const [low, share] = [at + Math.floor(place) * stride, place - Math.floor(place)];
      return (1 - share) * along(axis - 1, low) + share * along(axis - 1, low + stride);
    };
    return along(this.axes.length - 1, this.layout.origin);
  }
}

function fillColumn(field: Float64Array, start: number, shift: number, sign: number, stride: number, rows: number) {
  for (let at = start; at < start + rows * stride; at += stride) field[at] = sign * field[at + shift];
}
