import { refuse } from '../../study/problem.ts';
import type { Scale } from '../../study/scale.ts';
import type { Domain } from '../geometry/domain.ts';
import { deltas, wallOffset } from '../markers/delta.ts';
import { interiorPoints } from '../markers/solid.ts';
import type { ContinuumStudy } from '../schema.ts';
import type { Markers } from '../stokes/constraints.ts';

/** Each marker is three rows of a dense block; beyond this many they outgrow a workstation. */
const MOST_MARKERS = 200_000;
const MOST_FILLED_CELLS = 2e7;

/** Markers lie inside the solid by the distance that they hold the fluid still, so that it has its true size. */
export function placeMarkers(
  { method, time }: ContinuumStudy,
  domain: Domain,
  scale: Scale,
): Markers & { spacing: number } {
  const delta = deltas[method.kernel];
  const spacing = method.markerSpacing ?? delta.markerSpacing;
  if (spacing < 1 || spacing > 3)
    refuse('method.markerSpacing', 'would make the markers redundant, or let fluid through. Use 1 to 3 cells.');
  if (method.tetherStiffness !== undefined && !time)
    refuse('method.tetherStiffness', 'needs a time span, in which the tethers stretch. Add time, or remove this key.');
  const area = spacing ** (domain.planar ? 1 : 2) * (domain.body ? Math.sqrt(3) / 2 : 1);
  const stiffness =
    method.tetherStiffness === undefined ? Infinity : area * scale.toSolver('pressureGradient', method.tetherStiffness);

  const { solid, cells } = domain;
  const offset = wallOffset(delta);
  const shell = solid?.surface(offset, spacing).map(({ position }) => position) ?? [];
  const filled = solid && method.markers === 'filled';
  if (filled && cells[0] * cells[1] * cells[2] > MOST_FILLED_CELLS)
    refuse('method.markers', 'cannot be "filled" on so large a grid. Use "shell".');
  const positions = filled ? [...shell, ...interiorPoints(solid, cells, offset + 0.9 * spacing, spacing)] : shell;
  if (positions.length > MOST_MARKERS) {
    const remedy = filled ? 'Use "shell", or a larger grid.spacing.' : 'Use a larger spacing.';
    refuse(
      filled ? 'method.markers' : 'grid.spacing',
      `needs ${positions.length} markers, and ${MOST_MARKERS} is the most. ${remedy}`,
    );
  }
  return { delta, positions, stiffness, spacing };
}
