/** The boundary of the fluid: an outline less its holes, which may overlap it and each other. */
import { CurveIndex } from '../curve-index.ts';
import {
  areaOf,
  type Curve,
  distanceBetween,
  lengthOfCurve,
  loopsOf,
  nearestShare,
  partOf,
  pointOn,
  radiusOf,
  reversed,
  tangentOf,
  turnBetween,
} from '../outline.ts';
import { type Pair, pairOf } from '../plane.ts';
import type { Hole } from './holes.ts';
import { APART, type Edge } from './loop.ts';
import { meetingsOf } from './meetings.ts';
import type { Reader } from './reader.ts';

export interface Piece extends Curve, Partial<Pick<Edge, 'edge' | 'isCorner'>> {
  /** The index of the hole that it is part of. With neither this nor an edge, it closes a crevice. */
  hole?: number;
  /** Of one that does: where the two surfaces meet, behind it. */
  tip?: Pair;
}

/** Gives one point for all that lie within a distance of it. */
function snapper(reach: number): (point: Pair) => Pair {
  const cells = new Map<string, Pair>();
  return (point) => {
    const [x, y] = point.map((part) => Math.round(part / reach));
    for (let n = 0; n < 9; n++) {
      const known = cells.get(`${x + (n % 3) - 1} ${y + Math.floor(n / 3) - 1}`);
      if (known) return known;
    }
    cells.set(`${x} ${y}`, point);
    return point;
  };
}

/** Each curve in pieces, from one meeting with another to the next. Loops that are `simple` do not meet themselves. */
function cutUp(index: CurveIndex, tolerance: number, simple: boolean): Piece[] {
  const [curves, snap] = [index.curves as Piece[], snapper((APART * tolerance) / 4)];
  const ends = curves.map(({ from, to }) => [snap(from), snap(to)]);
  return curves.flatMap((curve, n) => {
    if (ends[n][0] === ends[n][1] && Math.abs(curve.arc?.angle ?? 0) < Math.PI) return [];
    const meetings = index
      .beside(curve, 2 * tolerance)
      .filter((other) => (simple ? curves[other].hole !== curve.hole : other !== n))
      .flatMap((other) => meetingsOf(curves[Math.min(n, other)], curves[Math.max(n, other)], tolerance));
    const cuts = [...new Set(meetings.map(snap))]
      .filter((point) => !ends[n].includes(point))
      .map((point) => ({ point, share: nearestShare(curve, ...point) }))
      .toSorted((a, b) => a.share - b.share);
    const stops = [{ point: ends[n][0], share: 0 }, ...cuts, { point: ends[n][1], share: 1 }];
    return stops
      .slice(1)
      .map((stop, k) => ({ ...partOf(curve, stops[k].share, stop.share), from: stops[k].point, to: stop.point }));
  });
}

/** The values of `hole` of the loops that hold a point. */
export function loopsRound(index: CurveIndex, x: number, y: number): Set<number | undefined> {
  const within = new Set<number | undefined>();
  for (const crossed of index.crossedFrom(x, y)) {
    const { hole } = index.curves[crossed] as Piece;
    if (!within.delete(hole)) within.add(hole);
  }
  return within;
}

/**
 * The pieces of some loops that part fluid from solid, each turned to have the fluid on its left. Of two that lie on each other,
 * the first is kept. `isFluid` is told which loops hold a point.
 */
export function boundaryOf(
  curves: Piece[],
  isFluid: (within: Set<number | undefined>) => boolean,
  tolerance: number,
  simple = true,
): Piece[] {
  const [index, seen, snap] = [new CurveIndex(curves), new Set<Pair>(), snapper((APART * tolerance) / 4)];
  return cutUp(index, tolerance, simple).flatMap((piece) => {
    // Off its middle, where a symmetric drawing is most likely to touch it.
    const [[x, y], [u, v]] = [pointOn(piece, 0.4142), tangentOf(piece, 0.4142)];
    const [left, right] = [4, -4].map((side) =>
      isFluid(loopsRound(index, x - side * tolerance * v, y + side * tolerance * u)),
    );
    const turned = left ? piece : reversed(piece);
    const place = snap(pointOn(turned, 0.4142));
    return left !== right && !seen.has(place) && seen.add(place) ? turned : [];
  });
}

/** A crevice between curved surfaces that is sharper than this, in radians, is closed where it is this many radii deep. */
const CREVICE = { angle: 0.15, depth: 0.15 };
/** Where the fluid meets itself at a point, this share of the edges is left dry. */
const PINCH = 0.005;

const curvatureOf = (curve: Curve): number => Math.sign(curve.arc?.angle ?? 0) / radiusOf(curve);

