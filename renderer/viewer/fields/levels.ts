/** Fields on nested grids. Each level's `finer` covers part of it, and is what is drawn there. */

interface Spaced {
  origin: ArrayLike<number>;
  spacing: ArrayLike<number>;
}

/** A grid in space or on a plane. Its points are the centres of cells. */
type Cells = Spaced & ({ dimensions: ArrayLike<number> } | { counts: ArrayLike<number> });

/** Coarsest first. */
export const levelsOf = <Level extends { finer?: Level }>(level: Level): Level[] => [
  level,
  ...(level.finer ? levelsOf(level.finer) : []),
];

/** Whether a place along one axis is within a grid's cells. */
export function spans(grid: Cells, axis: number, place: number): boolean {
  const index = (place - grid.origin[axis]) / grid.spacing[axis] + 0.5;
  return index >= 0 && index <= ('counts' in grid ? grid.counts : grid.dimensions)[axis];
}

/** The finest level that holds a point. */
export function finestAt<Level extends Cells & { finer?: Level }>(level: Level, point: number[]): Level {
  const { finer } = level;
  return finer && point.every((place, axis) => spans(finer, axis, place)) ? finestAt(finer, point) : level;
}

/** Whether the square or cube between a level's points, from `index` on, is left to the finer level to draw. */
export function isCovered({ origin, spacing, finer }: Spaced & { finer?: Cells }, ...index: number[]): boolean {
  const holds = (axis: number, at: number) =>
    finer !== undefined && spans(finer, axis, origin[axis] + at * spacing[axis]);
  return index.every((at, axis) => holds(axis, at) && holds(axis, at + 1));
}
