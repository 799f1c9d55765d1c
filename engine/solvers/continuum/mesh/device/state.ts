/** The flows, pressures and forces of a device, from its fields on the mesh. */
import type { Device } from '../../../../physics/geometry/device/device.ts';
import { slides } from '../../../../physics/geometry/device/drives.ts';
import type { DeviceState } from '../../../../physics/geometry/device/readings.ts';
import { elementCount, QUADRATURE, SIDE_QUADRATURE } from '../../../../physics/geometry/meshing/element.ts';
import { successorsOf } from '../../../../physics/geometry/outline.ts';
import type { Pair } from '../../../../physics/geometry/plane.ts';
import { U, V } from '../equations/places.ts';
import { type FlowView, PRESSURE, SPEED_X, SPEED_Y } from '../observe/view.ts';

const girthAt = ({ system }: FlowView, y: number): number => (system.problem.axisymmetric ? 2 * Math.PI * y : 1);

function openingsOf(view: FlowView): Pick<DeviceState, 'flows' | 'pressures'> {
  const { problem, unknowns, mesh, load, shares } = view.system;
  const sums = (problem.ports ?? []).map(() => ({ flow: 0, push: 0, area: 0 }));
  for (const side of unknowns.sidesOn('port', 'seam')) {
    const { port } = problem.curves[mesh.sides[side]];
    for (const [share, weight] of port === undefined ? [] : SIDE_QUADRATURE) {
      const { values, along, y } = view.onSide(side, share);
      const [sum, measure] = [sums[port ?? 0], weight * girthAt(view, y)];
      sum.flow -= measure * (values[SPEED_X] * along[1] - values[SPEED_Y] * along[0]);
      sum.push += measure * Math.hypot(...along) * values[PRESSURE];
      sum.area += measure * Math.hypot(...along);
    }
  }
  const pressures = (problem.ports ?? []).map(({ given, value, kind }, n) => {
    if (given === 'pressure') return load * shares[n] * value;
    return kind === 'seam' ? view.state[unknowns.drives[n]] : sums[n].push / sums[n].area;
  });
  return { flows: sums.map(({ flow }) => flow), pressures };
}

/**
 * The forces that hold a hole's nodes converge faster than the stress on its surface. Where it meets another surface, a
 * node's force is that on both, and the other's stress is taken off.
 */
function forcesOf(view: FlowView, { curves, holes }: Device): number[][] {
  const { system, state, rates } = view;
  const { mesh, unknowns } = system;
  const forces = holes.map(() => [0, 0, 0]);
  const add = (hole: number, [x, y]: Pair, alongX: number, alongY: number) => {
    const { centre } = holes[hole];
    for (const [n, part] of [alongX, alongY, (x - centre[0]) * alongY - (y - centre[1]) * alongX].entries())
      forces[hole][n] += part;
  };
  const placeOf = (node: number): Pair => [mesh.nodes[2 * node], mesh.nodes[2 * node + 1]];
  const owners = new Map<number, Set<number>>();
  for (const side of unknowns.sidesOn('body'))
    for (const node of unknowns.nodesAlong(side))
      owners.set(node, (owners.get(node) ?? new Set<number>()).add(curves[mesh.sides[side]].hole ?? 0));
  if (owners.size === 0) return forces;

  for (let element = 0; element < elementCount(mesh); element++) {
    const nodes = mesh.elements.subarray(6 * element, 6 * element + 6);
    if (!nodes.some((node) => owners.has(node))) continue;
    const { residual } = system.gather(element, state, rates);
    system.integrate(element);
    for (const [n, node] of nodes.entries())
      for (const hole of owners.get(node) ?? []) add(hole, placeOf(node), -residual[U + n], -residual[V + n]);
  }
  for (const side of unknowns.sidesOn('wall', 'body', 'port', 'seam', 'symmetry')) {
    const [first, , last] = unknowns.nodesAlong(side);
    for (const [end, node] of [first, last].entries()) {
      for (const hole of [...(owners.get(node) ?? [])].filter((each) => each !== curves[mesh.sides[side]].hole)) {
        for (const [share, weight] of SIDE_QUADRATURE) {
          const {
            values,
            along: [x, y],
            y: height,
          } = view.onSide(side, share);
          const [[xx, yy, , xy], near] = [view.wholeStress, end === 0 ? 1 - share : share];
          const measure = weight * girthAt(view, height) * near * (2 * near - 1);
          add(
            hole,
            placeOf(node),
            measure * ((xx - values[PRESSURE]) * y - xy * x),
            measure * (xy * y - (yy - values[PRESSURE]) * x),
          );
        }
      }
    }
  }
  // The fluid behind the wall that closes a crevice is at rest, and still presses on its two surfaces.
  const successors = curves.some(({ tip }) => tip) ? successorsOf(curves) : [];
  for (const [n, { tip, from, to }] of curves.entries()) {
    if (!tip) continue;
    const side = unknowns.sidesOn('wall').find((each) => mesh.sides[each] === n) ?? 0;
    const pressure = view.onSide(side, 0.5).values[PRESSURE];
    for (const [{ hole }, a, b] of [
      [curves[successors.indexOf(n)], from, tip],
      [curves[successors[n]], tip, to],
    ] as const) {
      const middle: Pair = [(a[0] + b[0]) / 2, (a[1] + b[1]) / 2];
      const push = pressure * girthAt(view, middle[1]);
      if (hole !== undefined) add(hole, middle, push * (b[1] - a[1]), -push * (b[0] - a[0]));
    }
  }
  return forces;
}

function meanSquareSpeedOf({ system, state }: FlowView): number {
  let [sum, volume] = [0, 0];
  for (let element = 0; element < elementCount(system.mesh); element++) {
    const local = system.gather(element, state);
    for (const [xi, eta, weight] of QUADRATURE) {
      local.moveTo(system.mesh, element, xi, eta, weight);
      sum += local.weight * (local.carrier[0] ** 2 + local.carrier[1] ** 2);
      volume += local.weight;
    }
  }
  return sum / volume;
}

/** Many readings ask one view. */
const known = new WeakMap<FlowView, DeviceState>();

export function deviceStateOf(view: FlowView, device: Device): DeviceState {
  const state = known.get(view) ?? {
    ...openingsOf(view),
    forces: forcesOf(view, device),
    meanSquareSpeed: device.walls.some(slides) ? meanSquareSpeedOf(view) : undefined,
  };
  known.set(view, state);
  return state;
}
