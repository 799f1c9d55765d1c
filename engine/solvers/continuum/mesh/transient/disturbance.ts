import { RandomStream } from '../../../../numerics/random-stream.ts';
import { SHEAR } from '../equations/log-conformation.ts';
import { FREE } from '../equations/places.ts';
import type { System } from '../equations/system.ts';
import type { MeshSetup } from '../setup.ts';

/** Relative to the flow. */
const SIZE = 1e-3;
/** How far from the centre it reaches, in the unit of length. */
const REACH = 2;

/**
 * A small, smooth push that lets an unstable flow leave its symmetry. It is the same on every mesh. It is odd under the
 * mirror in y = 0, so that it changes a symmetric result only by its square. An axisymmetric flow has no such mirror,
 * and the mesh of a device is uneven enough by itself.
 */
export function disturb(
  { unknowns, holds, mesh, modes }: System,
  state: Float64Array,
  { seed, outline, problem }: MeshSetup,
): void {
  if (problem.axisymmetric || outline.type === 'device') return;
  const random = new RandomStream(seed, 1, 0);
  const [phase, size] = [2 * Math.PI * random.uniform(), SIZE * (random.uniform() < 0.5 ? -1 : 1)];
  const add = (field: Int32Array, factor: number) => {
    const start = state.slice();
    for (const [node, unknown] of field.entries()) {
      const [x, y] = [mesh.nodes[2 * node], mesh.nodes[2 * node + 1]];
      const shape =
        outline.type === 'channel'
          ? Math.cos((Math.PI * x) / outline.high[0] + phase) * (1 - y * y) ** 2
          : (1 + Math.cos(x + phase) / 2) * Math.exp(-(x * x + y * y) / REACH ** 2);
      if (holds.rows[unknown] === FREE) state[unknown] = start[unknown] + factor * size * shape;
    }
  };
  if (problem.density > 0) add(unknowns.velocity[1], 1);
  let first = 0;
  for (const { law, components } of modes.map(({ point }) => point))
    add(unknowns.logarithm[(first += components) - components + SHEAR], Math.min(1, law.relaxationTime));
}
