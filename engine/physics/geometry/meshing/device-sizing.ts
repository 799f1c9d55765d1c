/** The sizes of elements that a drawn outline asks for. It may have thousands of curves, so each size is looked up nearby. */
import { nearestOf } from '../curve-index.ts';
import { type Gap, gapsAlong } from '../device/gaps.ts';
import { type Curve, distanceBetween, lengthOfCurve, radiusOf, reentrantCorners } from '../outline.ts';
import type { Pair } from '../plane.ts';
import { GROWTH, type Sizes, type Sizing } from './sizing.ts';

interface Source {
  place: Pair;
  size: number;
}

/** The least that any source allows. Each keeps its size within `plateau` times that, and then lets it grow. */
function graded(sources: Source[], plateau: number): Sizes {
  const classes = new Map<number, Source[]>();
  for (const source of sources) {
    const rank = Math.round(2 * Math.log2(source.size));
    if (!classes.get(rank)?.push(source)) classes.set(rank, [source]);
  }
  const groups = [...classes]
    .toSorted(([a], [b]) => a - b)
    .map(([rank, members]) => ({
      smallest: 2 ** (rank / 2 - 0.25),
      members,
      nearest: nearestOf(members.map(({ place }) => place)),
    }));
  return (x, y) => {
    let least = Infinity;
    for (const { smallest, members, nearest } of groups) {
      if (smallest >= least) break;
      const { place, size } = members[nearest(x, y, 1)[0]];
      least = Math.min(least, size + GROWTH * Math.max(0, distanceBetween(place, [x, y]) - plateau * size));
    }
    return least;
  };
}

/** Elements on an arc over its radius, beside a curve over its length, and at a corner over the gap. */
const [ON_ARC, ON_CURVE, AT_CORNER] = [0.4, 1.5, 0.05];
/** With more sharp corners than this each counts for less, and is given larger elements. */
const MANY_CORNERS = 40;

/** A few passes of the mesher ask for the same sizes, and so do the levels of a run. */
const known = new WeakMap<Curve[], Sizing>();

export function deviceSizing(curves: Curve[]): Sizing {
  const found = known.get(curves) ?? sizingOf(curves, gapsAlong(curves));
  known.set(curves, found);
  return found;
}

const coarsenessOf = (corners: number): number => Math.min(20, Math.max(1, corners / MANY_CORNERS));

function sizingOf(curves: Curve[], gaps: Gap[]): Sizing {
  const gapAt = graded(
    gaps.map(({ place, width }) => ({ place, size: width })),
    1,
  );
  const details = gaps.flatMap(({ curve, place, width }) => {
    const size = Math.min(ON_ARC * radiusOf(curves[curve]), ON_CURVE * lengthOfCurve(curves[curve]));
    return size < width ? { place, size } : [];
  });
  const bends = [
    ...curves.map(({ from }) => from),
    ...gaps.flatMap(({ curve, place }) => (curves[curve].arc ? [place] : [])),
  ];
  const [nearestBend, nearestGap] = [nearestOf(bends), nearestOf(gaps.map(({ place }) => place))];
  const corners = reentrantCorners(curves);
  const coarseness = coarsenessOf(corners.length);
  const [detailAt, cornerAt] = [
    graded(details, 0.5),
    graded(
      corners.map((place) => ({ place, size: Math.min(0.3, AT_CORNER * coarseness) * gapAt(...place) })),
      0,
    ),
  ];
  return {
    gapAt,
    reachAt: (x, y) => Math.max(gapAt(x, y), GROWTH * distanceBetween(bends[nearestBend(x, y, 1)[0]], [x, y])),
    detailAt,
    sizeAt: (x, y) => Math.min(gapAt(x, y) / 2, detailAt(x, y), cornerAt(x, y)),
    headingAt: (x, y) => gaps[nearestGap(x, y, 1)[0]].heading,
    coarseness,
  };
}

/** What the first level of an estimate gives to each. */
const ELEMENTS = { base: 450, gap: 1.5, curve: 5, turn: 50, corner: 160 };

/** `gaps` are those of the curves. */
export function usualCount(curves: Curve[], gaps: Gap[]): number {
  const slenderness = gaps.reduce((sum, { length, width }) => sum + length / width, 0);
  const turns = curves.reduce((sum, { arc }) => sum + Math.abs(arc?.angle ?? 0) / (2 * Math.PI), 0);
  const corners = reentrantCorners(curves).length;
  return Math.round(
    ELEMENTS.base +
      ELEMENTS.gap * slenderness +
      ELEMENTS.curve * curves.length +
      ELEMENTS.turn * (turns + 3 * Math.min(turns, 10)) +
      (ELEMENTS.corner * corners) / Math.sqrt(coarsenessOf(corners)),
  );
}
