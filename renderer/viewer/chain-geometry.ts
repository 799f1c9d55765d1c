import { wrapChains } from '../../engine/display/wrap-chains.ts';
import type { Scene } from '../../engine/study/run-record.ts';
import { sceneBox, sceneLength } from './scene-space.ts';

/** Triples, in scene coordinates. */
export interface ChainGeometry {
  beads: Float32Array;
  bondMiddles: Float32Array;
  bondVectors: Float32Array;
  /** The distance of the furthest bead from the middle of the box. */
  reach: number;
}

type Chains = NonNullable<Scene['chains']>;

export function chainGeometry(positions: Float32Array, scene: Scene, chains: Chains): ChainGeometry {
  const expected = 3 * chains.count * chains.beads;
  if (positions.length !== expected) {
    throw new Error(`The chains have ${positions.length} coordinates where ${expected} are expected.`);
  }
  if (!positions.every(Number.isFinite)) throw new Error('A bead has a position that is not finite.');

  const scale = sceneLength(scene, 1);
  const beads = new Float32Array(wrapChains(positions, scene, chains.beads).map((place) => place * scale));
  const bondMiddles = new Float32Array(3 * chains.count * chains.bonds.length);
  const bondVectors = new Float32Array(bondMiddles.length);
  let next = 0;
  for (let first = 0; first < chains.count * chains.beads; first += chains.beads) {
    for (const [from, to] of chains.bonds) {
      for (let axis = 0; axis < 3; axis++, next++) {
        const tail = beads[3 * (first + from) + axis];
        const head = beads[3 * (first + to) + axis];
        bondMiddles[next] = (tail + head) / 2;
        bondVectors[next] = head - tail;
      }
    }
  }

  const [x, y, z] = sceneBox(scene).map((side) => side / 2);
  let reach = 0;
  for (let i = 0; i < beads.length; i += 3) {
    reach = Math.max(reach, Math.hypot(beads[i] - x, beads[i + 1] - y, beads[i + 2] - z));
  }
  return { beads, bondMiddles, bondVectors, reach };
}
