/** What a click, a drag or a typed length does to a device. */
import { asList, asValues, type Values } from '../../engine/editing/values.ts';
import type { Typer } from '../../engine/physics/geometry/device/plain.ts';
import { distanceBetween, lengthOfCurve, pointOn, tangentOf } from '../../engine/physics/geometry/outline.ts';
import { type Pair, pairOf } from '../../engine/physics/geometry/plane.ts';
import { appended, ownerOf, pointsOf, replaced, type Starters, withEdgeKind, withPoint } from './edits.ts';
import { type Figure, loopIn, OUTLINE, pointIn, type Selection } from './figure.ts';

export const TOOLS = {
  select: {
    key: 'V',
    label: 'Select',
    icon: 'select',
    hint: 'Click a point, an edge or a hole to change it, or drag it. Drag the background to move the view.',
  },
  outline: {
    key: 'D',
    label: 'Draw',
    icon: 'polygon-filter',
    hint: 'Click or type the points in their order. The first point, or Esc, closes the outline.',
  },
  port: {
    key: 'P',
    label: 'Port',
    icon: 'log-in',
    hint: 'Click an edge to make it a port. The first takes a flow rate, and the others a pressure.',
  },
  circle: { key: 'C', label: 'Pillar', icon: 'circle', hint: 'Click or type its centre, and then its radius.' },
  polygon: {
    key: 'H',
    label: 'Hole',
    icon: 'shapes',
    hint: 'Click or type its points. The first point, or Esc, closes it.',
  },
  line: {
    key: 'L',
    label: 'Line',
    icon: 'slash',
    hint: 'Click or type its two ends. The results have the flow along it.',
  },
} as const;

export type Tool = keyof typeof TOOLS;

/** What is being drawn: the first of two places, or the hole that is getting its points. */
export interface Pending {
  start?: Pair;
  hole?: number;
}

export interface Outcome {
  device?: Values;
  /** Absent when the tool has done its work. */
  pending?: Pending;
  selection?: Selection;
}

/** The points that a tool has placed so far. */
export function placedBy(tool: Tool, figure: Figure, { start, hole }: Pending): Pair[] {
  const points =
    tool === 'outline' ? figure.outline.points : hole === undefined ? [start] : (figure.holes.at(hole)?.points ?? []);
  return points.filter((point) => point !== undefined);
}

/** Of any tool that draws. */
export function withPlace(device: Values, tool: Tool, pending: Pending, place: Pair, type: Typer): Outcome {
  const [point, { start, hole }, holes] = [place.map(type), pending, asList(device.holes).length];
  if (tool === 'outline')
    return { device: withPoint(device, OUTLINE, pointsOf(device, OUTLINE).length, point), pending };
  if (tool === 'polygon' && hole !== undefined && hole < holes)
    return { device: withPoint(device, hole, pointsOf(device, hole).length, point), pending };
  if (tool === 'polygon')
    return { device: appended(device, 'holes', { type: 'polygon', points: [point] }), pending: { hole: holes } };
  if (!start) return { pending: { start: place } };
  if (tool === 'line')
    return {
      device: appended(device, 'lines', { from: start.map(type), to: point }),
      selection: { kind: 'line', index: asList(device.lines).length },
    };
  const circle = { type: 'circle', center: start.map(type), radius: type(distanceBetween(start, place)) };
  return { device: appended(device, 'holes', circle), selection: { kind: 'hole', index: holes } };
}

/** An edge that is a port already stays as it is. */
export function withPort(device: Values, figure: Figure, edge: number, starters: Starters): Values {
  if (figure.roles.get(edge)?.list === 'ports') return device;
  return withEdgeKind(device, edge, asList(device.ports).length === 0 ? 'flowRate' : 'pressure', starters);
}

/** The edge that faces one most like its image. */
export function partnerOf({ outline }: Figure, edge: number): number | undefined {
  const straight = outline.curves.filter(({ arc }) => !arc);
  const own = straight.find((curve) => curve.edge === edge);
  if (!own) return undefined;
  const misfitOf = ({ from, to }: typeof own) =>
    Math.hypot(...pairOf((axis) => own.to[axis] - own.from[axis] + to[axis] - from[axis])) / lengthOfCurve(own);
  const away = (curve: typeof own) => distanceBetween(pointOn(curve, 0.5), pointOn(own, 0.5));
  return straight
    .filter((curve) => misfitOf(curve) < 1e-3)
    .toSorted((a, b) => away(b) - away(a))
    .at(0)?.edge;
}

/** A coordinate that does not change stays as it was typed. */
function shifted(point: unknown, by: Pair, type: Typer): unknown {
  const place = pointIn(point);
  return place ? asList(point).map((typed, axis) => (by[axis] ? type(place[axis] + by[axis]) : typed)) : point;
}

function withPointsMoved(device: Values, loop: number, indices: number[], by: Pair, type: Typer): Values {
  const points = pointsOf(device, loop);
  return [...new Set(indices.map((index) => index % points.length))].reduce(
    (moved, index) => withPoint(moved, loop, index, shifted(points[index], by, type)),
    device,
  );
}

export function withMoved(device: Values, selection: Selection, by: Pair, type: Typer): Values {
  const { index } = selection;
  if (selection.kind === 'point' || selection.kind === 'edge')
    return withPointsMoved(device, selection.loop, selection.kind === 'point' ? [index] : [index, index + 1], by, type);
  if (selection.kind === 'line') {
    const line = asValues(asList(device.lines)[index]);
    return replaced(device, 'lines', index, {
      ...line,
      from: shifted(line.from, by, type),
      to: shifted(line.to, by, type),
    });
  }
  const hole = ownerOf(device, index);
  const moved =
    hole.type === 'circle'
      ? { center: shifted(hole.center, by, type) }
      : { points: asList(hole.points).map((point) => shifted(point, by, type)) };
  return replaced(device, 'holes', index, { ...hole, ...moved });
}

/** Moves the end of an edge along it. The next edge goes with it if it is square to this one, so that a channel keeps its shape. */
export function withEdgeLength(
  device: Values,
  figure: Figure,
  loop: number,
  index: number,
  length: number,
  type: Typer,
): Values {
  const { points = [] } = loopIn(figure, loop) ?? {};
  const [from, to, next] = [0, 1, 2].map((step) => points[(index + step) % points.length]);
  if (!from || !to || !next) return device;
  const [[u, v], [p, q]] = [tangentOf({ from, to }, 0), tangentOf({ from: to, to: next }, 0)];
  const [growth, isSquare] = [length - distanceBetween(from, to), Math.abs(u * p + v * q) < 1e-9 && points.length > 3];
  return withPointsMoved(device, loop, isSquare ? [index + 1, index + 2] : [index + 1], [growth * u, growth * v], type);
}
