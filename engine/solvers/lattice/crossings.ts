/** Where the surfaces of a geometry cut the links of its lattice. */
import { velocities } from '../../kernels/lattice/d3q19.ts';
import { wrap } from '../../kernels/lattice/state.ts';
import { bracketedRoot } from '../../numerics/bracketed-root.ts';
import type { Shape } from '../../physics/geometry/shape.ts';
import { TOUCHING } from './boundaries.ts';
import type { Geometry } from './geometry.ts';

/** A cell's x, y and z. */
export type Cell = number[];

export interface Crossing {
  /** Of the link, from the centre of its fluid cell to the surface. */
  fraction: number;
  shape: Shape;
  /** Where the link meets it. */
  place: number[];
}

export class Crossings {
  private readonly geometry: Geometry;
  private readonly pitch: number;
  private readonly solid: Uint8Array;
  /** The shapes within a link of the latest cell that was asked about. */
  private near: { at: number; shapes: Shape[] } = { at: -1, shapes: [] };

  constructor(geometry: Geometry, pitch: number, solid: Uint8Array) {
    this.geometry = geometry;
    this.pitch = pitch;
    this.solid = solid;
  }

  indexOf([x, y, z]: Cell): number {
    return x + this.pitch * (y + this.geometry.cells[1] * z);
  }

  private isCut(x: number, y: number, z: number, c: number[]): boolean {
    const { cells, periodic } = this.geometry;
    const nextY = wrap(y + c[1], cells[1]);
    const nextZ = wrap(z + c[2], cells[2]);
    if ((!periodic[1] && nextY !== y + c[1]) || (!periodic[2] && nextZ !== z + c[2])) return true;
    return (
      this.solid.length > 0 && this.solid[wrap(x + c[0], cells[0]) + this.pitch * (nextY + cells[1] * nextZ)] === 1
    );
  }

  /** The next cell in a direction, unless a surface comes first. */
  neighbour(cell: Cell, direction: number): Cell | undefined {
    const c = velocities[direction];
    if (this.isCut(cell[0], cell[1], cell[2], c)) return undefined;
    return this.geometry.cells.map((count, axis) => wrap(cell[axis] + c[axis], count));
  }

  /** Visits each cut link in the first `directions` directions, from the fluid cells with x under `length`. */
  forEachCut(directions: number, length: number, visit: (cell: Cell, direction: number) => void): void {
    const { solid, pitch } = this;
    const [, ny, nz] = this.geometry.cells;
    const hasSolid = Uint8Array.from({ length: ny * nz }, (_, row) =>
      Number(solid.subarray(row * pitch, (row + 1) * pitch).includes(1)),
    );
    for (let row = 0; row < ny * nz; row++) {
      const [y, z] = [row % ny, Math.floor(row / ny)];
      const isNearSurface = velocities.some(
        (c) => hasSolid[wrap(y + c[1], ny) + ny * wrap(z + c[2], nz)] || this.isCut(0, y, z, c),
      );
      for (let x = 0; isNearSurface && x < length; x++) {
        if (hasSolid[row] && solid[row * pitch + x]) continue;
        for (let direction = 1; direction < directions; direction++)
          if (this.isCut(x, y, z, velocities[direction])) visit([x, y, z], direction);
      }
    }
  }

  /** Of a link that is cut. */
  crossing(cell: Cell, direction: number): Crossing {
    const [x, y, z] = cell.map((index) => index + 0.5);
    const [cx, cy, cz] = velocities[direction];
    const at = this.indexOf(cell);
    if (at !== this.near.at)
      this.near = { at, shapes: this.geometry.shapes.filter(({ distance }) => distance(x, y, z) < 1.5) };
    let first = { fraction: Infinity, shape: this.near.shapes[0] };
    for (const shape of this.near.shapes) {
      const height = (t: number) => shape.distance(x + t * cx, y + t * cy, z + t * cz) - (shape.flat ? 0 : TOUCHING);
      if (height(1) > TOUCHING) continue;
      const fraction = height(0) <= 0 ? 0 : height(1) >= 0 ? 1 : bracketedRoot(height, 0, 1, 1e-9);
      if (fraction < first.fraction) first = { fraction, shape };
    }
    return { ...first, place: [x + first.fraction * cx, y + first.fraction * cy, z + first.fraction * cz] };
  }
}
