/** The box of cells that holds a device, or why the grid cannot take it. */

import { type Device, isSliding } from '../../../physics/geometry/device/device.ts';
import { isPort } from '../../../physics/geometry/device/drives.ts';
import { CONSTANT } from '../../../physics/geometry/device/protocol.ts';
import type { Reader } from '../../../physics/geometry/device/reader.ts';
import { periodAxisOf, sideOf } from '../../../physics/geometry/device/sides.ts';
import { pointOn } from '../../../physics/geometry/outline.ts';
import { isQuick } from '../plan/spacing.ts';

/** What the box is like along x or y. */
export interface Reach {
  extent: number;
  /** Whether the low and the high side are beyond the device, with solid cells between. Otherwise it ends on them. */
  padded: boolean[];
  /** Whether it must be a whole number of cells. If not, and neither side is padded, the high side is moved to one. */
  exact: boolean;
  periodic: boolean;
  /** Both sides are walls. */
  walled: boolean;
}

/** In cells: room for the markers, and for the stress that is continued into the solid. */
const PADDING = 4;

/** `hasModes` is of the fluid. */
export function requireGriddable(device: Device, hasModes: boolean, reader: Reader): void {
  const { curves, openings, walls, span } = device;
  const mesh =
    span === undefined
      ? 'remove the keys of the grid, for the mesh'
      : 'give geometry.depth in place of the span, for a planar run';
  if (device.axisymmetric)
    reader.refuse('axisymmetric', 'is for the mesh. Remove the keys of the grid and its markers.');
  for (const curve of curves) {
    const [side, middle, opening] = [
      sideOf(device, curve),
      pointOn(curve, 0.5),
      openings.at(curve.opening ?? openings.length),
    ];
    if (curve.role === 'symmetry')
      reader.refuse('symmetry', `is not for the grid. Draw the whole device; or ${mesh}.`, middle);
    if (opening && !side) {
      const isSquare = [0, 1].some(
        (axis) =>
          Math.abs(curve.from[axis] - curve.to[axis]) < 1e-7 * Math.abs(curve.from[1 - axis] - curve.to[1 - axis]),
      );
      const fault = isSquare
        ? 'Draw its channel on, until nothing else reaches farther that way'
        : 'Turn the device, or bend its channel, so that it lies across x or y';
      reader.refuse(
        `${opening.key}.edge`,
        `is not on a side of the box round the device, and only there can the grid let fluid through. ${fault}; or ${mesh}.`,
        middle,
      );
    }
    if (!isSliding(device, curve)) continue;
    const key = `${walls[curve.wall ?? 0].key}.velocity`;
    if (hasModes)
      reader.refuse(
        key,
        `is for a Newtonian fluid on the grid, whose polymer needs its walls at rest. Remove it; or ${mesh}.`,
        middle,
      );
    if (!side)
      reader.refuse(
        key,
        `is of a wall within the box round the device, and on the grid only its sides can slide. Remove it; or ${mesh}.`,
        middle,
      );
  }
  const pairs = [...openings.keys()].filter((n) => !isPort(openings[n]));
  for (const n of pairs) {
    const { key, given, value, protocol } = openings[n];
    const axis = periodAxisOf(device, n, reader);
    if (
      curves.some((curve) => curve.opening !== undefined && curve.opening !== n && sideOf(device, curve)?.axis === axis)
    )
      reader.refuse(
        key,
        `shares a side of the box with a port or another pair, which the grid cannot take. Remove one; or ${mesh}.`,
      );
    if (given === 'flowRate')
      reader.refuse(`${key}.flowRate`, `cannot be held on the grid. Give a pressureDrop; or ${mesh}.`);
    if (value !== 0 && (axis !== 0 || protocol !== CONSTANT || pairs.length < openings.length))
      reader.refuse(
        `${key}.pressureDrop`,
        `must be constant and along x on the grid, in a device with no ports. Change that; or ${mesh}.`,
      );
  }
  if (span === undefined && pairs.length > 1)
    reader.refuse('periodic', `cannot be two pairs on a planar grid. For those, ${mesh}.`);
}

/** `measure` is a length that is a whole number of cells. */
export function reachOf(device: Device, axis: number, measure: number): Reach {
  const extent = device.high[axis] - device.low[axis];
  const sides = [false, true].map((high) =>
    device.curves.filter((curve) => sideOf(device, curve)?.axis === axis && sideOf(device, curve)?.high === high),
  );
  const open = sides.map((curves) => curves.some(({ opening }) => opening !== undefined));
  const quarters = (4 * extent) / measure;
  const fits = Math.abs(quarters - Math.round(quarters)) < 1e-6 * quarters;
  // Sides of the box are truer walls than markers, even if one must be moved a little.
  const walled = sides.every((curves, n) => !open[n] && curves.length > 0);
  const padded = sides.map((curves, n) => !open[n] && !walled && !curves.some((curve) => isSliding(device, curve)));
  return {
    extent,
    padded,
    exact: fits && !padded.includes(true),
    periodic: sides[0].some(({ role }) => role === 'seam'),
    walled,
  };
}

/** The cells of the box, and where the device's low end is among them. */
export function cellsOf({ extent, padded: [low, high] }: Reach, spacing: number): { count: number; start: number } {
  const length = extent / spacing;
  if (!low && !high) return { count: Math.max(1, Math.round(length)), start: 0 };
  let count = Math.ceil(length - 1e-6) + PADDING * (Number(low) + Number(high));
  while (count < 1e6 && !isQuick(count)) count++;
  return { count, start: !low ? 0 : high ? PADDING : count - length };
}

/**
 * The relative change of a pressure drop that moving the high side to a whole cell may make. A channel that is longer takes as much
 * more, and may be only half of the box. A wall may be that of the `narrowest` passage, whose width counts three times.
 */
export function roundingErrorOf(reach: Reach, spacing: number, narrowest: number): number {
  if (reach.padded.includes(true)) return 0;
  const moved = Math.abs(cellsOf(reach, spacing).count * spacing - reach.extent);
  return reach.walled ? (3 * moved) / narrowest : (2 * moved) / reach.extent;
}
