/** The faces on the sides of the box through which a device's ports let fluid pass. In cells. */
import { developedShape } from '../../../physics/constitutive/duct-flow.ts';
import type { Fluid } from '../../../physics/constitutive/fluid.ts';
import type { Opening } from '../../../physics/geometry/device/drives.ts';
import { peakShare } from '../../../physics/geometry/device/protocol.ts';
import type { Side } from '../../../physics/geometry/device/sides.ts';
import { ductShape } from '../../../physics/geometry/duct.ts';
import type { Distance } from '../../../physics/geometry/shape.ts';

export class PortFaces {
  readonly opening: Opening;
  readonly side: Side;
  /** The sign of a velocity into the box. */
  readonly inward: number;
  /** The indices along the side of its columns of faces. */
  readonly columns: number[];
  private readonly ends: number[];
  private readonly cells: number[];
  private readonly fluid?: Fluid;
  private shares?: Float64Array;

  /** `ends` are its least and greatest place along the side. A `fluid` enters with its own profile. */
  constructor(opening: Opening, side: Side, ends: number[], cells: number[], distance: Distance, fluid?: Fluid) {
    this.opening = opening;
    this.side = side;
    this.inward = side.high ? -1 : 1;
    this.ends = ends;
    this.cells = cells;
    this.fluid = fluid;
    // Beside an immersed wall, any face that the port reaches into is its own.
    const isOwn = (place: number) => {
      const beyond = Math.max(ends[0] - place, place - ends[1]);
      const [x, y] = [place, place].with(side.axis, side.high ? cells[side.axis] : 0);
      return beyond < 0 || (beyond < 0.5 - 1e-6 && distance(x, y, 0) < 0);
    };
    this.columns = Array.from({ length: cells[1 - side.axis] }, (_, n) => n).filter((n) => isOwn(n + 0.5));
  }

  holds(axis: number, position: number[]): boolean {
    const column = Math.floor(position[1 - axis]);
    return (
      axis === this.side.axis &&
      position[axis] > 0 === this.side.high &&
      column >= this.columns[0] &&
      column < this.columns[0] + this.columns.length
    );
  }

  /** The centres of its faces. */
  positions(): number[][] {
    const { side, cells } = this;
    return this.columns.flatMap((column) =>
      Array.from({ length: cells[2] }, (_, z) =>
        [column + 0.5, column + 0.5, z + 0.5].with(side.axis, side.high ? cells[side.axis] : 0),
      ),
    );
  }

  /** Of a developed flow, through one of those. */
  shareAt(position: number[]): number {
    const { side, cells, columns } = this;
    return (this.shares ??= this.findShares())[
      (Math.floor(position[1 - side.axis]) - columns[0]) * cells[2] + Math.floor(position[2])
    ];
  }

  private findShares(): Float64Array {
    const { ends, cells, opening, fluid, side } = this;
    const [width, span] = [ends[1] - ends[0], cells[2] === 1 ? Infinity : cells[2]];
    const mean = (opening.value * peakShare(opening.protocol)) / width / cells[2];
    const own =
      fluid && opening.given === 'flowRate' && mean !== 0 ? developedShape(fluid, width, span, mean) : undefined;
    const shares = Float64Array.from(this.positions(), (position) => {
      const [across, up] = [position[1 - side.axis] - (ends[0] + ends[1]) / 2, position[2] - cells[2] / 2];
      return Math.abs(across) < width / 2 ? (own?.(across, up) ?? ductShape(width, span, across, up)) : 0;
    });
    const sum = shares.reduce((total, share) => total + share);
    return shares.map((share) => share / sum);
  }
}
