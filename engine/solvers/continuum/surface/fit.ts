/** What a field would be at a point on, near or under a solid's surface, from its values on the fluid's side alone. */
import { forEachIndex } from '../../../kernels/continuum/layout.ts';
import type { Solid } from '../../../physics/geometry/shape.ts';
import type { Grid } from '../grid.ts';
import type { Taps } from './gather.ts';

/** In cells: the radius of a fit, and that of the central differences that give the normal. */
const [RADIUS, NUDGE] = [2.2, 0.25];
/** A fit is centred this far beyond its nearest points. */
const HEIGHT = 0.75;
/** Beyond this distance markers leave the tangential velocity within a few hundredths of its rise over a cell. */
const CLEAR = 0.5;
/** Nothing is read further from the surface than this, so the faces' distances are found only within it. */
const FARTHEST = 8;
/** In cells squared. It levels the fit in a direction along which a narrow gap leaves the points no spread. */
const RIDGE = 0.001;

export interface Site {
  at: number;
  cell: number[];
  distance: number;
}

interface Point {
  at: number;
  /** From the point that is asked about. */
  offset: number[];
  distance: number;
  weight: number;
}

/** Of a small positive definite system, whose right side is its last column. */
function solved(rows: number[][]): number[] {
  for (const [pivot, top] of rows.entries()) {
    for (const row of rows) {
      const factor = row === top ? 0 : row[pivot] / top[pivot];
      for (let n = pivot; n < row.length; n++) row[n] -= factor * top[n];
    }
  }
  return rows.map((row, n) => row[rows.length] / row[n]);
}

function meanWeights(points: Point[]): number[] {
  const total = points.reduce((sum, { weight }) => sum + weight, 0);
  return points.map(({ weight }) => weight / total);
}

/** Those of weighted least squares with a linear function: for its value at zero offset, and then for its slopes. */
function linearWeights(points: Point[], axes: number[]): number[][] {
  if (points.length === 0) return [[], ...axes.map(() => [])];
  const shares = meanWeights(points);
  const meanOf = (value: (offset: number[]) => number) =>
    points.reduce((sum, { offset }, n) => sum + shares[n] * value(offset), 0);
  const centre = axes.map((i) => meanOf((offset) => offset[i]));
  const spread = axes.map((i) =>
    axes.map((j) => meanOf((offset) => (offset[i] - centre[i]) * (offset[j] - centre[j])) + (i === j ? RIDGE : 0)),
  );
  const slopes = axes.map((axis) => {
    const factors = solved(spread.map((row, i) => [...row, Number(i === axis)]));
    return points.map(
      ({ offset }, n) => shares[n] * factors.reduce((sum, f, i) => sum + f * (offset[i] - centre[i]), 0),
    );
  });
  return [shares.map((share, n) => axes.reduce((sum, i) => sum - centre[i] * slopes[i][n], share)), ...slopes];
}

const tapsOf = (points: Point[], weights: number[]): Taps => ({ sources: points.map(({ at }) => at), weights });

/** The position of a cell's centre, or of its low face across `component`. */
export const positionOf = (cell: number[], component?: number): number[] =>
  cell.map((index, axis) => (axis === component ? index : index + 0.5));

/** Every fit has no taps where the fluid near the point is too narrow to hold any. */
export class SurfaceFits {
  readonly grid: Grid;
  /** Signed, of the cells' centres. */
  private readonly distances: Float64Array;
  private readonly solid: Pick<Solid, 'distance'>;
  private readonly faceDistances: Float64Array[];

  constructor(grid: Grid, solid: Pick<Solid, 'distance'>) {
    this.grid = grid;
    this.solid = solid;
    [this.distances, ...this.faceDistances] = [0, ...grid.axes].map(() => new Float64Array(grid.layout.length));
    forEachIndex(grid.layout, grid.cells, (at, x, y, z) => {
      const distance = (this.distances[at] = solid.distance(x + 0.5, y + 0.5, z + 0.5));
      for (let axis = 0; axis < grid.axes.length; axis++) {
        this.faceDistances[axis][at] =
          Math.abs(distance) < FARTHEST ? this.distanceAt(positionOf([x, y, z], axis)) : distance;
      }
    });
  }

  distanceAt([x, y, z]: number[]): number {
    return this.solid.distance(x, y, z);
  }

