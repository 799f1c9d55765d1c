/** A flow as values at a mesh's nodes, which can be carried to another mesh, or into another run. */
import { type Fluid, zeroShearViscosity } from '../../../physics/constitutive/fluid.ts';
import { ElementPoint, type Mesh } from '../../../physics/geometry/meshing/element.ts';
import { Locator } from '../../../physics/geometry/meshing/locator.ts';
import { curvatureOf, type Tracked } from './adaptation.ts';
import { ACROSS, HALF, MEAN, SHEAR } from './equations/log-conformation.ts';
import type { System } from './equations/system.ts';

export interface NodalFlow {
  mesh: Mesh;
  /** u, v and p, and then four components of the logarithm of each mode. */
  fields: Float64Array[];
}

export const FIRST_LOGARITHM = 3;

/** The unknowns of each field by node. A planar mode may have none across the plane. */
function unknownsOf({ unknowns, modes }: System): (Int32Array | undefined)[] {
  const rest = [...unknowns.logarithm];
  const logarithms = modes.flatMap(({ point }) =>
    [0, 1, 2, 3].map((k) => (k < point.components ? rest.shift() : undefined)),
  );
  return [...unknowns.velocity, unknowns.pressure, ...logarithms];
}

export function nodalFlowOf(system: System, state: Float64Array): NodalFlow {
  const { mesh } = system;
  const fields = unknownsOf(system).map((unknowns = new Int32Array()) => {
    const values = new Float64Array(mesh.nodes.length / 2);
    for (let node = 0; node < unknowns.length; node++) values[node] = state[unknowns[node]];
    return values;
  });
  const { elements } = mesh;
  for (let first = 0; first < elements.length; first += 6)
    for (let n = 0; n < 3; n++)
      fields[2][elements[first + 3 + n]] =
        (fields[2][elements[first + n]] + fields[2][elements[first + ((n + 1) % 3)]]) / 2;
  return { mesh, fields };
}

export function carriedTo(mesh: Mesh, flow: NodalFlow): NodalFlow {
  const [locator, point] = [new Locator(flow.mesh), new ElementPoint()];
  const fields = flow.fields.map(() => new Float64Array(mesh.nodes.length / 2));
  for (let node = 0; node < mesh.nodes.length / 2; node++) {
    const { element, xi, eta } = locator.nearest(mesh.nodes[2 * node], mesh.nodes[2 * node + 1]);
    const { shape } = point.moveTo(flow.mesh, element, xi, eta);
    for (const [n, values] of flow.fields.entries())
      for (let k = 0; k < 6; k++) fields[n][node] += shape[k] * values[flow.mesh.elements[6 * element + k]];
  }
  return { mesh, fields };
}

/** Of a flow on the system's own mesh. One with no fields is at rest. The projected strain rate enters linearly, and needs no guess. */
export function stateOf(system: System, { fields }: NodalFlow): Float64Array {
  const [state, targets] = [system.vector(), unknownsOf(system)];
  for (const [n, values] of fields.entries())
    for (const [node, unknown] of targets[n]?.entries() ?? []) state[unknown] = values[node];
  return state;
}

/** Against the velocity's. The confined cylinder's error changes little from a sixth of this to twice it. */
const POLYMER_WEIGHT = 0.2;

/** What the next mesh has to resolve: the velocity, and each logarithm as far as its stress matters. */
export function curvatureOfFlow({ mesh, fields }: NodalFlow, fluid: Fluid, leastSpeed = 0): Float64Array {
  const speed = fields[0].reduce((most, u, node) => Math.max(most, Math.hypot(u, fields[1][node])), leastSpeed);
  const tracked: Tracked[] = fields.slice(0, 2).map((values) => ({ values, weights: 1 / (speed || 1) }));
  for (const [n, { modulus, relaxationTime }] of fluid.laws.entries()) {
    const parts = fields.slice(FIRST_LOGARITHM + 4 * n, FIRST_LOGARITHM + 4 * n + 4);
    const largest = parts[MEAN].map((mean, node) =>
      Math.max(mean + Math.hypot(parts[HALF][node], parts[SHEAR][node]), parts[ACROSS][node]),
    );
    const share = (modulus * relaxationTime) / zeroShearViscosity(fluid);
    const weight = (POLYMER_WEIGHT * share) / Math.min(1, relaxationTime * speed || 1);
    const weights = largest.map((value) => weight * Math.exp(value / 2));
    tracked.push(...parts.map((values) => ({ values, weights })));
  }
  return curvatureOf(mesh, tracked);
}
