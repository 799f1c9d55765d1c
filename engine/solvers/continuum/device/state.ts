/** The flows, pressures and forces of a device, from its flow on the grid. */
import { forEachIndex } from '../../../kernels/continuum/layout.ts';
import { isPort, slides } from '../../../physics/geometry/device/drives.ts';
import { shareAt } from '../../../physics/geometry/device/protocol.ts';
import type { DeviceState } from '../../../physics/geometry/device/readings.ts';
import { senseOfPair, sideOf } from '../../../physics/geometry/device/sides.ts';
import { areaOf } from '../../../physics/geometry/outline.ts';
import type { Flow } from '../flow.ts';
import type { Domain } from '../geometry/domain.ts';
import { facesOfSide, rigidMotion } from '../stokes/constraints.ts';
import { foldedTaps } from '../stokes/velocity-stencils.ts';
import { blurOf } from '../surface/walls.ts';
import type { GridDevice } from './blueprint.ts';
import { faceIndex } from './ports.ts';

function openingsOf(flow: Flow, { device, ports, datum }: GridDevice): Pick<DeviceState, 'flows' | 'pressures'> {
  const { levels, solver, constraints, drives, setup } = flow;
  const [{ grid, velocity }] = levels;
  const through = (axis: number, faces: number[][]) =>
    faces.reduce((sum, face) => sum + velocity[axis][faceIndex(grid, face)], 0);
  const flows = device.openings.map((opening, n) => {
    if (isPort(opening)) return ports[n].inward * through(ports[n].side.axis, ports[n].positions());
    const { axis = 0 } = sideOf(device, device.curves.filter((curve) => curve.opening === n)[0]) ?? {};
    const wet = facesOfSide(grid.cells, axis, false).filter(
      ([x, y, z]) => (setup.domain.solid?.distance(x, y, z) ?? 0) > -0.5,
    );
    return senseOfPair(device, n) * through(axis, wet);
  });
  const pressures = device.openings.map((opening, n) => {
    const port = ports.at(n);
    if (!port) return opening.value;
    if (port.opening.given === 'pressure')
      return port.opening.value * shareAt(port.opening.protocol, flow.time, flow.jumpTime);
    // The force that holds a face is its pressure. Weighted by the flow, it does not feel how the profile adjusts to the cells.
    // Faces that markers reach are left out.
    let [sum, weights] = [0, 0];
    for (const constraint of drives?.held[n] ?? []) {
      const [x, y, z] = constraints.stencils[constraint].position;
      const weight =
        port.shareAt([x, y, z]) *
        Math.min(1, Math.max(1e-6, (setup.domain.solid?.distance(x, y, z) ?? Infinity) - blurOf(setup.markers)));
      sum += weight * port.inward * solver.forces[constraint];
      weights += weight;
    }
    return datum + sum / weights;
  });
  return { flows, pressures };
}

function forcesOf(
  { solver, constraints, drives, setup, holeTractions, levels: [{ grid }] }: Flow,
  { device, curves, shift }: GridDevice,
): number[][] {
  const { pressureGradient, cells } = setup.domain;
  // The mean gradient of a periodic device acts on the fluid alone, and would press on a hole as on the fluid in its place.
  const forces = device.holes.map((hole, n) =>
    [-pressureGradient * areaOf(hole.curves) * cells[2], 0, 0].map(
      (part, k) => part - (holeTractions?.[3 * n + k] ?? 0),
    ),
  );
  for (const [n, curve] of drives?.curves.entries() ?? []) {
    const [{ hole }, { component, position }] = [curves[curve], constraints.stencils[n]];
    if (hole === undefined || component === 2) continue;
    const centre = device.holes[hole].centre.map((part, axis) => part + shift[axis]);
    // What a marker spreads beyond a lid comes back with the other sign, and never reaches the fluid.
    const force =
      solver.forces[n] * foldedTaps(grid, constraints.stencils[n], 2).reduce((sum, { weight }) => sum + weight, 0);
    forces[hole][component] -= force;
    forces[hole][2] -= force * rigidMotion(5, centre, position, component);
  }
  return forces;
}

/** Of a cell. */
export const wetShare = ({ solid }: Domain, x: number, y: number, z: number): number =>
  Math.min(1, Math.max(0, 0.5 + (solid?.distance(x + 0.5, y + 0.5, z + 0.5) ?? 1)));

function meanSquareSpeedOf({ levels: [{ grid, velocity }], setup }: Flow): number {
  let [sum, volume] = [0, 0];
  forEachIndex(grid.layout, grid.cells, (at, x, y, z) => {
    const share = wetShare(setup.domain, x, y, z);
    for (const axis of grid.axes)
      sum += (share * (velocity[axis][at] ** 2 + velocity[axis][at + grid.layout.strides[axis]] ** 2)) / 2;
    volume += share;
  });
  return sum / volume;
}

/** Many readings ask for one state. */
const known = new WeakMap<Flow, { solves: number; state: DeviceState }>();

export function gridStateOf(flow: Flow, drawn: GridDevice): DeviceState {
  const last = known.get(flow);
  if (last?.solves === flow.solves && flow.solves > 0) return last.state;
  const meanSquareSpeed = drawn.device.walls.some(slides) ? meanSquareSpeedOf(flow) : undefined;
  const state = { ...openingsOf(flow, drawn), forces: forcesOf(flow, drawn), meanSquareSpeed };
  known.set(flow, { solves: flow.solves, state });
  return state;
}
