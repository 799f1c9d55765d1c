/**
 * Between beads and expansions. In units of the bead radius, beads at y that bear forces f give a bead at x, clear of
 * them, the velocity
 *
 *     u = ¾ (φ − (x − c)·∇φ + ∇ψ),    φ = Σ f / r,    ψ = Σ (y − c)·f / r + ⅔ f·∇ᵧ(1/r),
 *
 * where (x − c)·∇φ stands for Σⱼ (x − c)ⱼ ∇φⱼ and c is any centre. So the mobility is four harmonic potentials (Tornberg
 * and Greengard 2008; Liang, Gimbutas, Greengard, Huang and Jiang 2013), and each term of an expansion has four numbers.
 */
import { fillHarmonics, termCount } from './harmonics.ts';
import { BLOCK, placeOf, type SlotArrays } from './slots.ts';

export interface Cells {
  /** Each cell's centre c and scale s. Its harmonics are those of (x − c)/s. */
  frames: Float64Array;
  /** Of the expansions, which lie cell after cell. */
  degree: number;
  multipoles: Float64Array;
  locals: Float64Array;
}

export interface Leaves {
  /** Of each: its cell, and the start and end of its slots, which are whole blocks. */
  rows: Int32Array;
  count: number;
  recurrence: Float64Array;
}

type Visit = (at: number, expansion: number, point: number[], scale: number, harmonics: Float64Array) => void;

function visitSlots(positions: Float64Array, { frames, degree }: Cells, leaves: Leaves, visit: Visit): void {
  const harmonics = new Float64Array(4 * termCount(degree));
  const point = [0, 0, 0];
  for (let leaf = 0; leaf < leaves.count; leaf++) {
    const cell = leaves.rows[3 * leaf];
    const scale = frames[4 * cell + 3];
    for (let slot = leaves.rows[3 * leaf + 1]; slot < leaves.rows[3 * leaf + 2]; slot++) {
      const at = placeOf(slot);
      for (let axis = 0; axis < 3; axis++)
        point[axis] = (positions[at + axis * BLOCK] - frames[4 * cell + axis]) / scale;
      fillHarmonics(leaves.recurrence, degree, point, harmonics);
      visit(at, cell * harmonics.length, point, scale, harmonics);
    }
  }
}

/** Adds each leaf's beads to its multipole expansion. */
export function formMultipoles({ positions, forces }: SlotArrays, cells: Cells, leaves: Leaves): void {
  const { multipoles } = cells;
  visitSlots(positions, cells, leaves, (at, expansion, point, scale, harmonics) => {
    for (let term = 0; term < harmonics.length; term += 4) {
      for (let axis = 0; axis < 3; axis++) {
        const force = forces[at + axis * BLOCK];
        multipoles[expansion + term + axis] += force * harmonics[term + 3];
        multipoles[expansion + term + 3] +=
          force * (scale * point[axis] * harmonics[term + 3] + ((2 / 3) * harmonics[term + axis]) / scale);
      }
    }
  });
}

/** Adds to each bead the velocity that its leaf's local expansion gives. */
export function evaluateLocals({ positions, velocities }: SlotArrays, cells: Cells, leaves: Leaves): void {
  const { locals } = cells;
  visitSlots(positions, cells, leaves, (at, expansion, point, scale, harmonics) => {
    for (let term = 0; term < harmonics.length; term += 4) {
      let potential = locals[expansion + term + 3] / scale;
      for (let axis = 0; axis < 3; axis++) potential -= point[axis] * locals[expansion + term + axis];
      for (let axis = 0; axis < 3; axis++) {
        velocities[at + axis * BLOCK] +=
          0.75 * (locals[expansion + term + axis] * harmonics[term + 3] + potential * harmonics[term + axis]);
      }
    }
  });
}
