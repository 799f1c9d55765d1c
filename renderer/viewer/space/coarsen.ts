/** A rough likeness of a surface, for while the picture moves. */
import type { Triangles } from './triangles.ts';
import { between, cross, lengthOf, tripleAt } from './vectors.ts';

function areaOf({ points, corners }: Triangles): number {
  let area = 0;
  for (let at = 0; at < corners.length; at += 3) {
    const [a, b, c] = corners.slice(at, at + 3).map((corner) => tripleAt(points, corner));
    area += lengthOf(cross(between(a, b), between(a, c))) / 2;
  }
  return area;
}

/** The corners of about `count` triangles on the same points: the first point in each cell of a grid stands for them all. */
export function coarseCorners(surface: Triangles, count: number): number[] {
  const [cell, firsts] = [Math.sqrt((2.5 * areaOf(surface)) / count), new Map<string, number>()];
  const stand = Array.from({ length: surface.points.length / 3 }, (): number | undefined => undefined);
  function standIn(point: number): number {
    const key = tripleAt(surface.points, point)
      .map((place) => Math.floor(place / cell))
      .join();
    if (!firsts.has(key)) firsts.set(key, point);
    return firsts.get(key) ?? point;
  }
  const corners: number[] = [];
  for (let at = 0; at < surface.corners.length; at += 3) {
    const [a, b, c] = surface.corners.slice(at, at + 3).map((point) => (stand[point] ??= standIn(point)));
    if (a !== b && b !== c && c !== a) corners.push(a, b, c);
  }
  return corners;
}
