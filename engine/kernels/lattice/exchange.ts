import { gaussiansOf, purposes, randomWords } from '../random.ts';
import type { RowReader } from './row-reader.ts';
import type { CouplingState, FluidState } from './state.ts';
import { AxisStencil, WIDEST_BEAD } from './stencil.ts';
import { turnsOf } from './turns.ts';

const stencils = [new AxisStencil(), new AxisStencil(), new AxisStencil()];
const MOST_CELLS = (3 * WIDEST_BEAD) ** 3;
const touched = { count: 0, cells: new Int32Array(MOST_CELLS), weights: new Float64Array(MOST_CELLS) };
const flow = new Float64Array(3);
const words = new Uint32Array(4);
const gaussians = new Float64Array(3);

/**
 * Interpolates the fluid's velocity into `flow`, with the impulses of this step's earlier beads in it.
 * Returns Σ w²/ρ, the inverse of the fluid mass that the bead pushes. Solid cells count as at rest.
 */
function interpolate(fluid: FluidState, cell: RowReader, step: number): number {
  const [alongX, alongY, alongZ] = stencils;
  const { count } = alongX;
  let inverseMass = 0;
  flow.fill(0);
  touched.count = 0;
  for (let line = 0; line < count * count; line++) {
    const j = line % count;
    const k = Math.floor(line / count);
    cell.moveTo(alongY.cells[j], alongZ.cells[k], step);
    fluid.forcedRows[cell.row] = 1;
    for (let i = 0; i < count; i++) {
      const weight = alongX.weights[i] * alongY.weights[j] * alongZ.weights[k];
      const at = cell.row * fluid.pitch + alongX.cells[i];
      if (weight === 0 || (fluid.solid.length > 0 && fluid.solid[at])) continue;
      cell.read(alongX.cells[i]);
      const { density } = cell;
      for (let axis = 0; axis < 3; axis++)
        flow[axis] += weight * (cell.velocity[axis] + fluid.force[axis][at] / (2 * density));
      inverseMass += (weight * weight) / density;
      touched.cells[touched.count] = at;
      touched.weights[touched.count++] = weight;
    }
  }
  return inverseMass;
}

/**
 * One step of friction and its noise (Usta et al., Eqs. 14 and 15): each bead gains an impulse J, and the cells round
 * it lose J with the weights that gave their velocity. The fluid's velocity is read half-way through that loss (Eq. 9),
 * and is Σ w j/ρ where Eq. 16 has Σ w j / Σ w ρ. With the bead's read half-way too, an exchange leaves the Maxwell
 * distribution exactly as it was, at any friction. Beads take turns, in an order that reverses at each step.
 */
export function exchangeMomentum(fluid: FluidState, beads: CouplingState, cell: RowReader, step: number): void {
  const { mass, implicitness } = beads;
  if (!beads.positions.every(Number.isFinite)) throw new Error('a bead has no finite position');
  const turns = turnsOf(fluid, beads);
  if (step % 2 !== 0) turns.reverse();
  for (const bead of turns) {
    const friction = beads.frictions[bead];
    const noise = Math.sqrt(2 * friction * beads.temperature);
    for (let axis = 0; axis < 3; axis++) {
      const position = beads.positions[3 * bead + axis];
      stencils[axis].place(position, fluid.size[axis], beads.walled[axis], beads.threePoint, beads.width);
    }
    const inverseFluidMass = interpolate(fluid, cell, step);
    flow[0] += stencils[1].wallWeight * beads.wallSpeed;
    randomWords(words, fluid.seed, purposes.beadNoise, step, bead);
    gaussiansOf(words, gaussians);

    const damping = 1 + friction * (implicitness / mass + inverseFluidMass / 2);
    for (let axis = 0; axis < 3; axis++) {
      const at = 3 * bead + axis;
      // Velocities are stored half-way through the step's conservative kick.
      const velocity = beads.velocities[at] + ((implicitness - 0.5) * beads.forces[at]) / mass;
      const impulse = (friction * (flow[axis] - velocity) + noise * gaussians[axis]) / damping;
      beads.velocities[at] += impulse / mass;
      for (let n = 0; n < touched.count; n++) fluid.force[axis][touched.cells[n]] -= touched.weights[n] * impulse;
    }
  }
}
