/** From the points, arcs and rounded corners of an outline or a hole to its curves. */
import type { Quantity } from '../../../study/quantity.ts';
import { CurveIndex } from '../curve-index.ts';
import {
  type Curve,
  curveBetween,
  distanceBetween,
  distanceTo,
  lengthOfCurve,
  nearestShare,
  partOf,
  pointOn,
  radiusOf,
  tangentOf,
  turnBetween,
} from '../outline.ts';
import type { Pair } from '../plane.ts';
import { meetingsOf, meetingsOfWholes } from './meetings.ts';
import type { Reader } from './reader.ts';
import type { GivenDevice } from './schema.ts';

export interface Edge extends Curve {
  /** Counted from 0. A rounded corner has that of the edge before it. */
  edge: number;
  isCorner?: boolean;
}

export type GivenLoop = Pick<GivenDevice, 'corners' | 'arcs'> & { points: Quantity[][] };

/** The key of the points, and what comes before `corners` and `arcs`. */
export type LoopKeys = { points: string; prefix: string };

/** In radians. A flatter arc is its chord to a part in 10⁷, and its centre is too far away to compute with. */
const FLAT = 1e-6;

/** In tolerances: points that are nearer than this are one. */
export const APART = 100;

function edgesOf({ points, arcs = [] }: GivenLoop, keys: LoopKeys, reader: Reader, tolerance: number): Edge[] {
  const [places, angles] = [points.map((point) => reader.point(point)), new Map<number, number>()];
  for (const [n, { edge, angleDegrees }] of arcs.entries()) {
    const key = `${keys.prefix}arcs.${n}`;
    if (edge > places.length) reader.refuse(`${key}.edge`, `is beyond the last edge. Use 1 to ${places.length}.`);
    if (angles.has(edge - 1)) reader.refuse(`${key}.edge`, 'is bent twice. Remove one of its arcs.');
    if (Math.abs(angleDegrees) >= 360)
      reader.refuse(`${key}.angleDegrees`, 'is a whole turn or more. Keep it between −360 and 360.');
    angles.set(edge - 1, (angleDegrees * Math.PI) / 180);
  }
  if (places.length < (angles.size > 0 ? 2 : 3))
    reader.refuse(keys.points, 'has too few points to enclose anything. Give three or more.');
  return places.map((from, edge) => {
    const [next, angle] = [(edge + 1) % places.length, angles.get(edge) ?? 0];
    if (distanceBetween(from, places[next]) <= APART * tolerance)
      reader.refuse(
        keys.points,
        `has points ${edge + 1} and ${next + 1} both at @. Remove one: the last point joins the first by itself.`,
        from,
      );
    return { ...curveBetween(from, places[next], Math.abs(angle) < FLAT ? 0 : angle), edge };
  });
}

/** So far to its left. */
function beside(curve: Curve, distance: number): Curve {
  const moved = (share: number): Pair => {
    const [[x, y], [u, v]] = [pointOn(curve, share), tangentOf(curve, share)];
    return [x - distance * v, y + distance * u];
  };
  return { from: moved(0), to: moved(1), arc: curve.arc };
}

/** The centre of the circle that touches both edges of a corner, if they have room for it. */
function filletCentre(before: Curve, after: Curve, aside: number, tolerance: number): Pair | undefined {
  if ([before, after].some((curve) => curve.arc && aside * curve.arc.angle > 0 && Math.abs(aside) >= radiusOf(curve)))
    return undefined;
  const [first, second] = [beside(before, aside), beside(after, aside)];
  return meetingsOfWholes(first, second, tolerance)
    .filter((centre) => Math.max(distanceTo(first, ...centre), distanceTo(second, ...centre)) <= APART * tolerance)
    .toSorted((a, b) => distanceBetween(a, after.from) - distanceBetween(b, after.from))
    .at(0);
}

function rounded(
  edges: Edge[],
  { corners = [] }: GivenLoop,
  { prefix }: LoopKeys,
  reader: Reader,
  tolerance: number,
): Edge[] {
  const kept = edges.map(() => [0, 1]);
  const fillets = new Map<number, Curve['arc']>();
  for (const [n, { point, radius }] of corners.entries()) {
    const key = `${prefix}corners.${n}`;
    if (point > edges.length) reader.refuse(`${key}.point`, `is beyond the last point. Use 1 to ${edges.length}.`);
    const [before, after] = [edges[(point + edges.length - 2) % edges.length], edges[point - 1]];
    if (fillets.has(before.edge))
      reader.refuse(`${key}.point`, 'is rounded twice. Remove one of its entries.', after.from);
    const turn = turnBetween(tangentOf(before, 1), tangentOf(after, 0));
    if (Math.abs(turn) < FLAT) continue;
    const unfit = () =>
      reader.refuse(`${key}.radius`, 'is too large for the edges that meet at @. Use a smaller one.', after.from);
    const centre =
      filletCentre(before, after, Math.sign(turn) * reader.convert('length', radius), tolerance) ?? unfit();
    const [end, start] = [nearestShare(before, ...centre), nearestShare(after, ...centre)];
    [kept[before.edge][1], kept[after.edge][0]] = [end, start];
    if (
      [before, after].some(
        (each) => (kept[each.edge][0] - kept[each.edge][1]) * lengthOfCurve(each) > APART * tolerance,
      )
    )
      unfit();
    fillets.set(before.edge, { centre, angle: turnBetween(tangentOf(before, end), tangentOf(after, start)) });
  }
  const pieces = edges.flatMap((edge, n): Edge[] => {
    const [part, arc] = [partOf(edge, kept[n][0], kept[n][1]), fillets.get(n)];
    return arc ? [part, { from: part.to, to: part.to, arc, edge: n, isCorner: true }] : [part];
  });
  return pieces
    .filter((piece) => lengthOfCurve(piece) > APART * tolerance)
    .map((piece, n, all) => ({ ...piece, to: all[(n + 1) % all.length].from }));
}

function requireSimple(curves: Edge[], { points }: LoopKeys, reader: Reader, tolerance: number): void {
  const index = new CurveIndex(curves);
  for (const [n, curve] of curves.entries()) {
    for (const m of index.beside(curve, 2 * tolerance).filter((other) => other > n)) {
      const joints = [...(m === n + 1 ? [curve.to] : []), ...(n === 0 && m === curves.length - 1 ? [curve.from] : [])];
      const crossing = meetingsOf(curve, curves[m], tolerance).find((place) =>
        joints.every((joint) => distanceBetween(joint, place) > APART * tolerance),
      );
      if (crossing)
        reader.refuse(
          points,
          `crosses or touches itself at @, where edges ${curve.edge + 1} and ${curves[m].edge + 1} meet. Move a point of one, or put the points in their order.`,
          crossing,
        );
    }
  }
}

/** In the order of its points, before it is checked against itself. */
export const drawnLoop = (given: GivenLoop, keys: LoopKeys, reader: Reader, tolerance: number): Edge[] =>
  rounded(edgesOf(given, keys, reader, tolerance), given, keys, reader, tolerance);

export function simpleLoop(given: GivenLoop, keys: LoopKeys, reader: Reader, tolerance: number): Edge[] {
  const curves = drawnLoop(given, keys, reader, tolerance);
  requireSimple(curves, keys, reader, tolerance);
  return curves;
}
