/** The samples that are zero while a flow keeps the symmetry of its geometry. */
import { named, type Reading } from '../../../study/readings.ts';
import type { Flow } from '../flow.ts';
import { ASYMMETRY } from '../results/names.ts';
import { asymmetryOf } from '../results/symmetry.ts';
import type { Snapshot } from './snapshot.ts';

/**
 * Each inflow brings half of its flux on either side of the line between the inlets. What crosses that line on the way to
 * the middle takes the far outlet. The two inflows are averaged, one with its outlets exchanged.
 */
function asymmetryIn({ levels: [{ grid, velocity }], setup: { domain } }: Flow): number {
  const [nx, ny, nz] = grid.cells;
  let crossing = 0;
  for (let z = 0.5; z < nz; z++) {
    for (let x = 0.5; x < nx; x++)
      crossing += (Math.sign(nx / 2 - x) * grid.interpolate(velocity[1], [x, ny / 2, z], 1)) / 2;
  }
  const half = domain.speed * domain.length * nz;
  return asymmetryOf(half + crossing, half - crossing);
}

function crossFlowIn({ levels: [{ grid, velocity }] }: Flow): number {
  const [nx, ny, nz] = grid.cells;
  let largest = 0;
  for (let x = 0.5; x < nx; x++) {
    const across = grid.axes.slice(1).map((axis) => grid.interpolate(velocity[axis], [x, ny / 2, nz / 2], axis));
    largest = Math.max(largest, Math.hypot(...across));
  }
  return largest;
}

export const asymmetry: Reading<Snapshot> = { ...ASYMMETRY, read: ({ flow }) => asymmetryIn(flow) };

/** For a channel or a slit, which have neither a lift nor two outlets. */
export const crossFlow: Reading<Snapshot> = {
  ...named('crossFlow', 'Largest speed across the centreline', 'speed'),
  averaged: false,
  read: ({ flow }) => crossFlowIn(flow),
};
