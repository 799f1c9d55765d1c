/** What is read from a device's fields on the mesh, beyond its samples. */
import { zeroShearViscosity } from '../../../../physics/constitutive/fluid.ts';
import type { Device } from '../../../../physics/geometry/device/device.ts';
import { isPort } from '../../../../physics/geometry/device/drives.ts';
import type { Sampler } from '../../../../physics/geometry/device/lines.ts';
import type { DeviceState, Drawn } from '../../../../physics/geometry/device/readings.ts';
import { wallGroupsOf } from '../../../../physics/geometry/device/wall-groups.ts';
import { ElementPoint } from '../../../../physics/geometry/meshing/element.ts';
import { Locator } from '../../../../physics/geometry/meshing/locator.ts';
import { nearestShare } from '../../../../physics/geometry/outline.ts';
import type { Report } from '../../../../study/report.ts';
import { reportDevice, type SteadyFindings } from '../../results/device.ts';
import { backwards, type WallProfile } from '../../results/walls.ts';
import { System } from '../equations/system.ts';
import { finish, Newton } from '../newton.ts';
import { stationsAlong } from '../observe/profiles.ts';
import { FIRST_STRESS, FlowView, PRESSURE, PSD, QUANTITIES, SPEED_X } from '../observe/view.ts';
import { Continuation } from '../steady/continuation.ts';
import { deviceStateOf } from './state.ts';
import { Tracers } from './tracers.ts';

function wallsOf(view: FlowView, device: Device): WallProfile[] {
  const { mesh, unknowns } = view.system;
  const sides = device.curves.map((): { side: number; share: number }[] => []);
  for (const side of unknowns.sidesOn('wall', 'body')) {
    const [curve, middle] = [mesh.sides[side], 2 * unknowns.nodesAlong(side)[1]];
    sides[curve].push({ side, share: nearestShare(device.curves[curve], mesh.nodes[middle], mesh.nodes[middle + 1]) });
  }
  return wallGroupsOf(device).map(({ name, label, curves, isBackwards }) => {
    const chain = curves.flatMap((curve) => sides[curve].toSorted((a, b) => a.share - b.share).map(({ side }) => side));
    const { stations, length } = stationsAlong(view, chain);
    return { name, label, stations: isBackwards ? backwards(stations, length) : stations };
  });
}

function samplerOf(view: FlowView): Sampler {
  const [{ mesh, problem }, point] = [view.system, new ElementPoint()];
  let locator: Locator | undefined;
  return (x, y) => {
    const place = (locator ??= new Locator(mesh)).find(x, problem.axisymmetric ? Math.abs(y) : y);
    if (!place) return undefined;
    const [{ shape }, sign] = [
      point.moveTo(mesh, place.element, place.xi, place.eta),
      problem.axisymmetric && y < 0 ? -1 : 1,
    ];
    const at = (quantity: number) =>
      shape.reduce(
        (sum, share, n) => sum + share * view.atNodes[QUANTITIES * mesh.elements[6 * place.element + n] + quantity],
        0,
      );
    const stress = [1, 1, 1, sign].map((factor, n) => factor * at(FIRST_STRESS + n));
    return { velocity: [at(SPEED_X), sign * at(SPEED_X + 1)], pressure: at(PRESSURE), stress, psd: at(PSD) };
  };
}

export function reportMeshedDevice(report: Report, view: FlowView, drawn: Drawn, target: number): void {
  const { device } = drawn;
  const flow = { state: deviceStateOf(view, device), walls: wallsOf(view, device), sample: samplerOf(view) };
  reportDevice(report, drawn, flow, view.system.problem, target);
}

/** The same drives on the same mesh, in a fluid that keeps the viscosity which this one has at rest. Undefined if it has no steady state. */
function newtonianStateOf(view: FlowView, device: Device): DeviceState | undefined {
  const { mesh, problem, kernels } = view.system;
  if (problem.fluid.laws.length + problem.fluid.inelastic.length === 0) return deviceStateOf(view, device);
  const fluid = { solventViscosity: zeroShearViscosity(problem.fluid), laws: [], inelastic: [] };
  const system = new System(mesh, { ...problem, fluid }, kernels);
  const way = new Continuation(new Newton(system), system.vector(), 0, 1e-6);
  while (!way.arrived) if (!finish(way.step())) return undefined;
  return deviceStateOf(new FlowView(system, way.state), device);
}

export const steadyFindingsOf = (view: FlowView, { device }: Drawn): SteadyFindings => ({
  state: deviceStateOf(view, device),
  newtonian: device.openings.length > 0 ? newtonianStateOf(view, device) : undefined,
  stays:
    device.openings.length > 1 && device.openings.every(isPort) ? new Tracers(view.system, view.state).stays() : [],
});
