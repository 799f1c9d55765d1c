/** Which part of the plane the sketch shows, and what a place in it is near. */
import { roundStep } from '../../engine/display/ticks.ts';
import { CurveIndex } from '../../engine/physics/geometry/curve-index.ts';
import { type Curve, distanceBetween, distanceTo, pointOn, radiusOf } from '../../engine/physics/geometry/outline.ts';
import { type Pair, pairOf } from '../../engine/physics/geometry/plane.ts';
import { copiesOf, type Figure, loopIn, OUTLINE, type Selection } from './figure.ts';

export interface View {
  centre: Pair;
  /** Pixels for each unit of length. */
  scale: number;
  /** In pixels. */
  size: Pair;
}

/** In pixels: round a fitted drawing, between lines of the grid, and within which the pointer is on something. */
const [MARGIN, GRID, REACH] = [48, 14, 8];

export const fitted = ({ low, high }: { low: Pair; high: Pair }, size: Pair): View => ({
  centre: pairOf((axis) => (low[axis] + high[axis]) / 2),
  scale: Math.min(...pairOf((axis) => Math.max(MARGIN, size[axis] - 2 * MARGIN) / (high[axis] - low[axis]))),
  size,
});

export const toPixel = ({ centre, scale, size }: View, [x, y]: Pair): Pair => [
  size[0] / 2 + scale * (x - centre[0]),
  size[1] / 2 - scale * (y - centre[1]),
];

export const fromPixel = ({ centre, scale, size }: View, [x, y]: Pair): Pair => [
  centre[0] + (x - size[0] / 2) / scale,
  centre[1] - (y - size[1] / 2) / scale,
];

export const zoomed = (view: View, factor: number, about = view.centre): View => ({
  ...view,
  scale: view.scale * factor,
  centre: pairOf((axis) => about[axis] + (view.centre[axis] - about[axis]) / factor),
});

/** Moved no more than it takes to show a place. */
export function showing(view: View, place: Pair): View {
  const reach = view.size.map((side) => Math.max(0, side / 2 - MARGIN / 2) / view.scale);
  return {
    ...view,
    centre: pairOf((axis) =>
      Math.min(place[axis] + reach[axis], Math.max(place[axis] - reach[axis], view.centre[axis])),
    ),
  };
}

export const gridStep = ({ scale }: View): number => roundStep(GRID / scale);

/** Each coordinate to that of one of the `points` if it is near, and otherwise to the grid. */
export function snapped(view: View, place: Pair, points: Pair[]): Pair {
  const step = gridStep(view);
  return pairOf((axis) => {
    const offBy = (value: number) => Math.abs(value - place[axis]);
    const nearest = points.reduce((best, point) => (offBy(point[axis]) < offBy(best) ? point[axis] : best), Infinity);
    return offBy(nearest) * view.scale < REACH / 2 ? nearest : step * Math.round(place[axis] / step);
  });
}

export const isNear = (view: View, a: Pair, b: Pair): boolean => distanceBetween(a, b) * view.scale <= REACH;

/** The nearest point, or else the nearest edge, line or hole. */
export function selectionAt(figure: Figure, view: View, place: Pair, edgesOnly = false): Selection | undefined {
  const loops = [figure.outline, ...(edgesOnly ? [] : figure.holes)];
  const nearest = (found: { selection: Selection; distance: number }[]) =>
    found
      .filter(({ distance }) => distance * view.scale <= REACH)
      .toSorted((a, b) => a.distance - b.distance)
      .at(0)?.selection;
  const points = loops.flatMap(({ points: own, isCircle }, n) =>
    own.flatMap((point, index) =>
      point && !isCircle
        ? { selection: { kind: 'point' as const, loop: n - 1, index }, distance: distanceBetween(point, place) }
        : [],
    ),
  );
  const edges = loops.flatMap(({ curves, isCircle }, n) =>
    (isCircle ? [] : curves).map((curve) => ({
      selection:
        curve.isCorner && !edgesOnly
          ? { kind: 'point' as const, loop: n - 1, index: (curve.edge + 1) % loops[n].points.length }
          : { kind: 'edge' as const, loop: n - 1, index: curve.edge },
      distance: distanceTo(curve, ...place),
    })),
  );
  if (edgesOnly) return nearest(edges);
  const lines = figure.lines.flatMap((line, index) =>
    line ? { selection: { kind: 'line' as const, index }, distance: distanceTo(line, ...place) } : [],
  );
  const hole = figure.holes.findLastIndex((loop) =>
    copiesOf(loop).some((curves) => curves.length > 0 && new CurveIndex(curves).encloses(...place)),
  );
  return nearest(points) ?? nearest([...edges, ...lines]) ?? (hole < 0 ? undefined : { kind: 'hole', index: hole });
}

/** All that can be selected, in the order in which the keyboard goes through it. */
export function selectionsOf({ outline, holes, lines }: Figure): Selection[] {
  const partsOf = (points: unknown[], loop: number) =>
    points.flatMap((_, index) => (['point', 'edge'] as const).map((kind) => ({ kind, loop, index })));
  return [
    ...partsOf(outline.points, OUTLINE),
    ...holes.flatMap(({ points, isCircle }, index): Selection[] => [
      { kind: 'hole', index },
      ...partsOf(isCircle ? [] : points, index),
    ]),
    ...lines.map((_, index) => ({ kind: 'line' as const, index })),
  ];
}

export function curvesIn(figure: Figure, selection: Selection): Curve[] {
  if (selection.kind === 'edge')
    return (
      loopIn(figure, selection.loop)?.curves.filter(({ edge, isCorner }) => edge === selection.index && !isCorner) ?? []
    );
  const [hole, line] = [figure.holes.at(selection.index), figure.lines.at(selection.index)];
  return selection.kind === 'hole' && hole ? copiesOf(hole).flat() : selection.kind === 'line' && line ? [line] : [];
}

export function placeOf(figure: Figure, selection: Selection): Pair | undefined {
  if (selection.kind === 'point') return loopIn(figure, selection.loop)?.points.at(selection.index);
  const [curve] = curvesIn(figure, selection);
  return curve && pointOn(curve, 0.5);
}

/** As the text of an SVG path. Curves that follow each other are joined. */
export function pathOf(view: View, curves: Curve[]): string {
  const text = (place: Pair) =>
    toPixel(view, place)
      .map((pixel) => pixel.toFixed(1))
      .join(' ');
  return curves
    .map((curve, n) => {
      const start = n > 0 && curves[n - 1].to.join() === curve.from.join() ? '' : `M${text(curve.from)}`;
      if (!curve.arc) return `${start}L${text(curve.to)}`;
      const bend = `A${[0, 1].map(() => (view.scale * radiusOf(curve)).toFixed(1)).join(' ')} 0 0 ${Number(curve.arc.angle < 0)} `;
      return start + [0.25, 0.5, 0.75, 1].map((share) => bend + text(pointOn(curve, share))).join('');
    })
    .join('');
}
