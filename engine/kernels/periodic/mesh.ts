/** Between beads and a periodic mesh, through a window that is a product of one factor for each axis. */
import type { Layout } from '../continuum/layout.ts';

/** The most points that a window spans. A row of the layout has this many to spare, which the kernels may spoil. */
export const WIDEST_WINDOW = 16;

export interface Mesh {
  layout: Layout;
  points: number[];
  /** One for each component. */
  fields: Float64Array[];
}

/** The beads' windows, sorted by their first plane along z. */
export interface Windows {
  /** The points that one spans along an axis. */
  support: number;
  /** For each power, highest first, and each of `WIDEST_WINDOW` points: the weight as a polynomial in the offset. */
  polynomials: Float64Array;
  /** For each window, its bead and then its first point along x, y and z. */
  corners: Int32Array;
  /** For each window and axis, where the bead lies within its cell, from −1 to 1. */
  offsets: Float64Array;
  /** Each plane's first window, and then the number of windows. */
  planeStarts: Int32Array;
}

const weights = new Float64Array(3 * WIDEST_WINDOW);

/** Calls `visit` with the index and the weight of each point of one window. */
function forEachPoint(mesh: Mesh, windows: Windows, n: number, visit: (at: number, weight: number) => void): void {
  const { layout, points } = mesh;
  const { support, polynomials, corners, offsets } = windows;
  for (let at = 0; at < 3 * support; at++) {
    weights[at] = 0;
    for (let term = at % support; term < polynomials.length; term += WIDEST_WINDOW)
      weights[at] = weights[at] * offsets[3 * n + Math.floor(at / support)] + polynomials[term];
  }
  for (let z = 0; z < support; z++) {
    const plane = layout.origin + ((corners[4 * n + 3] + z) % points[2]) * layout.strides[2];
    for (let y = 0; y < support; y++) {
      const row = plane + ((corners[4 * n + 2] + y) % points[1]) * layout.strides[1];
      for (let x = 0; x < support; x++)
        visit(
          row + ((corners[4 * n + 1] + x) % points[0]),
          weights[x] * weights[support + y] * weights[2 * support + z],
        );
    }
  }
}

/** Sets the fields to the sum of the beads' forces, each times its window. */
export function spreadForces(mesh: Mesh, windows: Windows, forces: Float64Array): void {
  const { fields } = mesh;
  for (const field of fields) field.fill(0);
  for (let n = 0; n < forces.length / 3; n++) {
    const bead = 3 * windows.corners[4 * n];
    forEachPoint(mesh, windows, n, (at, weight) => {
      for (let axis = 0; axis < 3; axis++) fields[axis][at] += weight * forces[bead + axis];
    });
  }
}

/** The transpose of spreading: adds to each bead's velocity the fields' sum over its window. */
export function gatherVelocities(mesh: Mesh, windows: Windows, velocities: Float64Array): void {
  const { fields } = mesh;
  for (let n = 0; n < velocities.length / 3; n++) {
    const bead = 3 * windows.corners[4 * n];
    forEachPoint(mesh, windows, n, (at, weight) => {
      for (let axis = 0; axis < 3; axis++) velocities[bead + axis] += weight * fields[axis][at];
    });
  }
}
