/** A flow that has its outline's symmetry is solved on the half or the quarter of the mesh that the mirrors repeat. */
import type { FrontalKernels } from '../../../../kernels/frontal/table.ts';
import { foldedPlace, mirrorAlong } from '../../../../physics/geometry/meshing/curved-mesh.ts';
import { elementCount, type Mesh, nodesOfSide } from '../../../../physics/geometry/meshing/element.ts';
import type { Curve } from '../../../../physics/geometry/outline.ts';
import { System } from '../equations/system.ts';

/** `part` comes first in a mirrored mesh. Its nodes are numbered anew, and `kept` has their old numbers. */
function partOf(mesh: Mesh, curves: Curve[], mirrors: number[]): { part: Mesh; kept: number[] } {
  const elements = mesh.elements.subarray(0, (6 * elementCount(mesh)) / 2 ** mirrors.length);
  const kept = [...new Set(elements)].sort((a, b) => a - b);
  const numberOf = new Map(kept.map((node, n) => [node, n]));
  const sides = mesh.sides.slice(0, elements.length / 2).map((curve, side) => {
    const ends = nodesOfSide(side).map((n) => 2 * elements[6 * Math.floor(side / 3) + n]);
    const axis = mirrors.find((each) => ends.every((at) => mesh.nodes[at + each] === 0));
    return axis === undefined ? curve : mirrorAlong(curves, axis);
  });
  const nodes = Float64Array.from(kept.flatMap((node) => [mesh.nodes[2 * node], mesh.nodes[2 * node + 1]]));
  return { part: { nodes, elements: elements.map((node) => numberOf.get(node) ?? -1), sides }, kept };
}

export class Folded {
  readonly part: System;
  private readonly whole: System;
  /** For each unknown of the whole, the one of the part that it mirrors, and with what sign. */
  private readonly sources: Int32Array;
  private readonly signs: Int8Array;

  /** `mirrors` are the axes along which the mesh was mirrored. */
  constructor(whole: System, mirrors: number[], kernels: FrontalKernels) {
    const { nodes } = whole.mesh;
    const { part, kept } = partOf(whole.mesh, whole.problem.curves, mirrors);
    this.whole = whole;
    this.part = new System(part, whole.problem, kernels);
    this.sources = new Int32Array(whole.unknowns.size);
    this.signs = new Int8Array(whole.unknowns.size);
    for (const [port, unknown] of whole.unknowns.drives.entries()) {
      this.sources[unknown] = this.part.unknowns.drives[port];
      this.signs[unknown] = 1;
    }
    const keyOf = (node: number) => foldedPlace([nodes[2 * node], nodes[2 * node + 1]], mirrors).join();
    const numberAt = new Map(kept.map((node, n) => [keyOf(node), n]));
    const images = Int32Array.from({ length: nodes.length / 2 }, (_, node) => numberAt.get(keyOf(node)) ?? -1);
    for (const [n, { numbers, odd }] of whole.unknowns.fields.entries()) {
      const [own, flips] = [this.part.unknowns.fields[n].numbers, mirrors.filter((axis) => odd.includes(axis))];
      for (let node = 0; node < numbers.length; node++) {
        this.sources[numbers[node]] = own[images[node]];
        this.signs[numbers[node]] = flips.reduce((sign, axis) => (nodes[2 * node + axis] < 0 ? -sign : sign), 1);
      }
    }
  }

  fold(state: Float64Array): Float64Array {
    const folded = this.part.vector();
    for (let n = 0; n < state.length; n++) folded[this.sources[n]] = this.signs[n] * state[n];
    return folded;
  }

  /** It also brings the whole's equations to the part's load. */
  unfold(state: Float64Array): Float64Array {
    this.whole.load = this.part.load;
    this.whole.splitViscosity = this.part.splitViscosity;
    return this.whole.vector().map((_, n) => this.signs[n] * state[this.sources[n]]);
  }
}
