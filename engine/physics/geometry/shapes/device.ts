import type { Vector } from '../../../study/run-record.ts';
import { CurveIndex } from '../curve-index.ts';
import type { DeviceCurve } from '../device/device.ts';
import { type Drawing, facesOf } from '../drawing.ts';
import { type Curve, loopsOf, placed, pointsAlong } from '../outline.ts';
import { type Pair, type Plane, rectangle, within } from '../plane.ts';
import type { Distance, Region, Shape } from '../shape.ts';
import type { Box } from '../space.ts';

export interface RimCurve extends Curve {
  /** Set where the fluid goes on beyond it: at a port, a periodic edge, or a line of symmetry. */
  open?: boolean;
}

/** All that is outside closed loops in x and y, through the whole box along z. The fluid is within an odd number of them. */
export interface DeviceRecord {
  type: 'device';
  curves: RimCurve[];
}

export const rimOf = (curves: DeviceCurve[]): RimCurve[] =>
  curves.map(({ from, to, arc, role }) => ({ from, to, arc, open: (role !== 'wall' && role !== 'body') || undefined }));

/** Moved by `shift`, and then magnified. */
export const deviceRecord = (curves: RimCurve[], shift: Pair, unit = 1): DeviceRecord => ({
  type: 'device',
  curves: curves.map(({ from, to, arc, open }) => placed({ from, to, arc, open }, shift, unit)),
});

/** Of a box's size: how far within it a point on its side is looked up, so that an open curve there has it on its fluid's side. */
const WITHIN = 1e-7;

/** Beyond an open curve on a side of the box the solid goes straight on, or repeats where the box is periodic. */
export function distanceToRim(curves: RimCurve[], { size, periodic }: Box, remembered = MOST_REMEMBERED): Distance {
  const periods = [0, 1].map((axis) => (periodic[axis] ? [-size[axis], 0, size[axis]] : [0]));
  const closed = curves.filter(({ open }) => !open);
  const images = periods[0].flatMap((x) => periods[1].flatMap((y) => closed.map((curve) => placed(curve, [x, y]))));
  const [all, solid] = [new CurveIndex(curves), images.length > 0 ? new CurveIndex(images) : undefined];
  const inBox = (place: number, axis: number) => {
    const side = size[axis];
    return Math.min(
      (1 - WITHIN) * side,
      Math.max(WITHIN * side, periodic[axis] ? place - side * Math.floor(place / side) : place),
    );
  };
  // Solvers ask for every cell of a column.
  const known = new Map<number, Map<number, number>>();
  let count = 0;
  return (x, y) => {
    const found = known.get(x)?.get(y);
    if (found !== undefined) return found;
    const [u, v] = [x, y].map((place, axis) =>
      periodic[axis] ? place - size[axis] * Math.floor(place / size[axis]) : place,
    );
    const distance = (all.encloses(inBox(x, 0), inBox(y, 1)) ? 1 : -1) * (solid?.nearest(u, v).distance ?? Infinity);
    if (remembered === 0) return distance;
    if (count++ % remembered === 0) known.clear();
    known.set(x, (known.get(x) ?? new Map<number, number>()).set(y, distance));
    return distance;
  };
}

const MOST_REMEMBERED = 1e6;

function sectionOf(rings: Pair[][], size: number[], { axis, coordinate }: Plane): Region[] {
  const frame = rectangle([0, 0], within(axis, size));
  if (axis === 2) return [{ outlines: [frame, ...rings], through: true }];
  const crossings = rings
    .flatMap((ring) =>
      ring.flatMap((from, n) => {
        const to = ring[(n + 1) % ring.length];
        if (from[axis] <= coordinate === to[axis] <= coordinate) return [];
        return from[1 - axis] + ((coordinate - from[axis]) / (to[axis] - from[axis])) * (to[1 - axis] - from[1 - axis]);
      }),
    )
    .toSorted((a, b) => a - b);
  const [ends, corner] = [
    [0, ...crossings, size[1 - axis]],
    (place: number, z: number) => within(axis, [place, place, z]),
  ];
  return ends.flatMap((end, n) =>
    n % 2 === 0 && ends[n + 1] - end > WITHIN * size[1 - axis]
      ? { outlines: [rectangle(corner(end, 0), corner(ends[n + 1], size[2]))], through: false }
      : [],
  );
}

function drawingOf(curves: RimCurve[], span: number): Drawing {
  const lines = curves.filter(({ open }) => !open).map((curve) => [...pointsAlong(curve, 0.2), curve.to]);
  const [low, high] = [0, span].map((z) => (point: Pair): Vector => [...point, z]);
  const sides = lines.flatMap((line) => line.slice(1).map((to, n) => [low(to), low(line[n]), high(line[n]), high(to)]));
  return { ...facesOf(sides), edges: lines.flatMap((line) => [line.map(low), line.map(high)]), shifts: [[0, 0, 0]] };
}

export function device({ curves }: DeviceRecord, box: Box): Shape {
  const { size } = box;
  let distance: Distance | undefined;
  return {
    part: 'wall',
    bounds: { center: [size[0] / 2, size[1] / 2, size[2] / 2], sides: [Infinity, Infinity, Infinity] },
    distance: (x, y, z) => (distance ??= distanceToRim(curves, box))(x, y, z),
    records: (unit = 1) => [deviceRecord(curves, [0, 0], unit)],
    section: (plane) =>
      sectionOf(
        loopsOf(curves).map((loop) => loop.flatMap((curve) => pointsAlong(curve))),
        size,
        plane,
      ),
    drawing: () => drawingOf(curves, size[2]),
  };
}
