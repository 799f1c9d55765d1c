/** The boundary of a planar region, as closed loops of lines and arcs. The region is on the left of each. */
import { type Pair, pairOf } from './plane.ts';

export interface Curve {
  from: Pair;
  to: Pair;
  /** Of an arc, which turns anticlockwise about its centre through an angle that may be negative. */
  arc?: { centre: Pair; angle: number };
  /** Set where the region goes on as its own mirror image, in x = 0 or y = 0. */
  mirror?: boolean;
  /** Set where the stress at its start has no bound whatever the angle, as where a wall gives way to a port. */
  singular?: boolean;
  /** By how much the speed of the wall jumps at its start. */
  speedJump?: number;
  /** The index of its periodic image, which runs the other way. A mesh divides the two alike. */
  twin?: number;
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

/** Its least x and y, and its greatest. */
export function boundsOfCurve(curve: Curve): [number, number, number, number] {
  const points = [curve.from, curve.to, ...extremesOf(curve).map((share) => pointOn(curve, share))];
  const [xs, ys] = [0, 1].map((axis) => points.map((point) => point[axis]));
  return [Math.min(...xs), Math.min(...ys), Math.max(...xs), Math.max(...ys)];
}

/** The shares at which an arc runs along an axis, in their order. */
export function extremesOf({ from, arc }: Curve): number[] {
  if (!arc) return [];
  const [start, turn] = [Math.atan2(from[1] - arc.centre[1], from[0] - arc.centre[0]), arc.angle].map(
    (angle) => (2 * Math.sign(arc.angle) * angle) / Math.PI,
  );
  return [1, 2, 3, 4].map((quarter) => (Math.floor(start) + quarter - start) / turn).filter((share) => share < 1);
}

/** The least and the greatest corner of the box round them. */
export function boxRound(curves: Curve[]): { low: Pair; high: Pair } {
  const bounds = curves.map(boundsOfCurve);
  return {
    low: pairOf((axis) => bounds.reduce((least, each) => Math.min(least, each[axis]), Infinity)),
    high: pairOf((axis) => bounds.reduce((most, each) => Math.max(most, each[2 + axis]), -Infinity)),
  };
}

export const reversed = <Each extends Curve>(curve: Each): Each => ({
  ...curve,
  from: curve.to,
  to: curve.from,
  arc: curve.arc && { ...curve.arc, angle: -curve.arc.angle },
});

/** Moved by `shift`, and then magnified. */
export function placed<Each extends Curve>(curve: Each, shift: Pair, factor = 1): Each {
  const move = (point: Pair) => pairOf((axis) => (point[axis] + shift[axis]) * factor);
  return {
    ...curve,
    from: move(curve.from),
    to: move(curve.to),
    arc: curve.arc && { ...curve.arc, centre: move(curve.arc.centre) },
  };
}

/** From one share of the way to another. */
export const partOf = <Each extends Curve>(curve: Each, first: number, last: number): Each => ({
  ...curve,
  from: pointOn(curve, first),
  to: pointOn(curve, last),
  arc: curve.arc && { ...curve.arc, angle: (last - first) * curve.arc.angle },
});

/** A line, or an arc that turns anticlockwise through an angle of less than a whole turn. */
export function curveBetween(from: Pair, to: Pair, angle = 0): Curve {
  if (angle === 0) return { from, to };
  const aside = 0.5 / Math.tan(angle / 2);
  const centre: Pair = [
    (from[0] + to[0]) / 2 - aside * (to[1] - from[1]),
    (from[1] + to[1]) / 2 + aside * (to[0] - from[0]),
  ];
  return { from, to, arc: { centre, angle } };
}

/** Its start, and the starts of pieces that turn by no more than so many radians. */
export function pointsAlong(curve: Curve, turn = 0.1): Pair[] {
  const count = Math.max(1, Math.ceil(Math.abs(curve.arc?.angle ?? 0) / turn));
  return Array.from({ length: count }, (_, n) => pointOn(curve, n / count));
}

/** Within closed loops: negative for one that runs clockwise. */
export function areaOf(curves: Curve[]): number {
  const [x, y] = curves[0].from;
  return curves.reduce((sum, curve) => {
    const { from, to, arc } = curve;
    const bulge = arc ? radiusOf(curve) ** 2 * (arc.angle - Math.sin(arc.angle)) : 0;
    return sum + ((from[0] - x) * (to[1] - y) - (to[0] - x) * (from[1] - y) + bulge) / 2;
  }, 0);
}

/** The angle from one heading to another: positive to the left. */
export const turnBetween = (a: Pair, b: Pair): number =>
  Math.atan2(a[0] * b[1] - a[1] * b[0], a[0] * b[0] + a[1] * b[1]);

/** The index of the curve that follows each, or −1. */
export function successorsOf(curves: Curve[]): number[] {
  const starting = new Map(curves.map(({ from }, n) => [from.join(), n]));
  return curves.map(({ to }) => starting.get(to.join()) ?? -1);
}

/** The closed loops, each in its order. */
export function loopsOf<Each extends Curve>(curves: Each[]): Each[][] {
  const [successors, taken] = [successorsOf(curves), new Uint8Array(curves.length)];
  return curves.flatMap((_, first) => {
    const loop: Each[] = [];
    for (let n = first; n >= 0 && taken[n]++ === 0; n = successors[n]) loop.push(curves[n]);
    return loop.length > 0 ? [loop] : [];
  });
}

/** In radians. At a gentler corner, as between the facets of a curve, the stress grows by under a third in cells ten times smaller. */
const SHARP_TURN = 0.2;

/** The corners that jut into the region, where a flow's stress has no bound. */
export const reentrantCorners = (curves: Curve[]): Pair[] =>
  successorsOf(curves).flatMap((next, n) =>
    curves[next].singular || turnBetween(tangentOf(curves[n], 1), tangentOf(curves[next], 0)) < -SHARP_TURN
      ? [curves[n].to]
      : [],
  );

/** Closes a loop. Each piece gives its start, and whatever else its curve has. Pieces of no length are left out. */
export const loopOf = <Piece extends Omit<Curve, 'to'>>(pieces: Piece[]): (Piece & Curve)[] => {
  const after = (all: Piece[], n: number) => all[(n + 1) % all.length].from;
  const isLong = ({ from }: Piece, n: number) => distanceBetween(from, after(pieces, n)) > 1e-8 * Math.hypot(...from);
  return pieces.filter(isLong).map((piece, n, kept) => ({ ...piece, to: after(kept, n) }));
};
