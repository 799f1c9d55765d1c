import { distanceBetween, reentrantCorners } from '../../../physics/geometry/outline.ts';
import type { Pair } from '../../../physics/geometry/plane.ts';
import { rounded } from '../../../study/problem.ts';
import type { Newton } from './newton.ts';
import { FlowView, QUANTITIES, STRETCH } from './observe/view.ts';
import { type MeshSetup, placeText } from './setup.ts';

/** In the unit of length. */
const NEAR_CORNER = 0.2;

/** Where the corrections of a solve that failed were largest, and what the last good state is like there. */
export function troubleOf(setup: MeshSetup, { system, correction }: Newton, state: Float64Array): string {
  const { unknowns, mesh, modes } = system;
  let [worst, largest] = [0, 0];
  for (const field of modes.length > 0 ? unknowns.logarithm : unknowns.velocity)
    for (const [node, unknown] of field.entries())
      if (Math.abs(correction[unknown]) > largest) [worst, largest] = [node, Math.abs(correction[unknown])];
  const place: Pair = [mesh.nodes[2 * worst], mesh.nodes[2 * worst + 1]];
  const { outline } = setup;
  const mirrored = (point: Pair) => (outline.drawn ? point : (point.map(Math.abs) as Pair));
  const isAtCorner = reentrantCorners(outline.curves).some(
    (corner) => distanceBetween(mirrored(corner), mirrored(place)) < NEAR_CORNER,
  );
  const stretch = new FlowView(system, state).atNodes[QUANTITIES * worst + STRETCH];
  const causes = [
    isAtCorner ? ', at a sharp corner, whose stress has no bound' : '',
    modes.length > 0 ? `, where the polymer's stretch tr C / 3 is ${rounded(stretch)}` : '',
  ];
  return `The trouble is ${placeText(setup, place)}${causes.join('')}.`;
}
