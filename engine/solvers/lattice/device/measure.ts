/** The flows, pressures and forces of a device, from a steady flow on the lattice. */
import { opposite, velocities } from '../../../kernels/lattice/d3q19.ts';
import { rowStart, rowSum, wrap } from '../../../kernels/lattice/state.ts';
import { principalDifference } from '../../../numerics/principal-stress.ts';
import { CurveIndex } from '../../../physics/geometry/curve-index.ts';
import type { DeviceCurve } from '../../../physics/geometry/device/device.ts';
import type { Sampler } from '../../../physics/geometry/device/lines.ts';
import type { DeviceState } from '../../../physics/geometry/device/readings.ts';
import { senseOfPair } from '../../../physics/geometry/device/sides.ts';
import { areaOf, lengthOfCurve, pointOn, tangentOf } from '../../../physics/geometry/outline.ts';
import type { Fluid } from '../fluid.ts';
import { WallTerms } from '../observe/wall-terms.ts';
import type { DeviceSetup } from './solver.ts';

/** The body force that stands for the drops along the periodic pairs, which are among the `amounts` of the openings. */
export function gradientOf({ periods, drawn, geometry }: DeviceSetup, amounts: number[]): number[] {
  const force = [0, 0, 0];
  for (const [pair, axis] of periods)
    force[axis] = (senseOfPair(drawn.device, pair) * amounts[pair]) / geometry.size[axis];
  return force;
}

/** Linear between the centres of the fluid cells round a point of the drawing, and what share of the weights those have. */
function valuesAt(
  { shift, geometry }: DeviceSetup,
  { state, means }: Fluid,
  bodyForce: ArrayLike<number>,
  [x, y, z]: number[],
) {
  const [place, values] = [[x + shift[0], y + shift[1], z], means.map(() => 0)];
  let share = 0;
  for (let corner = 0; corner < 8; corner++) {
    const cell = place.map((part, axis) => Math.floor(part - 0.5) + ((corner >> axis) & 1));
    const weight = cell.reduce((product, index, axis) => product * (1 - Math.abs(index + 0.5 - place[axis])), 1);
    const [i, j, k] = cell.map((index, axis) => (geometry.periodic[axis] ? wrap(index, state.size[axis]) : index));
    const at = i + state.pitch * (j + state.size[1] * k);
    if (k < 0 || k >= state.size[2] || state.solid[at] === 1) continue;
    for (const [n, mean] of means.entries()) values[n] += weight * mean[at];
    share += weight;
  }
  const fall = bodyForce[0] * (place[0] - geometry.size[0] / 2) + bodyForce[1] * (place[1] - geometry.size[1] / 2);
  return { pressure: values[0] / share - fall, values, share };
}

/** In cells: the sections from which the pressure is continued to a port. */
const BEHIND = [1.5, 3.5];

function pressureOn(setup: DeviceSetup, fluid: Fluid, port: DeviceCurve): number {
  const [[u, v], across, layers] = [tangentOf(port, 0), Math.ceil(lengthOfCurve(port) - 1e-6), fluid.state.size[2]];
  const [near, far] = BEHIND.map((back) => {
    let [sum, weights] = [0, 0];
    for (let n = 0; n < across * layers; n++) {
      const [x, y] = pointOn(port, ((n % across) + 0.5) / across);
      const { pressure, share } = valuesAt(setup, fluid, fluid.state.bodyForce, [
        x - back * v,
        y + back * u,
        Math.floor(n / across) + 0.5,
      ]);
      // Among fewer cells than all, the value belongs to another place.
      const weight = share ** 16;
      sum += share > 0 ? weight * pressure : 0;
      weights += weight;
    }
    return sum / weights;
  });
  return near + ((near - far) * BEHIND[0]) / (BEHIND[1] - BEHIND[0]);
}

