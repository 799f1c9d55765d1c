/** The boundary of a planar region, as closed loops of lines and arcs. The region is on the left of each. */
import type { Pair } from './plane.ts';

export interface Curve {
  from: Pair;
  to: Pair;
  /** Of an arc, which turns anticlockwise about its centre through an angle that may be negative. */
  arc?: { centre: Pair; angle: number };
  /** Set where the region goes on as its own mirror image, in x = 0 or y = 0. */
  mirror?: boolean;
}

export const distanceBetween = (a: Pair, b: Pair): number => Math.hypot(a[0] - b[0], a[1] - b[1]);

export const radiusOf = ({ from, arc }: Curve): number => (arc ? distanceBetween(from, arc.centre) : Infinity);

export const lengthOfCurve = (curve: Curve): number =>
  curve.arc ? radiusOf(curve) * Math.abs(curve.arc.angle) : distanceBetween(curve.from, curve.to);

/** A share of the way along. */
export function pointOn({ from, to, arc }: Curve, share: number): Pair {
  if (share === 0 || share === 1) return share === 0 ? from : to;
  if (!arc) return [from[0] + share * (to[0] - from[0]), from[1] + share * (to[1] - from[1])];
  const [x, y] = [from[0] - arc.centre[0], from[1] - arc.centre[1]];
  const [cos, sin] = [Math.cos(share * arc.angle), Math.sin(share * arc.angle)];
  return [arc.centre[0] + cos * x - sin * y, arc.centre[1] + sin * x + cos * y];
}

/** Of unit length. */
export function tangentOf(curve: Curve, share: number): Pair {
  const { from, to, arc } = curve;
  if (!arc) return [(to[0] - from[0]) / lengthOfCurve(curve), (to[1] - from[1]) / lengthOfCurve(curve)];
  const [[x, y], turning] = [pointOn(curve, share), Math.sign(arc.angle) / radiusOf(curve)];
  return [turning * (arc.centre[1] - y), turning * (x - arc.centre[0])];
}

/** How far along a curve its nearest point is, as a share. */
export function nearestShare({ from, to, arc }: Curve, x: number, y: number): number {
  if (!arc) {
    const along = (x - from[0]) * (to[0] - from[0]) + (y - from[1]) * (to[1] - from[1]);
    return Math.min(1, Math.max(0, along / ((to[0] - from[0]) ** 2 + (to[1] - from[1]) ** 2)));
  }
  const middle = Math.atan2(from[1] - arc.centre[1], from[0] - arc.centre[0]) + arc.angle / 2;
  const turned = Math.atan2(y - arc.centre[1], x - arc.centre[0]) - middle;
  return Math.min(1, Math.max(0, 0.5 + Math.atan2(Math.sin(turned), Math.cos(turned)) / arc.angle));
}

export const distanceTo = (curve: Curve, x: number, y: number): number =>
  distanceBetween(pointOn(curve, nearestShare(curve, x, y)), [x, y]);

const isSame = (a: Pair, b: Pair): boolean => a[0] === b[0] && a[1] === b[1];

/** The index of the curve that follows each. */
export const successorsOf = (curves: Curve[]): number[] =>
  curves.map(({ to }) => curves.findIndex(({ from }) => isSame(from, to)));

/** The corners that jut into the region, where a flow's stress has no bound. */
export const reentrantCorners = (curves: Curve[]): Pair[] =>
  successorsOf(curves).flatMap((next, n) => {
    const [before, after] = [tangentOf(curves[n], 1), tangentOf(curves[next], 0)];
    return before[0] * after[1] - before[1] * after[0] < -1e-6 ? [curves[n].to] : [];
  });

/** Closes a loop. Each piece gives its start, and whatever else its curve has. Pieces of no length are left out. */
export const loopOf = <Piece extends Omit<Curve, 'to'>>(pieces: Piece[]): (Piece & Curve)[] => {
  const after = (all: Piece[], n: number) => all[(n + 1) % all.length].from;
  const isLong = ({ from }: Piece, n: number) => distanceBetween(from, after(pieces, n)) > 1e-8 * Math.hypot(...from);
  return pieces.filter(isLong).map((piece, n, kept) => ({ ...piece, to: after(kept, n) }));
};
