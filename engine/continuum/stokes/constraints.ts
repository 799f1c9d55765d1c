import type { Domain } from '../geometry/domain.ts';
import type { Grid } from '../grid.ts';
import type { Delta } from '../markers/delta.ts';
import type { Inset } from '../markers/solid.ts';
import { faceGauge, type Gauge, Gauges, markerGauge } from './gauges.ts';

export interface Markers {
  delta: Delta;
  positions: number[][];
  /** Of the outermost ones. */
  inset: Inset;
  /** The force on a marker for each cell that it is displaced. Infinite for a rigid body. */
  stiffness: number;
}

/** What holds the fluid: each component at each marker, and then the normal velocity on the closed faces of the box. */
export interface Constraints {
  gauges: Gauges;
  markerGauges: number;
  /** What the gauges must read while the body is at rest. */
  targets: Float64Array;
  /** What they read besides, for each unit velocity of the body: along x, y and z, and then about them. */
  motions: Float64Array[];
  stiffness: number;
}

/** A component of the velocity at `position`, when a body round `centre` has one of its six unit velocities. */
export function rigidMotion(motion: number, centre: number[], position: number[], component: number): number {
  if (motion < 3) return motion === component ? 1 : 0;
  const [about, arm] = [motion - 3, 6 - motion - component];
  if (about === component) return 0;
  return (arm === (about + 1) % 3 ? 1 : -1) * (position[arm] - centre[arm]);
}

/** The centres of the faces on one side of the box. */
export function facesOfSide(cells: number[], axis: number, high: boolean): number[][] {
  const [one, other] = [(axis + 1) % 3, (axis + 2) % 3];
  return Array.from({ length: cells[one] * cells[other] }, (_, n) => {
    const position = [0, 0, 0];
    position[axis] = high ? cells[axis] : 0;
    position[one] = (n % cells[one]) + 0.5;
    position[other] = Math.floor(n / cells[one]) + 0.5;
    return position;
  });
}

/** The axes whose sides are left to constraints. */
export const constrainedAxes = ({ planar, periodic, lids }: Domain): number[] =>
  [0, 1, 2].filter((axis) => !periodic[axis] && axis < (planar ? 2 : 3) - (lids ? 1 : 0));

export function constraintsOf(grid: Grid, domain: Domain, { delta, positions, stiffness }: Markers): Constraints {
  const gauges: Gauge[] = positions.flatMap((place) => grid.axes.map((axis) => markerGauge(grid, delta, place, axis)));
  const targets = gauges.map(() => 0);
  for (const axis of constrainedAxes(domain)) {
    for (const high of [false, true]) {
      for (const position of facesOfSide(grid.cells, axis, high)) {
        const velocity = domain.sideVelocity(axis, position);
        if (velocity === 'open') continue;
        gauges.push(faceGauge(grid, position, axis));
        targets.push(velocity);
      }
    }
  }
  const { body } = domain;
  const motions = [0, 1, 2, 3, 4, 5].flatMap((motion) =>
    body ? Float64Array.from(gauges, (gauge) => rigidMotion(motion, body.centre, gauge.position, gauge.component)) : [],
  );
  const markerGauges = positions.length * grid.axes.length;
  return { gauges: new Gauges(grid, gauges), markerGauges, targets: Float64Array.from(targets), motions, stiffness };
}
