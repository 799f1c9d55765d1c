/** Surfaces of triangles, and cutting them off along another surface. */
import type { Distance } from '../../../engine/physics/geometry/shape.ts';
import type { Vector } from '../../../engine/study/run-record.ts';
import { tripleAt } from './vectors.ts';

export interface Triangles {
  /** Triples, as are their normals. */
  points: number[];
  normals: number[];
  /** Three points for each, anticlockwise as seen from where the normals point. */
  corners: number[];
}

/** Keeps what lies at a distance of zero or more. It adds the points of the cut, and leaves those that it no longer uses. */
export function clip(surface: Triangles, distance: Distance): void {
  const { points, normals, corners } = surface;
  const distances = Float64Array.from({ length: points.length / 3 }, (_, n) => distance(...tripleAt(points, n)));
  if (distances.every((each) => each >= 0)) return;
  const cuts = new Map<number, number>();
  function cutBetween(kept: number, lost: number): number {
    const key = kept * distances.length + lost;
    const known = cuts.get(key);
    if (known !== undefined) return known;
    const share = distances[kept] / (distances[kept] - distances[lost]);
    for (const triples of [points, normals])
      for (let axis = 0; axis < 3; axis++)
        triples.push((1 - share) * triples[3 * kept + axis] + share * triples[3 * lost + axis]);
    cuts.set(key, points.length / 3 - 1);
    return points.length / 3 - 1;
  }
  surface.corners = [];
  for (let first = 0; first < corners.length; first += 3) {
    const left: number[] = [];
    for (let n = 0; n < 3; n++) {
      const [from, to] = [corners[first + n], corners[first + ((n + 1) % 3)]];
      if (distances[from] >= 0) left.push(from);
      if (distances[from] >= 0 !== distances[to] >= 0)
        left.push(distances[from] >= 0 ? cutBetween(from, to) : cutBetween(to, from));
    }
    for (let n = 2; n < left.length; n++) surface.corners.push(left[0], left[n - 1], left[n]);
  }
}

/** Face by face, so that the box's edges stay sharp. The box is first grown by `margin`. */
export function clipToBox(surface: Triangles, size: Vector, margin = 0): void {
  for (let axis = 0; axis < 3; axis++) {
    clip(surface, (...point) => point[axis] + margin);
    clip(surface, (...point) => size[axis] + margin - point[axis]);
  }
}

export function merged(parts: Triangles[]): Triangles {
  return parts.reduce(
    (whole, { points, normals, corners }) => ({
      points: whole.points.concat(points),
      normals: whole.normals.concat(normals),
      corners: whole.corners.concat(corners.map((corner) => corner + whole.points.length / 3)),
    }),
    { points: [], normals: [], corners: [] },
  );
}
