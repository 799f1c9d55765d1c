/** A draft's device as numbers and curves, as far as it can be read. Lengths are in metres, or plain. */
import { asList, asValues, type Values } from '../../engine/editing/values.ts';
import { toleranceOf } from '../../engine/physics/geometry/device/device.ts';
import { circleRound, shiftsOf } from '../../engine/physics/geometry/device/holes.ts';
import { drawnLoop, type Edge } from '../../engine/physics/geometry/device/loop.ts';
import { Reader } from '../../engine/physics/geometry/device/reader.ts';
import { type GivenHole, MOST } from '../../engine/physics/geometry/device/schema.ts';
import { boxRound, type Curve, placed } from '../../engine/physics/geometry/outline.ts';
import type { Pair } from '../../engine/physics/geometry/plane.ts';
import { parseQuantity } from '../../engine/study/quantity.ts';
import { Scale } from '../../engine/study/scale.ts';

/** The index of the outline among the loops. Those of holes are their own. */
export const OUTLINE = -1;

export interface Loop {
  /** Undefined where one cannot be read. A circle has its centre. */
  points: (Pair | undefined)[];
  curves: Edge[];
  isCircle: boolean;
  /** To each copy. */
  shifts: Pair[];
}

export type EdgeKind = 'wall' | 'flowRate' | 'pressure' | 'sliding' | 'symmetry' | 'periodic';

/** What an edge of the outline is, and the entry of a list that says so. */
export interface EdgeRole {
  kind: EdgeKind;
  list: 'ports' | 'walls' | 'symmetry' | 'periodic';
  index: number;
}

export interface Figure {
  outline: Loop;
  holes: Loop[];
  lines: (Curve | undefined)[];
  /** By edge, from 0. */
  roles: Map<number, EdgeRole>;
}

export type Selection =
  { kind: 'point' | 'edge'; loop: number; index: number } | { kind: 'hole' | 'line'; index: number };

export function lengthIn(value: unknown): number | undefined {
  const length = typeof value === 'string' ? parseQuantity(value, 'length') : value;
  return typeof length === 'number' && Math.abs(length) < 1e60 ? length : undefined;
}

export function pointIn(value: unknown): Pair | undefined {
  const [x, y] = asList(value).map(lengthIn);
  return x === undefined || y === undefined ? undefined : [x, y];
}

const reader = new Reader('', new Scale('reduced'));

/** With its arcs and rounded corners, or with as many of those as can be drawn. */
function curvesOf(points: Loop['points'], given: Values): Edge[] {
  const places = points.filter((point) => point !== undefined);
  const entries = (key: string, own: string, amount: string) =>
    asList(given[key])
      .map(asValues)
      .flatMap((entry) => {
        const [number, value] = [Number(entry[own]), lengthIn(entry[amount])];
        return Number.isInteger(number) && number > 0 && value ? [[number, value]] : [];
      });
  const arcs = entries('arcs', 'edge', 'angleDegrees').map(([edge, angleDegrees]) => ({ edge, angleDegrees }));
  const rounded = entries('corners', 'point', 'radius').map(([point, radius]) => ({ point, radius }));
  for (const corners of places.length === points.length ? [rounded, []] : []) {
    try {
      return drawnLoop({ points: places, arcs, corners }, { points: '', prefix: '' }, reader, toleranceOf(places));
    } catch {
      // The check says what is wrong with it.
    }
  }
  return points.flatMap((from, edge) => {
    const to = points[(edge + 1) % points.length];
    return from && to && from.join() !== to.join() ? { from, to, edge } : [];
  });
}

function holeOf(given: Values): Loop {
  const { columns = 1, rows = 1, pitch, shift = 0 } = asValues(given.array);
  const isArray =
    [columns, rows].every(Number.isInteger) &&
    Number(columns) * Number(rows) <= MOST.holes &&
    pointIn(pitch) &&
    typeof shift === 'number';
  const shifts = shiftsOf(
    { array: isArray ? { columns, rows, pitch: pointIn(pitch), shift } : undefined } as GivenHole,
    reader,
  );
  if (given.type !== 'circle') {
    const points = asList(given.points).map(pointIn);
    return { points, curves: curvesOf(points, given), isCircle: false, shifts };
  }
  const [centre, radius = 0] = [pointIn(given.center), lengthIn(given.radius)];
  return {
    points: [centre],
    curves: centre && radius > 0 ? [{ ...circleRound(centre, radius), edge: 0 }] : [],
    isCircle: true,
    shifts,
  };
}

export function rolesOf(device: Values): Figure['roles'] {
  const roles: Figure['roles'] = new Map();
  for (const list of ['walls', 'symmetry', 'periodic', 'ports'] as const) {
    for (const [index, { edge, partner, pressure, velocity }] of asList(device[list]).map(asValues).entries()) {
      const kind =
        list === 'ports'
          ? pressure === undefined
            ? 'flowRate'
            : 'pressure'
          : list === 'walls'
            ? velocity === undefined
              ? 'wall'
              : 'sliding'
            : list;
      for (const each of [edge, partner]) if (typeof each === 'number') roles.set(each - 1, { kind, list, index });
    }
  }
  return roles;
}

export function figureOf(device: Values): Figure {
  const points = asList(device.outline).map(pointIn);
  const lines = asList(device.lines).map((line) => {
    const [from, to] = [asValues(line).from, asValues(line).to].map(pointIn);
    return from && to && from.join() !== to.join() ? { from, to } : undefined;
  });
  const outline: Loop = { points, curves: curvesOf(points, device), isCircle: false, shifts: [[0, 0]] };
  return { outline, holes: asList(device.holes).map((hole) => holeOf(asValues(hole))), lines, roles: rolesOf(device) };
}

export const loopIn = (figure: Figure, loop: number): Loop | undefined =>
  loop === OUTLINE ? figure.outline : figure.holes.at(loop);

export const copiesOf = ({ curves, shifts }: Loop): Curve[][] =>
  shifts.map((shift) => curves.map((curve) => placed(curve, shift)));

/** Undefined while nothing that is drawn has a size. */
export function boundsOf({ outline, holes }: Figure): { low: Pair; high: Pair } | undefined {
  const curves = [outline, ...holes].flatMap((loop) => copiesOf(loop).flat());
  return curves.length > 0 ? boxRound(curves) : undefined;
}