  private distancesOf(component?: number): Float64Array {
    return component === undefined ? this.distances : this.faceDistances[component];
  }

  /** The cells, or the faces across `component` that are not on a side of the box, between two signed distances. */
  sitesBetween(low: number, high: number, component?: number): Site[] {
    const [{ layout, cells, periodic }, distances] = [this.grid, this.distancesOf(component)];
    const sites: Site[] = [];
    forEachIndex(layout, cells, (at, x, y, z) => {
      if (distances[at] < low || distances[at] >= high) return;
      const cell = [x, y, z];
      if (component === undefined || periodic[component] || cell[component] > 0)
        sites.push({ at, cell, distance: distances[at] });
    });
    return sites;
  }

  /** Into the fluid. */
  normalAt(place: number[]): number[] {
    const moved = (axis: number, by: number) => this.distanceAt(place.with(axis, place[axis] + by));
    const slope = this.grid.axes.map((axis) => moved(axis, NUDGE) - moved(axis, -NUDGE));
    return slope.map((part) => part / (Math.hypot(...slope) || 1));
  }

  /** The derivative of the normal along each axis. */
  curvatureAt(place: number[]): number[][] {
    return this.grid.axes.map((axis) => {
      const [high, low] = [NUDGE, -NUDGE].map((by) => this.normalAt(place.with(axis, place[axis] + by)));
      return high.map((part, n) => (part - low[n]) / (2 * NUDGE));
    });
  }

  /** The grid's points that are over `clear` from the surface, in a ball that is `height` above it on the normal. */
  private pointsOver(place: number[], clear: number, height: number, radius: number, component?: number): Point[] {
    const { grid } = this;
    const [distances, rise] = [this.distancesOf(component), height - this.distanceAt(place)];
    const normal = this.normalAt(place);
    const [xs, ys, zs] = [0, 1, 2].map((axis) => {
      if (axis === normal.length) return [{ index: 0, offset: 0, square: 0 }];
      const [shift, centre] = [axis === component ? 0 : 0.5, place[axis] + rise * normal[axis]];
      const first = Math.ceil(centre - radius - shift);
      return Array.from({ length: Math.floor(centre + radius - shift) + 1 - first }, (_, n) => first + n)
        .filter((index) => grid.periodic[axis] || (index >= 0 && index < grid.cells[axis]))
        .map((index) => ({
          index: grid.image(axis, index)[0],
          offset: index + shift - place[axis],
          square: ((index + shift - centre) / radius) ** 2,
        }));
    });
    const points: Point[] = [];
    for (const z of zs) {
      for (const y of ys) {
        for (const x of xs) {
          const [at, room] = [grid.index(x.index, y.index, z.index), 1 - x.square - y.square - z.square];
          if (room <= 0 || distances[at] <= clear) continue;
          // The weights fade at both limits, so that a fit changes smoothly with the surface's place in a cell.
          const weight = room ** 2 * Math.min(1, 2 * (distances[at] - clear));
          const offset = [x.offset, y.offset, z.offset].slice(0, normal.length);
          points.push({ at, offset, distance: distances[at], weight });
        }
      }
    }
    return points;
  }

  /** The derivatives along each axis of a velocity component, taken as the distance times a linear function. */
  gradient(place: number[], component: number): Taps[] {
    const points = this.pointsOver(place, CLEAR, CLEAR + HEIGHT, RADIUS, component);
    const [value, ...slopes] = linearWeights(points, this.grid.axes);
    const [distance, normal] = [this.distanceAt(place), this.normalAt(place)];
    return slopes.map((slope, axis) =>
      tapsOf(
        points,
        points.map((point, n) => (normal[axis] * value[n] + distance * slope[n]) / point.distance),
      ),
    );
  }

  /** A field at the centres, continued linearly from the cells that are over `clear` from the surface. */
  linear(place: number[], clear = 0): Taps {
    const points = this.pointsOver(place, clear, clear + HEIGHT, RADIUS);
    return tapsOf(points, linearWeights(points, this.grid.axes)[0]);
  }

  /** The mean of the nearest cells of fluid. Its weights are positive, so it keeps any convex bound of theirs. */
  nearest(place: number[]): Taps {
    const points = this.pointsOver(place, 0, 0.25, 1.5);
    return tapsOf(points, meanWeights(points));
  }
}
