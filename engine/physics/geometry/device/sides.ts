/** How a device lies in the box round it, and among cells. */
import { type Curve, distanceBetween, lengthOfCurve, pointOn, successorsOf } from '../outline.ts';
import { type Device, isSliding } from './device.ts';
import type { Opening } from './drives.ts';
import type { Reader } from './reader.ts';

export interface Side {
  axis: number;
  high: boolean;
}

/** The side of that box along which a curve lies, if there is one. */
export function sideOf({ low, high }: Device, { from, to, arc }: Curve): Side | undefined {
  const reach = 1e-7 * distanceBetween(low, high);
  return [0, 1]
    .flatMap((axis) => [false, true].map((isHigh) => ({ axis, high: isHigh })))
    .find(
      (side) =>
        !arc && [from, to].every((end) => Math.abs(end[side.axis] - (side.high ? high : low)[side.axis]) <= reach),
    );
}

/** The axis along which a periodic pair repeats the box. Cells can repeat no other way. */
export function periodAxisOf(device: Device, pair: number, reader: Reader): number {
  const { curves, openings, low, high } = device;
  const own = curves.filter(({ opening }) => opening === pair);
  const axis = sideOf(device, own[0])?.axis ?? 0;
  const askew = own.find(
    (curve) =>
      !sideOf(device, curve) ||
      Math.abs(curve.from[1 - axis] - curves[curve.twin ?? 0].to[1 - axis]) > 1e-6 * distanceBetween(low, high),
  );
  if (askew)
    reader.refuse(
      `${openings[pair].key}.partner`,
      'and its edge must be opposite sides of the box round the device, straight across from each other, for cells to repeat. Redraw them so; or run a planar continuum flow on the mesh.',
      pointOn(askew, 0.5),
    );
  return axis;
}

/** Minus one where a pair's own edge is on the high side, so that its flow counts against the axis. */
export const senseOfPair = (device: Device, pair: number): number =>
  device.curves.some((curve) => curve.edge === device.openings[pair].edge && sideOf(device, curve)?.high) ? -1 : 1;

/** For a solver that knows the developed flow only between fixed walls. `needs` says which ports are given that flow. */
export function requireWalledPorts(
  device: Device,
  reader: Reader,
  where: string,
  needs: (port: Opening) => boolean,
): void {
  const { curves, openings } = device;
  for (const [n, next] of successorsOf(curves).entries()) {
    for (const [own, other] of [
      [curves[n], curves[next]],
      [curves[next], curves[n]],
    ]) {
      if (
        own.role !== 'port' ||
        !needs(openings[own.opening ?? 0]) ||
        (other.opening === undefined && !isSliding(device, other))
      )
        continue;
      reader.refuse(
        `${openings[own.opening ?? 0].key}.edge`,
        `needs a fixed wall at each end ${where}. Put a stretch of one at @.`,
        curves[n].to,
      );
    }
  }
}

/**
 * In cells: how far the walls along the axes lie from faces, in the mean, when the device's low corner is at `start`. The error of
 * a wall or a corner depends on its place in a cell, so levels that moved it about would differ by that alone.
 */
export function misplacementOf({ curves, low }: Device, spacing: number, start: number[]): number {
  let [sum, length] = [0, 0];
  for (const curve of curves) {
    const axis =
      curve.arc || curve.opening !== undefined ? -1 : [0, 1].findIndex((each) => curve.from[each] === curve.to[each]);
    if (axis < 0) continue;
    const place = start[axis] + (curve.from[axis] - low[axis]) / spacing;
    sum += lengthOfCurve(curve) * Math.abs(place - Math.round(place));
    length += lengthOfCurve(curve);
  }
  return sum && sum / length;
}
