/** Markers within the walls of a device. */
import type { Footprint } from '../footprints/footprint.ts';
import { distanceBetween, lengthOfCurve, loopsOf, pointOn, radiusOf, tangentOf, turnBetween } from '../outline.ts';
import type { Pair } from '../plane.ts';
import type { Distance, Inset, Patch } from '../shape.ts';
import type { RimCurve } from '../shapes/device.ts';

/** In cells: the steps in which a wall is followed. In radians: a turn that is a corner, and has a marker on its tip. */
const [STEP, CORNER] = [0.1, 0.5];
/** In spacings. Markers that are nearer than this, as on the two faces of a wedge, would not act independently. */
const NEAREST = 0.6;

interface Point {
  place: Pair;
  normal: Pair;
  isTip?: boolean;
}

/** The walls between one open curve and the next, and whole loops that have none. */
function chainsOf(curves: RimCurve[]): { chain: RimCurve[]; isClosed: boolean }[] {
  return loopsOf(curves).flatMap((loop) => {
    const start = loop.findIndex(({ open }) => open);
    if (start < 0) return [{ chain: loop, isClosed: start < 0 }];
    const chains: RimCurve[][] = [];
    for (const curve of [...loop.slice(start), ...loop.slice(0, start)]) {
      if (curve.open) chains.push([]);
      else chains[chains.length - 1].push(curve);
    }
    return chains.filter(({ length }) => length > 0).map((chain) => ({ chain, isClosed: false }));
  });
}

const below = ([x, y]: Pair, [u, v]: Pair, depth: number): Point => ({
  place: [x + depth * v, y - depth * u],
  normal: [-v, u],
});

/**
 * The markers round a corner, and how much of each wall they stand for. A notch is mitred. Round a corner that juts out, the
 * further reach of a curved sheet adds an area in proportion to the turn, and rounding the corner takes that away again.
 */
function cornerOf(before: RimCurve, after: RimCurve, { flat, onCylinder }: Inset): { points: Point[]; length: number } {
  const [first, last] = [tangentOf(before, 1), tangentOf(after, 0)];
  const turn = turnBetween(first, last);
  if (Math.abs(turn) < CORNER) return { points: [], length: 0 };
  const headingAt = (share: number): Pair => {
    const [cosine, sine] = [Math.cos(share * turn), Math.sin(share * turn)];
    return [cosine * first[0] - sine * first[1], sine * first[0] + cosine * first[1]];
  };
  if (turn > 0)
    return {
      points: [{ ...below(after.from, headingAt(0.5), flat / Math.max(0.5, Math.cos(turn / 2))), isTip: true }],
      length: 0,
    };
  const [half, room] = [-turn / 2, Math.min(lengthOfCurve(before), lengthOfCurve(after)) / 2];
  const radius = Math.max(
    flat,
    Math.min(Math.sqrt((2 * half * onCylinder) / (Math.tan(half) - half)), room / Math.tan(half)),
  );
  const centre = below(after.from, headingAt(0.5), radius / Math.cos(half)).place;
  const points = Array.from({ length: 17 }, (_, n) => ({
    ...below(centre, headingAt(n / 16), flat - radius),
    isTip: n === 8,
  }));
  return { points, length: radius * Math.tan(half) };
}

/** The line that lies so deep in the solid. What would come nearer to the fluid, as in a thin wedge, is left out. */
function traced(chain: RimCurve[], isClosed: boolean, inset: Inset, distance: Distance): Point[] {
  const corners = chain.map((curve, n) =>
    n === 0 && !isClosed ? { points: [], length: 0 } : cornerOf(chain.at(n - 1) as RimCurve, curve, inset),
  );
  return chain.flatMap((curve, n) => {
    const depth = inset.flat + ((curve.arc?.angle ?? 0) < 0 ? inset.onCylinder / Math.max(2, radiusOf(curve)) : 0);
    const [length, start, end] = [lengthOfCurve(curve), corners[n].length, corners[(n + 1) % chain.length].length];
    const count = Math.ceil((length - start - end) / STEP);
    const points = Array.from(
      { length: count > 0 ? count + 1 : 0 },
      (_, k) => (start + (k * (length - start - end)) / count) / length,
    )
      .map((share) => below(pointOn(curve, share), tangentOf(curve, share), depth))
      .filter(({ place }) => distance(...place, 0) < -0.999 * inset.flat);
    return [...corners[n].points, ...points];
  });
}

/** Evenly from one tip to the next. An end that is no tip is left half a spacing short, so that its image goes on evenly. */
function spread(run: Point[], spacing: number): Patch[] {
  const distances = [0];
  for (let n = 1; n < run.length; n++)
    distances.push(distances[n - 1] + distanceBetween(run[n - 1].place, run[n].place));
  const [length, [first, last]] = [
    distances[run.length - 1],
    [run[0], run[run.length - 1]].map(({ isTip }) => (isTip ? 0 : 0.5)),
  ];
  const count = Math.max(1, Math.round(length / spacing - first - last + 2 * last));
  const area = length / (count + first - last);
  let at = 0;
  return Array.from({ length: count }, (_, n) => {
    const distance = (n + first) * area || 0;
    while (at < run.length - 2 && distances[at + 1] < distance) at++;
    const [from, to] = [run[at], run.at(at + 1) ?? run[at]];
    const place = pointOn(
      { from: from.place, to: to.place },
      (distance - distances[at]) / (distances[at + 1] - distances[at]) || 0,
    );
    return { position: [...place, 0], normal: [...from.normal, 0], area: area || spacing };
  });
}

/** In cells. `distance` is to the same curves, and `holds` says whether the box has room for a marker. */
export const patchesAlong =
  (curves: RimCurve[], distance: Distance, holds: (place: number[]) => boolean): Footprint['patches'] =>
  (inset, spacing) => {
    const patches = chainsOf(curves).flatMap(({ chain, isClosed }) => {
      const line = traced(chain, isClosed, inset, distance);
      const start = isClosed
        ? Math.max(
            0,
            line.findIndex(({ isTip }) => isTip),
          )
        : 0;
      const runs: Point[][] = line.length > 0 ? [[]] : [];
      for (const [n, point] of [...line.slice(start), ...line.slice(0, isClosed ? start + 1 : 0)].entries()) {
        runs[runs.length - 1].push(point);
        if (point.isTip && n > 0 && n < line.length) runs.push([point]);
      }
      return runs.flatMap((run) => spread(run, spacing));
    });
    const taken = new Map<string, number[][]>();
    return patches.filter(({ position }) => {
      const [x, y] = position.map((part) => Math.floor(part / spacing));
      const others = Array.from(
        { length: 9 },
        (_, n) => taken.get(`${x + (n % 3) - 1} ${y + Math.floor(n / 3) - 1}`) ?? [],
      ).flat();
      const isClear = others.every(
        (other) => Math.hypot(other[0] - position[0], other[1] - position[1]) > NEAREST * spacing,
      );
      if (!isClear || !holds(position) || distance(position[0], position[1], 0) > -0.8 * inset.flat) return false;
      taken.set(`${x} ${y}`, [...(taken.get(`${x} ${y}`) ?? []), position]);
      return true;
    });
  };
