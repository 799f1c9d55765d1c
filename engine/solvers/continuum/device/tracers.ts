/**
 * Tracers in a steady flow on the grid. Within a cell each component is taken as linear between its two faces, which is exactly
 * free of divergence, and gives the time to each face in closed form (Pollock 1988).
 */
import { forEachIndex } from '../../../kernels/continuum/layout.ts';
import type { Flow } from '../flow.ts';
import type { Level } from '../level.ts';
import type { Stay } from '../results/residence.ts';
import type { GridDevice } from './blueprint.ts';
import { faceIndex } from './ports.ts';
import { wetShare } from './state.ts';

const RELEASED = 4000;
/** In times the cells along the box. A tracer that crosses more has been caught in an eddy, or in a solid. */
const LONGEST_PATH = 200;

/**
 * Moves a point until it leaves the box, and returns how long that took: infinite if it never does. Markers let a little fluid
 * into a solid, where it lingers. So the time in a cell counts only by the share of it that is `wet`.
 */
function timeToLeave({ grid, velocity }: Pick<Level, 'grid' | 'velocity'>, place: number[], wet: Float32Array): number {
  const { cells, layout, axes } = grid;
  const cell = place.map((part, axis) => Math.min(cells[axis] - 1, Math.floor(part)));
  const [speeds, slopes] = [
    [0, 0, 0],
    [0, 0, 0],
  ];
  let time = 0;
  for (let steps = LONGEST_PATH * (cells[0] + cells[1]); steps > 0; steps--) {
    const at = grid.index(cell[0], cell[1], cell[2]);
    let least = Infinity;
    let exit = 0;
    for (const axis of axes) {
      const low = velocity[axis][at];
      slopes[axis] = velocity[axis][at + layout.strides[axis]] - low;
      speeds[axis] = low + slopes[axis] * (place[axis] - cell[axis]);
      const way = cell[axis] + Number(speeds[axis] > 0) - place[axis];
      const growth = (slopes[axis] * way) / speeds[axis];
      const needed = Math.abs(way / speeds[axis]) * (growth === 0 ? 1 : Math.log1p(growth) / growth);
      if (!(needed < least)) continue;
      least = needed;
      exit = axis;
    }
    if (least === Infinity) break;
    for (const axis of axes)
      place[axis] += speeds[axis] * (slopes[axis] === 0 ? least : Math.expm1(slopes[axis] * least) / slopes[axis]);
    place[exit] = cell[exit] + Number(speeds[exit] > 0);
    cell[exit] += Math.sign(speeds[exit]);
    time += wet[at] * least;
    if (cell[exit] < 0 || cell[exit] >= cells[exit]) return time;
  }
  return Infinity;
}

/** Of those that enter and leave by the ports, within the fluid. */
export function staysOf({ levels: [level], setup }: Flow, { ports }: GridDevice): Stay[] {
  const { grid, velocity } = level;
  const isWet = ([x, y, z]: number[]) => (setup.domain.solid?.distance(x, y, z) ?? 0) >= 0;
  const wet = new Float32Array(grid.layout.length);
  forEachIndex(grid.layout, grid.cells, (at, x, y, z) => (wet[at] = wetShare(setup.domain, x, y, z)));
  const faces = ports
    .flatMap((port) =>
      port.positions().map((centre) => ({
        centre,
        axis: port.side.axis,
        flow: port.inward * velocity[port.side.axis][faceIndex(grid, centre)],
      })),
    )
    .filter(({ flow }) => flow > 0);
  const across = Math.ceil((RELEASED / faces.length) ** (grid.planar ? 1 : 0.5));
  const layers = grid.planar ? 1 : across;
  return faces.flatMap(({ centre, axis, flow }) =>
    Array.from({ length: across * layers }, (_, n) => {
      const place = centre
        .with(1 - axis, centre[1 - axis] + ((n % across) + 0.5) / across - 0.5)
        .with(2, centre[2] + (Math.floor(n / across) + 0.5) / layers - 0.5);
      const time = isWet(place) ? timeToLeave(level, place, wet) : Infinity;
      const hasLeft = ports.some(
        (port) => place[port.side.axis] % grid.cells[port.side.axis] === 0 && port.holds(port.side.axis, place),
      );
      return time < Infinity && hasLeft ? { time, flow: flow / across / layers } : [];
    }).flat(),
  );
}
