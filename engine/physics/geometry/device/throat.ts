/**
 * The passage in which a device's flow is sheared most, guessed from its outline alone. Whatever flows between two stretches
 * of wall must cross every path from one to the other, and the holes on such a path take up none of its length.
 */
import { rootIn } from '../../../numerics/disjoint-sets.ts';
import { lengthOfCurve, pointOn, successorsOf } from '../outline.ts';
import type { Device, DeviceCurve } from './device.ts';
import { isPort, slides } from './drives.ts';
import type { Gap } from './gaps.ts';
import { peakShare } from './protocol.ts';

export interface Throat {
  /** From wall to wall, or the diameter of a round one. */
  width: number;
  /** The mean in it, or that of a sliding wall. */
  speed: number;
  /** The guess at the flow into each opening, at the peak of its drive. In 3D it is for a unit of span. */
  flows: number[];
  /** The width of the narrowest passage that any flow must take, however little. */
  narrowest: number;
}

/** The mean speed between parallel walls so far apart, under a gradient of pressure. */
export type SpeedUnder = (gradient: number, width: number) => number;

/** All the gaps on one path between two walls. */
interface Cut {
  area: number;
  /** The widest of those gaps, which takes most of the flow. */
  width: number;
}

const isOpen = ({ role }: DeviceCurve): boolean => role === 'port' || role === 'seam';
const slips = ({ role }: DeviceCurve): boolean => role === 'symmetry' || role === 'axis';

/** Numbers the stretches of the boundary that no opening interrupts. */
function islandsOf(curves: DeviceCurve[]): number[] {
  const islands = Int32Array.from(curves.keys());
  const rootOf = (n: number) => rootIn(islands, n);
  for (const [n, next] of successorsOf(curves).entries())
    if (!isOpen(curves[n]) && !isOpen(curves[next])) islands[rootOf(next)] = rootOf(n);
  return curves.map((_, n) => rootOf(n));
}

function cutOf({ curves, axisymmetric }: Device, { curve, facing, place, heading, width }: Gap): Cut {
  const middle = place[1] + (heading[0] * width) / 2;
  const area = axisymmetric ? 2 * Math.PI * Math.max(middle, width / 2) * width : width;
  return { area, width: slips(curves[curve]) || slips(curves[facing]) ? 2 * width : width };
}

/** The narrowest cut from one island to each other, by Dijkstra's method. */
function cutsFrom(start: number, links: Map<number, Map<number, Cut>>): Map<number, Cut> {
  const [cuts, waiting] = [new Map<number, Cut>(), new Map<number, Cut>([[start, { area: 0, width: 0 }]])];
  while (waiting.size > 0) {
    const [island, cut] = [...waiting].reduce((best, each) => (each[1].area < best[1].area ? each : best));
    waiting.delete(island);
    cuts.set(island, cut);
    for (const [other, link] of links.get(island) ?? [])
      if (!cuts.has(other) && cut.area + link.area < (waiting.get(other)?.area ?? Infinity))
        waiting.set(other, { ...(link.width > cut.width ? link : cut), area: cut.area + link.area });
  }
  return cuts;
}

function linksOf(device: Device, gaps: Gap[], islands: number[]): Map<number, Map<number, Cut>> {
  const links = new Map<number, Map<number, Cut>>();
  for (const gap of gaps.filter(
    ({ curve, facing }) => !isOpen(device.curves[curve]) && !isOpen(device.curves[facing]),
  )) {
    const [cut, ends] = [cutOf(device, gap), [islands[gap.curve], islands[gap.facing]]];
    for (const [from, to] of [ends, ends.toReversed()]) {
      const known = links.get(from) ?? new Map<number, Cut>();
      if (cut.area < (known.get(to)?.area ?? Infinity)) links.set(from, known.set(to, cut));
    }
  }
  return links;
}

/** Of the curves of an opening's own edge. */
export function sectionOf({ curves, openings, axisymmetric }: Device, opening: number): Cut {
  const own = curves.filter((curve) => curve.opening === opening && curve.edge === openings[opening].edge);
  const area = own.reduce(
    (sum, curve) => sum + lengthOfCurve(curve) * (axisymmetric ? 2 * Math.PI * pointOn(curve, 0.5)[1] : 1),
    0,
  );
  const isHalf = curves.some(
    (curve) =>
      slips(curve) &&
      own.some(({ from, to }) =>
        [curve.to.join(), curve.from.join()].some((end) => end === from.join() || end === to.join()),
      ),
  );
  return { area, width: Math.max(...own.map(lengthOfCurve)) * (isHalf ? 2 : 1) };
}

