/** Laying out the levels of a refined grid, or saying why they cannot nest. */
import { radicesOf } from '../../../kernels/continuum/fourier.ts';
import { refuse, rounded } from '../../../study/problem.ts';
import type { Scene, Vector } from '../../../study/run-record.ts';
import type { Scale } from '../../../study/scale.ts';
import type { Body, Demands } from '../geometry/domain.ts';
import { type Cube, nestCubes } from '../refinement/nesting.ts';
import type { GridStudy } from './grid-study.ts';
import { automaticSpacing } from './spacing.ts';

/** In radii. */
const USUAL_WIDTH = 6;
/** The cells between the bead and the side of the finest level: the widest kernel's reach, and that of the transfers. */
const CLEARANCE = 5;
const FEWEST_CELLS = 8;

export function requireRefinable({ grid, geometry, fluid, method }: GridStudy): void {
  if (grid.levels === 1) {
    if (grid.finestSize !== undefined)
      refuse('grid.finestSize', 'is for a refined grid. Raise grid.levels, or remove this.');
    return;
  }
  if (geometry.type !== 'bead') refuse('grid.levels', 'refines the grid round a single microbead only. Use 1.');
  if (fluid.density !== undefined) refuse('grid.levels', 'is for creeping flow. Use 1, or remove fluid.density.');
  if (method.constraints === 'lsc')
    refuse('method.constraints', 'is for a uniform grid. Use "mobility", or one level.');
}

/** The finest spacing, such that the coarsest divides the box. */
export function nestedSpacing({ features, sides }: Demands, levels: number): number {
  const factor = 2 ** (levels - 1);
  return (
    automaticSpacing({ sides, features: features.map((each) => ({ ...each, length: factor * each.length })) }) / factor
  );
}

/** The least multiple of four from `least` up whose transforms are quick. */
const quickWidth = (least: number, count = 4 * Math.ceil(least / 4 - 1e-9)): number =>
  Math.max(...radicesOf(count)) <= 7 ? count : quickWidth(least, count + 4);

/** `side` is the box's, in the finest cells. */
export function planCubes({ grid }: GridStudy, side: number, { radius }: Body, scale: Scale): Cube[] {
  const factor = 2 ** (grid.levels - 1);
  if (side / factor < FEWEST_CELLS) {
    const most = 1 + Math.floor(Math.log2(side / FEWEST_CELLS));
    refuse(
      'grid.levels',
      `leaves the coarsest level ${rounded(side / factor)} cells, and it needs ${FEWEST_CELLS}. Use ${most} or fewer.`,
    );
  }
  if (side % factor !== 0) {
    const spacing = scale.text('length', side / (factor * Math.ceil(side / factor)), 6);
    refuse(
      'grid.spacing',
      `makes the box ${side} cells, which ${grid.levels} levels need to be a multiple of ${factor}. Use ${spacing}.`,
    );
  }
  const least = 2 * (radius + CLEARANCE);
  const asked =
    grid.finestSize === undefined ? Math.max(least, USUAL_WIDTH * radius) : scale.toSolver('length', grid.finestSize);
  if (asked < least)
    refuse(
      'grid.finestSize',
      `does not hold the bead with room to spare. Use ${scale.text('length', least + 1)} or more.`,
    );
  if (asked >= side)
    refuse(
      grid.finestSize === undefined ? 'grid.levels' : 'grid.finestSize',
      'makes the finest level as large as the box. Use one level, or a larger geometry.boxSize.',
    );
  const cubes = nestCubes(side, grid.levels, quickWidth(asked));
  const [{ corner, cells }] = cubes;
  if (
    2 * Math.min(side / 2 - corner, corner + cells - side / 2) < least ||
    (grid.finestSize !== undefined && cells < asked - 1e-9)
  )
    refuse('grid.levels', 'cannot nest round the bead in a box of this size. Use fewer, or a larger geometry.boxSize.');
  return cubes;
}

/** The inner levels, from the outside in. */
export const outlinesOf = (cubes: Cube[], unit: number): Scene['levels'] =>
  cubes
    .slice(0, -1)
    .reverse()
    .map(({ corner, cells, spacing }) => ({
      low: Array(3).fill(unit * corner) as Vector,
      high: Array(3).fill(unit * (corner + cells * spacing)) as Vector,
    }));
