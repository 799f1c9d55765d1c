/**
 * Spacings on which a geometry lies alike. The error of an immersed wall depends on its place within a cell, so levels
 * that moved it about would differ by that as much as by their cells' size.
 */
import type { GriddedGeometry } from '../geometry/blueprints.ts';
import { lengthOf } from '../geometry/blueprint.ts';
import type { Demands } from '../geometry/domain.ts';
import { cellsAlong, isWhole, largestFor, largestPrime, MOST_ALONG, PRIMES } from './spacing.ts';

/** What a spacing's faults count for: each e-fold from the one wanted, a wall half a cell out, and slow transforms. */
const PENALTY = { distance: 4, misplaced: 1, slow: 0.4, verySlow: 2 };
/** A side that is rounded by this share of itself counts for one. */
const ROUNDING = 0.01;

export interface Fitting {
  demands: Demands;
  geometry: GriddedGeometry;
  levels: number;
}

export const isPeriodicChannel = (geometry: GriddedGeometry): boolean =>
  geometry.type === 'channel' && geometry.flowRate === undefined;

/** The cells that the coarsest level of a refined grid must have across the box. */
const FEWEST_ACROSS = 8;

/** The largest that is not refused. */
export function coarsestSpacing({ demands, levels }: Fitting): number {
  const across = levels > 1 ? Math.min(...demands.sides.map(({ length }) => length)) : Infinity;
  return Math.min(largestFor(demands, 'least'), across / FEWEST_ACROSS / 2 ** (levels - 1));
}

/** Along x and y, how far from the middle of the box a solid's surface lies across that axis. */
function wallOffsets(geometry: GriddedGeometry): number[] {
  switch (geometry.type) {
    case 'bead':
    case 'bead-pair':
    case 'body':
      return [0, 0];
    case 'cylinder':
      return [lengthOf(geometry.radius), lengthOf(geometry.radius)];
    case 'contraction':
      return [lengthOf(geometry.depth) / 2, lengthOf(geometry.gap) / 2];
    case 'cross-slot':
      return [lengthOf(geometry.width) / 2, lengthOf(geometry.width) / 2];
    case 'channel':
    case 'device':
      return [];
  }
}

/** In cells, from the low sides of the box. */
const wallPlaces = ({ demands, geometry }: Fitting, spacing: number): number[] =>
  wallOffsets(geometry).map((offset, axis) => cellsAlong(demands.sides[axis], spacing) / 2 + offset / spacing);

function slownessOf(cells: number[]): number {
  const prime = Math.max(...cells.filter((count) => count > 0).map(largestPrime));
  return prime > PRIMES.tolerable ? PENALTY.verySlow : prime > PRIMES.quick ? PENALTY.slow : 0;
}

function penaltyOf(fitting: Fitting, spacing: number, like: number[]): number {
  const { sides, reshape, misfit } = fitting.demands;
  if (misfit)
    return (
      PENALTY.misplaced * misfit(spacing) +
      slownessOf(
        reshape?.(
          sides.map((side) => cellsAlong(side, spacing)),
          spacing,
        ) ?? [],
      )
    );
  if (reshape) return 0;
  const shifts = wallPlaces(fitting, spacing).map((place, axis) => place - (like.at(axis) ?? 0));
  const misplaced = shifts.reduce((sum, shift) => sum + Math.abs(shift - Math.round(shift)), 0);

  const largest = spacing * 2 ** (fitting.levels - 1);

  const rounding = isPeriodicChannel(fitting.geometry)
    ? 0
    : Math.abs((cellsAlong(sides[0], largest) * largest) / sides[0].length - 1);
  const slowness = slownessOf(sides.map((side) => cellsAlong(side, spacing)));
  return PENALTY.misplaced * misplaced + slowness + rounding / ROUNDING;
}

/**
 * The best spacing near `wanted` and within `range` that divides the box, on every level of a refined grid. It puts the
 * walls where the spacing `like` has them in their cells, or else on faces.
 */
export function alignedSpacing(
  fitting: Fitting,
  wanted: number,
  [finest, coarsest]: [number, number],
  like?: number,
): number | undefined {
  const { demands, levels } = fitting;
  const [exact, nesting] = [demands.sides.filter((side) => side.exact), 2 ** (levels - 1)];
  const { length } = exact.at(0) ?? demands.sides[0];
  const places = like === undefined ? [] : wallPlaces(fitting, like);
  const fewest = Math.ceil(length / Math.min(coarsest, coarsestSpacing(fitting)) / nesting - 1e-9);
  const most = Math.min(length / finest + 1e-9, MOST_ALONG);
  let best: { spacing: number; penalty: number } | undefined;
  for (let count = nesting * fewest; count <= most; count += nesting) {
    const spacing = length / count;
    const distance = PENALTY.distance * Math.abs(Math.log(spacing / wanted));
    if (best && distance >= best.penalty) continue;
    if (!exact.every((side) => isWhole(side, nesting * spacing))) continue;
    const penalty = distance + penaltyOf(fitting, spacing, places);
    if (!best || penalty < best.penalty) best = { spacing, penalty };
  }
  return best?.spacing;
}