/** What given pressures drive is guessed by lubrication theory, as if each gap had the narrowest one's share of it. */
function flowsOf(device: Device, gaps: Gap[], narrowest: Cut, speedUnder: SpeedUnder): number[] {
  const { openings, curves, span = 1 } = device;
  const values = openings.map(({ value, protocol }) => value * peakShare(protocol));
  const held = [...openings.keys()].filter((n) => isPort(openings[n]) && openings[n].given === 'pressure');
  const pumped = openings.reduce(
    (sum, each, n) => sum + (isPort(each) && each.given === 'flowRate' ? values[n] / span : 0),
    0,
  );
  const walled = gaps.filter(({ curve }) => !isOpen(curves[curve]) && !slips(curves[curve]));
  const abreast = device.axisymmetric ? 1 : Math.max(1, narrowest.area / narrowest.width);
  // A passage has two walls, unless a plane of symmetry or the axis stands for one.
  const length = walled.reduce(
    (sum, gap) =>
      sum +
      (slips(curves[gap.facing]) ? 1 : 0.5) * gap.length * Math.min(1, narrowest.width / cutOf(device, gap).width) ** 3,
    0,
  );
  // A pipe has half the wall stress of a slit as wide, and at the same stress three quarters of its speed.
  const [ofStress, ofSpeed] = curves.some(({ role }) => role === 'axis') ? [0.5, 0.75] : [1, 1];
  const under = (drop: number) =>
    Math.sign(drop) *
    narrowest.area *
    ofSpeed *
    speedUnder((ofStress * Math.abs(drop)) / Math.max(narrowest.width, length / abreast), narrowest.width);
  const mean = held.reduce((sum, n) => sum + values[n] / held.length, 0);
  return openings.map((opening, n) => {
    if (opening.given === 'flowRate') return values[n] / span;
    return isPort(opening) ? under(2 * (values[n] - mean)) - pumped / held.length : under(values[n]);
  });
}

export function throatOf(device: Device, gaps: Gap[], speedUnder: SpeedUnder): Throat {
  const { curves, openings, walls } = device;
  const [islands, successors] = [islandsOf(curves), successorsOf(curves)];
  const links = linksOf(device, gaps, islands);
  const ends = [...curves.keys()].filter((n) => isOpen(curves[n]));
  const cuts = ends.map((n) => cutsFrom(islands[successors[n]], links));
  // From the wall after the a-th open curve to that after the b-th.
  const pairs = ends.flatMap((_, a) =>
    ends.slice(a + 1).flatMap((n, k) => {
      const cut = cuts[a].get(islands[successors[n]]);
      return cut && cut.area > 0 ? { cut, between: ends.slice(a + 1, a + 2 + k) } : [];
    }),
  );
  const sections = openings.map((_, n) => sectionOf(device, n));
  const narrowest = [...pairs.map(({ cut }) => cut), ...sections].toSorted((a, b) => a.area - b.area).at(0);
  const flows = narrowest ? flowsOf(device, gaps, narrowest, speedUnder) : [];
  const flowThrough = (n: number) => {
    const { opening = 0, edge } = curves[n];
    const pieces = curves.filter((curve) => curve.opening === opening && curve.edge === edge).length;
    return ((edge === openings[opening].edge ? 1 : -1) * flows[opening]) / pieces;
  };
  const candidates = [
    ...sections.map((cut, n) => ({ ...cut, speed: Math.abs(flows[n]) / cut.area })),
    ...pairs.map(({ cut, between }) => ({
      ...cut,
      speed: Math.abs(between.reduce((sum, n) => sum + flowThrough(n), 0)) / cut.area,
    })),
    ...gaps.flatMap((gap) => {
      const wall = walls.at(curves[gap.curve].wall ?? walls.length);
      if (!wall || !slides(wall) || isOpen(curves[gap.facing])) return [];
      return { ...cutOf(device, gap), speed: Math.hypot(...wall.velocity) * Math.abs(peakShare(wall.protocol)) };
    }),
  ];
  const { width, speed } = candidates.reduce((best, each) =>
    each.speed / each.width > (1 + 1e-9) * (best.speed / best.width) ? each : best,
  );
  return { width, speed, flows, narrowest: candidates.reduce((least, each) => Math.min(least, each.width), width) };
}
