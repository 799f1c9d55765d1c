/** Changes to a draft's device. Each leaves all else as it was typed, and keeps ports, arcs and corners on their own edges. */
import { asList, asValues, type Values, withKey } from '../../engine/editing/values.ts';
import { type EdgeKind, OUTLINE, rolesOf, type Selection } from './figure.ts';

/** An empty list is left out. */
const withList = (values: Values, key: string, items: unknown[]): Values =>
  withKey(values, key, items.length > 0 ? items : undefined);

const entriesOf = (values: Values, key: string): Values[] => asList(values[key]).map(asValues);

export const appended = (device: Values, key: string, item: unknown): Values =>
  withList(device, key, [...asList(device[key]), item]);

export const replaced = (device: Values, key: string, index: number, item: unknown): Values =>
  withList(device, key, asList(device[key]).with(index, item ?? null));

/** Of the device itself for its outline, or of a hole. */
export const ownerOf = (device: Values, loop: number): Values =>
  loop === OUTLINE ? device : asValues(asList(device.holes)[loop]);

const pointsKey = (loop: number): string => (loop === OUTLINE ? 'outline' : 'points');

export const pointsOf = (device: Values, loop: number): unknown[] => asList(ownerOf(device, loop)[pointsKey(loop)]);

function inLoop(
  device: Values,
  loop: number,
  change: (owner: Values, points: unknown[]) => [owner: Values, points?: unknown[]],
): Values {
  const [owner, points] = change(ownerOf(device, loop), pointsOf(device, loop));
  const changed = points ? { ...owner, [pointsKey(loop)]: points } : owner;
  return loop === OUTLINE ? changed : replaced(device, 'holes', loop, changed);
}

const NUMBERED = {
  corners: ['point'],
  arcs: ['edge'],
  ports: ['edge'],
  walls: ['edge'],
  symmetry: ['edge'],
  periodic: ['edge', 'partner'],
};

/** Points and edges are counted from 1. An entry whose own is given none is removed. */
function renumbered(owner: Values, numberOf: (old: number, list: string) => number | undefined): Values {
  return Object.entries(NUMBERED).reduce((values, [list, keys]) => {
    if (!Array.isArray(values[list])) return values;
    const entries = entriesOf(values, list).flatMap((entry) => {
      const numbers = keys
        .filter((key) => typeof entry[key] === 'number')
        .map((key) => [key, numberOf(Number(entry[key]), list)] as const);
      return numbers.some(([, number]) => number === undefined) ? [] : { ...entry, ...Object.fromEntries(numbers) };
    });
    return withList(values, list, entries);
  }, owner);
}

export const withPoint = (device: Values, loop: number, index: number, point: unknown): Values =>
  inLoop(device, loop, (owner, points) => [owner, points.toSpliced(index, 1, point ?? [null, null])]);

/** The new point comes after the one at `index`. An arc becomes two that each turn half as far. */
export const withEdgeSplit = (device: Values, loop: number, index: number, point: unknown): Values =>
  inLoop(device, loop, (owner, points) => {
    const moved = renumbered(owner, (old) => (old > index + 1 ? old + 1 : old));
    const arcs = entriesOf(moved, 'arcs').flatMap((arc) =>
      arc.edge === index + 1
        ? [1, 2].map((step) => ({ edge: index + step, angleDegrees: Number(arc.angleDegrees) / 2 }))
        : arc,
    );
    return [withList(moved, 'arcs', arcs), points.toSpliced(index + 1, 0, point)];
  });

/** Its two edges become one, which is what the first of them was, and straight. */
const withoutPoint = (device: Values, loop: number, index: number): Values =>
  inLoop(device, loop, (owner, points) => {
    const isGone = (old: number, list: string) =>
      old === index + 1 || (list === 'arcs' && old === (index || points.length));
    return [
      renumbered(owner, (old, list) => (isGone(old, list) ? undefined : old > index ? old - 1 : old)),
      points.toSpliced(index, 1),
    ];
  });

/** The radius of a point or the angle of an edge, or none. */
export function withBend(
  device: Values,
  loop: number,
  list: 'corners' | 'arcs',
  index: number,
  amount: unknown,
): Values {
  const [own, key] = list === 'corners' ? ['point', 'radius'] : ['edge', 'angleDegrees'];
  return inLoop(device, loop, (owner) => {
    const entries = entriesOf(owner, list);
    const at = entries.findIndex((entry) => entry[own] === index + 1);
    return [
      withList(
        owner,
        list,
        entries.toSpliced(
          at < 0 ? entries.length : at,
          1,
          ...(amount === undefined ? [] : [{ [own]: index + 1, [key]: amount }]),
        ),
      ),
    ];
  });
}

/** What a new entry starts with: no pressure and no velocity as the study types them, and the likeliest partner. */
export interface Starters {
  pressure: unknown;
  velocity: unknown;
  partner?: number;
}

/** A port that only changes its drive keeps its number, its name and its protocol. */
export function withEdgeKind(
  device: Values,
  index: number,
  kind: EdgeKind,
  { pressure, velocity, partner }: Starters,
): Values {
  const [role, edge] = [rolesOf(device).get(index), index + 1];
  const [list, own] = (
    {
      wall: ['walls', {}],
      sliding: ['walls', { velocity }],
      flowRate: ['ports', {}],
      pressure: ['ports', { pressure }],
      symmetry: ['symmetry', {}],
      periodic: ['periodic', partner === undefined ? {} : { partner: partner + 1 }],
    } as const
  )[kind];
  if (role?.list === list) {
    const { flowRate: _rate, pressure: _pressure, velocity: _velocity, ...kept } = entriesOf(device, list)[role.index];
    return replaced(device, list, role.index, { ...kept, ...own });
  }
  const freed = role ? withList(device, role.list, asList(device[role.list]).toSpliced(role.index, 1)) : device;
  return kind === 'wall' ? freed : appended(freed, list, { edge, ...own });
}

export function without(device: Values, selection: Selection): Values {
  const { index } = selection;
  if (selection.kind === 'point') return withoutPoint(device, selection.loop, index);
  if (selection.kind === 'edge') {
    const straight = withBend(device, selection.loop, 'arcs', index, undefined);
    return selection.loop === OUTLINE ? withEdgeKind(straight, index, 'wall', { pressure: 0, velocity: 0 }) : straight;
  }
  const key = selection.kind === 'hole' ? 'holes' : 'lines';
  return withList(device, key, asList(device[key]).toSpliced(index, 1));
}

const DRAWN = ['outline', 'holes', 'lines', 'axisymmetric', ...Object.keys(NUMBERED)];

/** Another drawing in place of the present one. The depth stays, unless the new one has its own or has no use for one. */
export function redrawn(device: Values, drawing: Values): Values {
  const dropped = [
    ...DRAWN,
    ...(drawing.axisymmetric === true || (drawing.span ?? drawing.depth) !== undefined ? ['span', 'depth'] : []),
  ];
  return { ...Object.fromEntries(Object.entries(device).filter(([key]) => !dropped.includes(key))), ...drawing };
}
