/** Finds what is near a point or a curve, among thousands of curves. */
import Flatbush from 'flatbush';
import { boundsOfCurve, type Curve, distanceTo, extremesOf, partOf, radiusOf } from './outline.ts';
import type { Pair } from './plane.ts';

function boxesOf(bounds: number[][]): Flatbush {
  const boxes = new Flatbush(bounds.length);
  for (const [left, bottom, right, top] of bounds) boxes.add(left, bottom, right, top);
  boxes.finish();
  return boxes;
}

/** Gives the indices of the points that are nearest to a place, the nearest first. */
export function nearestOf(points: Pair[]): (x: number, y: number, count: number) => number[] {
  if (points.length === 0) return () => [];
  const boxes = boxesOf(points.map((point) => [...point, ...point]));
  return (x, y, count) => boxes.neighbors(x, y, count);
}

/** Where a piece that only rises or only falls has a height. */
function crossingOf(piece: Curve, y: number): number {
  const { from, to, arc } = piece;
  if (!arc) return from[0] + ((y - from[1]) * (to[0] - from[0])) / (to[1] - from[1]);
  const side = Math.sign(arc.angle * (to[1] - from[1]));
  return arc.centre[0] + side * Math.sqrt(Math.max(0, radiusOf(piece) ** 2 - (y - arc.centre[1]) ** 2));
}

export class CurveIndex {
  readonly curves: Curve[];
  private readonly boxes: Flatbush;
  /** Of each curve, the parts between its extremes. */
  private readonly pieces: Curve[][];

  constructor(curves: Curve[]) {
    this.curves = curves;
    this.boxes = boxesOf(curves.map(boundsOfCurve));
    this.pieces = curves.map((curve) => {
      const shares = [0, ...extremesOf(curve), 1];
      return shares.slice(1).map((share, n) => partOf(curve, shares[n], share));
    });
  }

  /** All that come within a distance of a curve, and perhaps others. */
  beside(curve: Curve, reach: number): number[] {
    const [left, bottom, right, top] = boundsOfCurve(curve);
    return this.boxes.search(left - reach, bottom - reach, right + reach, top + reach);
  }

  /** The same for a point. */
  round(x: number, y: number, reach: number): number[] {
    return this.boxes.search(x - reach, y - reach, x + reach, y + reach);
  }

  nearest(x: number, y: number): { index: number; distance: number } {
    let [index] = this.boxes.neighbors(x, y, 1);
    let distance = distanceTo(this.curves[index], x, y);
    for (const other of this.round(x, y, distance)) {
      const its = distanceTo(this.curves[other], x, y);
      if (its < distance) [index, distance] = [other, its];
    }
    return { index, distance };
  }

  /** The curves that a ray from a point along x crosses, once for each crossing. A loop with an odd count holds the point. */
  crossedFrom(x: number, y: number): number[] {
    const crossed: number[] = [];
    for (const index of this.boxes.search(x, y, Infinity, y))
      for (const piece of this.pieces[index])
        if (piece.from[1] > y !== piece.to[1] > y && crossingOf(piece, y) > x) crossed.push(index);
    return crossed;
  }

  encloses(x: number, y: number): boolean {
    return this.crossedFrom(x, y).length % 2 === 1;
  }
}
