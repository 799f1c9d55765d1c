/** What a plane cuts from the walls, obstacles and markers of a scene, in the plane's coordinates. */
import { type Pair, type Plane, within } from '../../../engine/physics/geometry/plane.ts';
import type { Region } from '../../../engine/physics/geometry/shape.ts';
import { shapesOf } from '../../../engine/physics/geometry/shapes.ts';
import type { Scene } from '../../../engine/study/run-record.ts';

export const solidRegions = (scene: Scene, plane: Plane): Region[] =>
  shapesOf(scene).flatMap((shape) => (shape.flat ? [] : shape.section(plane)));

/** Each is its two ends. */
export const wallLines = (scene: Scene, plane: Plane): Pair[][] =>
  shapesOf(scene).flatMap((shape) => (shape.flat ? shape.section(plane).flatMap(({ outlines }) => outlines) : []));

/** The markers within two of their radii of the plane; all of them in a planar scene. */
export function markersNear({ markers, planar }: Scene, { axis, coordinate }: Plane): Pair[] {
  if (!markers) return [];
  const near: Pair[] = [];
  for (let at = 0; at < markers.positions.length; at += 3) {
    if (planar || Math.abs(markers.positions[at + axis] - coordinate) <= 2 * markers.radius)
      near.push(within(axis, markers.positions.slice(at, at + 3)));
  }
  return near;
}

/** Closed outlines as the text of an SVG path. */
export const pathOf = (outlines: Pair[][], toPixel: (point: Pair) => Pair): string =>
  outlines
    .map((outline) => `M${outline.map((point) => toPixel(point).map((pixel) => pixel.toFixed(2))).join('L')}Z`)
    .join('');
