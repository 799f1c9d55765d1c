/** Which sections of a scene say most about it before a run. */
import { pairOf, within, type Pair, type Plane } from '../../engine/physics/geometry/plane.ts';
import { vectorOf } from '../../engine/physics/geometry/shape.ts';
import { shapesOf } from '../../engine/physics/geometry/shapes.ts';
import type { Scene, Vector } from '../../engine/study/run-record.ts';
import { clamp } from '../viewer/space/vectors.ts';
import { solidRegions, wallLines } from '../viewer/space/sections.ts';

/** A rectangle of a plane. */
export interface Window {
  low: Pair;
  high: Pair;
}

/** The centre of the first obstacle, brought into the box; or the middle of the box. */
function focusOf(scene: Scene): Vector {
  const { size, periodic } = scene;
  const centre = shapesOf(scene).find(({ part }) => part === 'body')?.bounds.center;
  return vectorOf((axis) => {
    if (!centre) return size[axis] / 2;
    const place = centre[axis];
    return periodic[axis] ? place - size[axis] * Math.floor(place / size[axis]) : clamp(place, 0, size[axis]);
  });
}

/** Across z, and for a box in three dimensions also across the flow, unless that looks the same. */
export function previewPlanes(scene: Scene): Plane[] {
  const focus = focusOf(scene);
  const [along, across] = ([2, 0] as const).map((axis): Plane => ({ axis, coordinate: focus[axis] }));
  const look = (plane: Plane) =>
    JSON.stringify([within(plane.axis, scene.size), solidRegions(scene, plane), wallLines(scene, plane)]);
  return scene.planar || look(along) === look(across) ? [along] : [along, across];
}

/** At most `cells` whole cells, round the point of a solid or wall that is nearest to the middle of the box. */
export function detailWindow(scene: Scene, counts: Vector, plane: Plane, cells: Pair): Window {
  const [sides, total] = [within(plane.axis, scene.size), within(plane.axis, counts)];
  const middle = pairOf((side) => sides[side] / 2);
  const distance = ([u, v]: Pair) => Math.hypot(u - middle[0], v - middle[1]);
  const candidates = [
    ...solidRegions(scene, plane).flatMap(({ outlines }) => outlines.flat()),
    ...wallLines(scene, plane).map(([from, to]) => pairOf((side) => (from[side] + to[side]) / 2)),
  ];
  const nearest = candidates.reduce(
    (best, point) => (distance(point) < distance(best) * (1 - 1e-9) ? point : best),
    candidates.at(0) ?? middle,
  );
  const shown = pairOf((side) => Math.min(cells[side], total[side]));
  const spacing = pairOf((side) => sides[side] / total[side]);
  const first = pairOf((side) =>
    clamp(Math.round(nearest[side] / spacing[side] - shown[side] / 2), 0, total[side] - shown[side]),
  );
  return {
    low: pairOf((side) => first[side] * spacing[side]),
    high: pairOf((side) => (first[side] + shown[side]) * spacing[side]),
  };
}
