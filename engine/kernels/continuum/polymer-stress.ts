import { LawReader, type LawTable } from './law-table.ts';
import { forEachIndex, type Layout, TENSOR_AXES, TENSOR_PLACE, withHighFaces } from './layout.ts';
import { invertSymmetric, multiply, newTensor, readSymmetric, squaredNorm, traceOf } from './tensor.ts';

export interface StressFields {
  layout: Layout;
  law: LawTable;
  conformationRoot: Float64Array[];
  /** At the cells' centres. */
  stress: Float64Array[];
  /** The rate at which a small shear stress relaxes in each cell. */
  decay: Float64Array;
  /**
   * Whether `decay` also rises as the chains align, by tr C⁻¹ / 3f. Then G over it is the viscosity in steady shear:
   * exactly so where C_yy = C_zz, and with the right power of the rate otherwise.
   */
  thinning: boolean;
}

export interface StressSurvey {
  /** A bound on the elastic modulus that any wave meets, over G. Infinity if a cell has left the law's table. */
  stiffness: number;
  /** Whether the root of some cell has a determinant that is not positive. */
  indefinite: boolean;
}

/** Fills `stress` with G (f b² − g I), and `decay`. */
export function evaluateStress(fields: StressFields): StressSurvey {
  const { layout, law, conformationRoot, stress, decay, thinning } = fields;
  const [b, square, inverse] = [newTensor(), newTensor(), newTensor()];
  const local = new LawReader();
  let [stiffness, indefinite] = [0, false];
  forEachIndex(layout, layout.cells, (at) => {
    readSymmetric(b, conformationRoot, at);
    multiply(square, b, b);
    local.read(law, traceOf(square));
    for (let component = 0; component < conformationRoot.length; component++) {
      const [i, j] = TENSOR_AXES[component];
      stress[component][at] = law.modulus * (local.spring * square[3 * i + j] - (i === j ? local.offset : 0));
    }
    if (invertSymmetric(inverse, b) <= 0) indefinite = true;
    const alignment = thinning ? squaredNorm(inverse) / (3 * local.spring) : 1;
    decay[at] = alignment * Math.abs(local.decay + (2 / 3) * law.quadratic * traceOf(square));
    const rowSum = (n: number) => Math.abs(square[n]) + Math.abs(square[n + 1]) + Math.abs(square[n + 2]);
    const largestEigenvalue = Math.max(rowSum(0), rowSum(3), rowSum(6));
    stiffness = Math.max(stiffness, local.spring * largestEigenvalue * (1 + local.hardening / 2));
  });
  return { stiffness: Number.isNaN(stiffness) ? Infinity : stiffness, indefinite };
}

export interface EdgeStage {
  layout: Layout;
  modulus: number;
  /** Both with ghosts. */
  velocity: Float64Array[];
  decay: Float64Array;
  /** On the edges: xy, and then yz and xz unless the grid is planar. */
  edgeStress: Float64Array[];
  step: number;
}

/**
 * Shear goes from the edges to the centres, and its stress comes back, by averages that hide the shortest waves. The
 * edge stress σ is a Maxwell element driven by the hidden part, dσ/dt = G (γ̇ − smoothed γ̇) − (decay + |u|/h) σ. With it
 * the linear response is that of the staggered Laplacian at every frequency. It is of second order in smooth flow.
 */
export function advanceEdgeStress({ layout, modulus, velocity, decay, edgeStress, step }: EdgeStage): void {
  for (const [n, field] of edgeStress.entries()) {
    const [i, j] = TENSOR_AXES[3 + n];
    const [u, v, w] = [velocity[i], velocity[j], velocity[3 - i - j]];
    const [si, sj, sk] = [layout.strides[i], layout.strides[j], layout.strides[3 - i - j]];
    const shear = (at: number) => u[at] - u[at - sj] + v[at] - v[at - si];
    const alongI = (at: number) => shear(at - si) + 2 * shear(at) + shear(at + si);
    const around = (cells: Float64Array, at: number) =>
      (cells[at] + cells[at - si] + cells[at - sj] + cells[at - si - sj]) / 4;
    forEachIndex(layout, withHighFaces(layout), (at) => {
      const hidden = shear(at) - (alongI(at - sj) + 2 * alongI(at) + alongI(at + sj)) / 16;
      const alongEdge = layout.planar ? 0 : around(w, at) + around(w, at + sk);
      const speed = (Math.abs(u[at] + u[at - sj]) + Math.abs(v[at] + v[at - si]) + Math.abs(alongEdge)) / 2;
      const rate = around(decay, at) + speed;
      const half = 1 + (step * rate) / 2;
      field[at] += ((step * half) / (1 + step * rate * half)) * (modulus * hidden - rate * field[at]);
    });
  }
}

export interface StressDivergence {
  layout: Layout;
  /** With ghosts. */
  stress: Float64Array[];
  edgeStress: Float64Array[];
  force: Float64Array[];
  /** Whether to add to `force`, and not replace it. */
  add: boolean;
}

/** The divergence of the stress, on the faces. */
export function stressDivergence({ layout, stress, edgeStress, force, add }: StressDivergence): void {
  for (const [i, field] of force.entries()) {
    const si = layout.strides[i];
    forEachIndex(layout, withHighFaces(layout), (at) => {
      let sum = stress[i][at] - stress[i][at - si];
      for (let j = 0; j < force.length; j++) {
        if (j === i) continue;
        const [cells, edges, sj] = [stress[TENSOR_PLACE[i][j]], edgeStress[TENSOR_PLACE[i][j] - 3], layout.strides[j]];
        sum += (cells[at + sj] + cells[at + sj - si] - cells[at - sj] - cells[at - sj - si]) / 4;
        sum += edges[at + sj] - edges[at];
      }
      field[at] = add ? field[at] + sum : sum;
    });
  }
}
