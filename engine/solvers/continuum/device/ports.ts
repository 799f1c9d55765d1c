/** What drives a device on the grid: the velocity on the faces of a port, or the pressure on them; and sides that slide. */
import { CurveIndex } from '../../../physics/geometry/curve-index.ts';
import { protocolsOf } from '../../../physics/geometry/device/device.ts';
import { slides } from '../../../physics/geometry/device/drives.ts';
import { type Protocol, shareAt, stepsOf } from '../../../physics/geometry/device/protocol.ts';
import { sideOf } from '../../../physics/geometry/device/sides.ts';
import type { Grid } from '../grid.ts';
import type { Constraints } from '../stokes/constraints.ts';
import type { GridDevice } from './blueprint.ts';

export const faceIndex = (grid: Grid, [x, y, z]: number[]): number =>
  grid.index(Math.floor(x), Math.floor(y), Math.floor(z));

export class DeviceDrives {
  /** The times at which a drive steps. */
  readonly steps: number[];
  /** For each port, its places among the constraints. An open one has none. */
  readonly held: number[][];
  /** For each marker's constraint, the curve that it belongs to. */
  readonly curves: number[];
  private readonly drawn: GridDevice;
  private readonly targets: Float64Array;
  private readonly varied: { constraint: number; value: number; protocol: Protocol }[] = [];
  private readonly open: number[][];
  /** The faces beside sliding walls. The ghost beyond each holds 2U − u, which the solver takes as −u and a force of 2U. */
  private readonly slides: { axis: number; at: number; ghost: number; value: number; protocol: Protocol }[];

  constructor(grid: Grid, drawn: GridDevice, { stencils, markerStencils, targets }: Constraints) {
    const { ports, curves, device } = drawn;
    this.drawn = drawn;
    this.targets = targets;
    this.steps = stepsOf(protocolsOf(device));
    const faces = [...stencils.keys()].slice(markerStencils);
    this.held = ports.map((port) => faces.filter((n) => port.holds(stencils[n].component, stencils[n].position)));
    this.open = ports.map((port) =>
      port.opening.given === 'pressure' ? port.positions().map((position) => faceIndex(grid, position)) : [],
    );
    for (const [n, { opening }] of ports.entries())
      for (const constraint of this.held[n])
        this.varied.push({ constraint, value: targets[constraint], protocol: opening.protocol });
    const index = new CurveIndex(curves);
    this.curves = stencils
      .slice(0, markerStencils)
      .map(({ position }) => index.nearest(position[0], position[1]).index);
    this.slides = curves.flatMap((curve, n) => {
      const [wall, side] = [device.walls.at(curve.wall ?? device.walls.length), sideOf(device, device.curves[n])];
      if (!wall || !slides(wall) || !side) return [];
      const axis = 1 - side.axis;
      const [low, high] = [curve.from[axis], curve.to[axis]].toSorted((a, b) => a - b);
      const outward = (side.high ? 1 : -1) * grid.layout.strides[side.axis];
      return Array.from({ length: (grid.cells[axis] + 1) * grid.cells[2] }, (_, k) => {
        const [along, z] = [Math.floor(k / grid.cells[2]), k % grid.cells[2]];
        const at = faceIndex(grid, [along, along, z].with(side.axis, side.high ? grid.cells[side.axis] - 1 : 0));
        // The two ends of a period are one face.
        const isSeam = grid.periodic[axis] && along % grid.cells[axis] === 0;
        const covered = isSeam
          ? (Number(low < 0.5) + Number(high > grid.cells[axis] - 0.5)) / 2
          : Math.min(high, along + 0.5) - Math.max(low, along - 0.5);
        return {
          axis,
          at,
          ghost: at + outward,
          value: covered * wall.velocity[axis],
          protocol: wall.protocol,
          covered,
        };
      }).filter(({ covered }) => covered > 0);
    });
  }

  /** The ghosts beyond a sliding wall, once they have been filled as for a fixed one. */
  mendGhosts(time: number, since: number, velocity: Float64Array[]): void {
    for (const { axis, ghost, value, protocol } of this.slides)
      velocity[axis][ghost] += 2 * value * shareAt(protocol, time, since);
  }

  /** For a solve at a time, whose last step was `since`. A face on a side has half a cell, so its force is twice as dense. */
  apply(time: number, since: number, force: Float64Array[]): void {
    for (const { constraint, value, protocol } of this.varied)
      this.targets[constraint] = value * shareAt(protocol, time, since);
    for (const { axis, at, value, protocol } of this.slides)
      force[axis][at] += 2 * value * shareAt(protocol, time, since);
    for (const [n, { opening, side, inward }] of this.drawn.ports.entries()) {
      const pressure = opening.value * shareAt(opening.protocol, time, since) - this.drawn.datum;
      for (const at of this.open[n]) force[side.axis][at] += 2 * inward * pressure;
    }
  }
}