/** The interior angle from the end of one piece to the start of another, as seen a little way along them. */
function openingOf(before: Piece, after: Piece): number {
  const reach = 1e-3 * Math.min(lengthOfCurve(before), lengthOfCurve(after));
  const [back, on] = [reversed(before), after].map((curve) => tangentOf(curve, reach / lengthOfCurve(curve)));
  return (turnBetween(on, back) + 2 * Math.PI) % (2 * Math.PI);
}

/**
 * Surfaces that touch leave a crevice that no elements fit, and in which the fluid is at rest. So each is closed by a
 * short wall near its tip.
 */
function withoutCrevices(pieces: Piece[]): Piece[] {
  const starting = new Map<Pair, number[]>();
  for (const [n, { from }] of pieces.entries()) starting.set(from, [...(starting.get(from) ?? []), n]);
  const [kept, faces] = [pieces.map(() => [0, 1]), [] as number[][]];
  for (const [n, before] of pieces.entries()) {
    const ways = starting.get(before.to) ?? [];
    const [next] = ways.toSorted((a, b) => openingOf(before, pieces[a]) - openingOf(before, pieces[b]));
    if (ways.length === 0) continue;
    const after = pieces[next];
    const [shorter, spreading] = [
      Math.min(lengthOfCurve(before), lengthOfCurve(after)),
      Math.abs(curvatureOf(before) + curvatureOf(after)),
    ];
    const isCrevice = spreading > 0 && openingOf(before, after) < CREVICE.angle;
    if (!isCrevice && ways.length === 1) continue;
    const depth = isCrevice ? Math.min(CREVICE.depth / spreading, 0.4 * shorter) : PINCH * shorter;
    [kept[n][1], kept[next][0]] = [1 - depth / lengthOfCurve(before), depth / lengthOfCurve(after)];
    faces.push([n, next]);
  }
  const parts = pieces.map((piece, n) => partOf(piece, kept[n][0], kept[n][1]));
  return [...parts, ...faces.map(([n, next]) => ({ from: parts[n].to, to: parts[next].from, tip: pieces[n].to }))];
}

/** A circle that one surface cuts is in one piece, wherever it was begun. */
function rejoined(loop: Piece[]): Piece[] {
  const continues = (a: Piece, b: Piece) =>
    a !== b &&
    a.hole !== undefined &&
    a.hole === b.hole &&
    a.arc &&
    b.arc &&
    distanceBetween(a.arc.centre, b.arc.centre) === 0;
  const first = Math.max(
    0,
    loop.findIndex((piece, n) => !continues(loop.at(n - 1) as Piece, piece)),
  );
  return [...loop.slice(first), ...loop.slice(0, first)].reduce<Piece[]>((joined, piece) => {
    const last = joined.at(-1);
    if (!last?.arc || !piece.arc || !continues(last, piece)) joined.push(piece);
    else
      joined[joined.length - 1] = {
        ...last,
        to: piece.to,
        arc: { ...last.arc, angle: last.arc.angle + piece.arc.angle },
      };
    return joined;
  }, []);
}

/** The end of a loop that does not close, as pieces leave one that are too near each other to be told apart. */
export const looseEndOf = (loops: Curve[][]): Pair | undefined =>
  loops.find((loop) => distanceBetween(loop[0].from, loop[loop.length - 1].to) > 0)?.at(-1)?.to;

const middleOf = (loop: Piece[]): Pair =>
  pairOf((axis) => loop.reduce((sum, piece) => sum + pointOn(piece, 0.5)[axis], 0) / loop.length);

/** Loop by loop, the outer one first. `outline` runs anticlockwise. */
export function regionOf(outline: Edge[], holes: Hole[], reader: Reader, tolerance: number): Piece[] {
  if (holes.length === 0) return loopsOf(withoutCrevices(outline)).flat();
  const all = [...outline, ...holes.flatMap(({ curves }, hole) => curves.map((curve) => ({ ...curve, hole })))];
  const loops = loopsOf(
    withoutCrevices(boundaryOf(all, (within) => within.size === 1 && within.has(undefined), tolerance)),
  ).map(rejoined);
  const open = looseEndOf(loops);
  if (open)
    reader.refuse('holes', 'all but touch a wall or each other at @. Let them overlap clearly, or leave a gap.', open);
  const outer = loops.filter((loop) => areaOf(loop) > 0).toSorted((a, b) => areaOf(b) - areaOf(a));
  if (outer.length === 0) reader.refuse('holes', 'cover the whole outline. Make them smaller, or check their units.');
  if (outer.length > 1)
    reader.refuse(
      'holes',
      'close off a pocket of fluid near @. Open a way into it, or fill it with a hole.',
      middleOf(outer[1]),
    );
  return [...outer, ...loops.filter((loop) => loop !== outer[0])].flat();
}
