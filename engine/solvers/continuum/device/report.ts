/** What is read from a device's fields on the grid, beyond its samples. In 3D that is halfway between floor and lid. */
import type { Kernels } from '../../../kernels/table.ts';
import { isPort } from '../../../physics/geometry/device/drives.ts';
import type { Sampler } from '../../../physics/geometry/device/lines.ts';
import type { DeviceState } from '../../../physics/geometry/device/readings.ts';
import type { Report } from '../../../study/report.ts';
import { Flow } from '../flow.ts';
import type { Snapshot } from '../observe/snapshot.ts';
import type { WallProbes } from '../observe/walls.ts';
import { meanPressure } from '../pressure-drive.ts';
import { reportDevice, type SteadyFindings } from '../results/device.ts';
import type { GridDevice } from './blueprint.ts';
import { gridStateOf } from './state.ts';
import { staysOf } from './tracers.ts';

function samplerOf(snapshot: Snapshot, { shift }: GridDevice): Sampler {
  const { domain } = snapshot.flow.setup;
  const [view] = snapshot.withPressure();
  const [{ grid, velocity }, stresses] = [view.level, view.stress()];
  return (x, y) => {
    const point = [x + shift[0], y + shift[1], domain.cells[2] / 2];
    const isInside = point.every((part, axis) => part > -1e-6 && part < domain.cells[axis] + 1e-6);
    if (!isInside || (domain.solid?.distance(point[0], point[1], point[2]) ?? 0) < -1e-6) return undefined;
    const stress = stresses.map((field) => grid.interpolate(field, point));
    const pressure = grid.interpolate(view.pressure, point) + meanPressure(domain, point[0], point[1]);
    return {
      velocity: velocity.map((field, axis) => grid.interpolate(field, point, axis)),
      pressure,
      stress,
      psd: view.psd(stress),
    };
  };
}

export function reportGriddedDevice(
  report: Report,
  snapshot: Snapshot,
  drawn: GridDevice,
  probes: WallProbes,
  target: number,
): void {
  const { domain, stepping } = snapshot.flow.setup;
  const [x, y] = drawn.shift.map((part, axis) => domain.cells[axis] / 2 - part);
  const walls = probes
    .read(snapshot)
    .map((wall) => ({ ...wall, stations: wall.stations.map((row) => ({ ...row, x: row.x + x, y: row.y + y })) }));
  const flow = { state: gridStateOf(snapshot.flow, drawn), walls, sample: samplerOf(snapshot, drawn) };
  reportDevice(report, drawn, flow, stepping, target);
}

/** Undefined with inertia, under which the grid has no steady solve. */
function newtonianStateOf(flow: Flow, drawn: GridDevice, kernels: Kernels): DeviceState | undefined {
  const { setup } = flow;
  if (setup.stepping.fluid.laws.length + setup.stepping.fluid.inelastic.length === 0) return gridStateOf(flow, drawn);
  if (setup.stepping.density > 0) return undefined;
  const { domain, viscosity } = drawn.inNewtonian();
  const stepping = { ...setup.stepping, fluid: { solventViscosity: 1, laws: [], inelastic: [] } };
  const plain = new Flow(
    { ...setup, domain, stepping, push: undefined, markers: { ...setup.markers, stiffness: Infinity } },
    kernels,
  );
  plain.start(flow.time);
  const state = gridStateOf(plain, domain.drawn ?? drawn);
  return { ...state, pressures: state.pressures.map((pressure) => viscosity * pressure) };
}

export const gridFindingsOf = (flow: Flow, drawn: GridDevice, kernels: Kernels): SteadyFindings => ({
  state: gridStateOf(flow, drawn),
  newtonian: drawn.device.openings.length > 0 ? newtonianStateOf(flow, drawn, kernels) : undefined,
  stays: drawn.ports.length > 1 && drawn.device.openings.every(isPort) ? staysOf(flow, drawn) : [],
});