/** The momentum that the links exchange with each hole. The body force stands for a pressure, which presses on the hole too. */
function forcesOf({ drawn: { device }, shift, geometry }: DeviceSetup, { state, crossings }: Fluid): number[][] {
  const forces = device.holes.map(({ curves }) =>
    [state.bodyForce[0], state.bodyForce[1], 0].map((force) => -force * areaOf(curves) * geometry.size[2]),
  );
  const [index, { links, corrections }] = [new CurveIndex(device.curves), state.walls];
  for (let link = 0; link < corrections.length && forces.length > 0; link++) {
    const [direction, ...cell] = links.subarray(4 * link, 4 * link + 4);
    const { place, shape } = crossings.crossing(cell, direction);
    const [x, y] = [place[0] - shift[0], place[1] - shift[1]];
    const { hole } = device.curves[index.nearest(x, y).index];
    if (hole === undefined || shape.flat) continue;
    const [back, [cx, cy], { centre }] = [opposite(direction), velocities[direction], device.holes[hole]];
    const momentum =
      2 * state.populations[back][rowStart(state, back, cell[1], cell[2], 0) + cell[0]] - corrections[link];
    for (const [n, part] of [cx, cy, (x - centre[0]) * cy - (y - centre[1]) * cx].entries())
      forces[hole][n] += part * momentum;
  }
  return forces;
}

/** `amounts` are the flow into each port, and the drop along each pair. */
export function measureDevice(setup: DeviceSetup, fluid: Fluid, amounts: number[]): DeviceState {
  const { geometry, periods, drawn } = setup;
  const ports = drawn.device.curves.filter(({ role }) => role === 'port');
  fluid.measure(0);
  const terms = periods.size > 0 ? new WallTerms(geometry, fluid) : undefined;
  terms?.measure(0);
  const flows = amounts.map((amount, n) => {
    const axis = periods.get(n);
    if (axis === undefined) return amount;
    // The integral of the velocity is the sum of each flow times the place where it leaves.
    const integral = fluid.rowSums.reduce(
      (sum, value, at) => sum + (at % rowSum.length === rowSum.velocity + axis ? value : 0),
      terms?.velocity[axis] ?? 0,
    );
    const ofPorts = ports.reduce((sum, port) => sum + amounts[port.opening ?? 0] * pointOn(port, 0.5)[axis], 0);
    return (senseOfPair(drawn.device, n) * (integral + ofPorts)) / geometry.size[axis];
  });
  const pressures = amounts.map((amount, n) => {
    const port = ports.find(({ opening }) => opening === n);
    return port ? pressureOn(setup, fluid, port) : amount;
  });
  return { flows, pressures, forces: forcesOf(setup, fluid) };
}

export function meanSquareSpeedOf({ geometry }: DeviceSetup, { state, means }: Fluid): number {
  let [sum, count] = [0, 0];
  for (let at = 0; at < state.solid.length; at++) {
    if (state.solid[at] === 1 || at % state.pitch >= geometry.cells[0]) continue;
    sum += means[1][at] ** 2 + means[2][at] ** 2 + means[3][at] ** 2;
    count++;
  }
  return sum / count;
}

/** Halfway between floor and lid. Within half a cell of a wall there is nothing to interpolate between. */
export const samplerOf =
  (setup: DeviceSetup, fluid: Fluid, bodyForce: number[]): Sampler =>
  (x, y) => {
    const { low, high } = setup.drawn.device;
    const { pressure, values, share } = valuesAt(setup, fluid, bodyForce, [x, y, setup.geometry.size[2] / 2]);
    if (share < 1 - 1e-6 || [x, y].some((part, axis) => part < low[axis] || part > high[axis])) return undefined;
    const [xx, yy, xy, yz, xz] = values.slice(4);
    return {
      velocity: values.slice(1, 3),
      pressure,
      stress: [xx, yy, -xx - yy, xy],
      psd: principalDifference(xx, yy, -xx - yy, xy, yz, xz),
    };
  };
