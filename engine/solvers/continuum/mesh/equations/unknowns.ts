/** The numbering of a flow's unknowns on a mesh. */
import { rootIn } from '../../../../numerics/disjoint-sets.ts';
import { elementCount, type Mesh, nodesOfSide, vertexCount } from '../../../../physics/geometry/meshing/element.ts';
import type { Pattern } from '../../../../numerics/frontal/frontal-lu.ts';
import { nearestShare } from '../../../../physics/geometry/outline.ts';
import type { FlowProblem, Role } from '../problem.ts';
import { changesAcross, SHEAR } from './log-conformation.ts';

/** Of each mode. */
export const componentsOf = ({ fluid, axisymmetric }: Pick<FlowProblem, 'fluid' | 'axisymmetric'>): number[] =>
  fluid.laws.map((law) => (axisymmetric || changesAcross(law) ? 4 : 3));

export class Unknowns implements Pattern {
  readonly size: number;
  /** The unknowns of one element. The last of each is a bead's speed, since the mesh moves with it; or what drives a port. */
  readonly width: number;
  readonly unknowns: Int32Array;
  readonly neighbours: Int32Array;
  readonly centres: Float64Array;
  /** By node. `logarithm` has each component of each mode in turn, and `pressure` the vertices only. */
  readonly velocity: Int32Array[];
  readonly pressure: Int32Array;
  readonly strainRate: Int32Array[];
  readonly logarithm: Int32Array[];
  /** All of them, in an element's order, each with the axes along which a mirror changes its sign. */
  readonly fields: { numbers: Int32Array; odd: number[] }[];
  /** −1 where there is no bead. */
  readonly beadSpeed: number;
  /** For each port of given flow, its pressure or its gradient. −1 for the others. */
  readonly drives: number[];
  readonly mesh: Mesh;
  readonly problem: FlowProblem;
  private boundary?: number[];

  constructor(mesh: Mesh, problem: FlowProblem) {
    this.mesh = mesh;
    this.problem = problem;
    const [nodes, vertices, twinOf] = [mesh.nodes.length / 2, vertexCount(mesh), this.periodicTwins()];
    let size = 0;
    this.beadSpeed = problem.bead ? size++ : -1;
    this.drives = (problem.ports ?? []).map(({ given }) => (given === 'speed' ? size++ : -1));
    const numbered = (count: number, shared = new Set<number>(), twins = twinOf) => {
      const numbers = Int32Array.from({ length: count }, (_, n) =>
        shared.has(n) ? this.beadSpeed : twins[n] === n ? size++ : -1,
      );
      return numbers.map((_, n) => numbers[twins[n]]);
    };
    this.velocity = [numbered(nodes, problem.bead && this.nodesOn('body')), numbered(nodes)];
    const hasSeams = problem.curves.some(({ role }) => role === 'seam');
    this.pressure = numbered(vertices, undefined, hasSeams ? twinOf.map((_, node) => node) : twinOf);
    const strainRate = problem.fluid.laws.length > 0 ? [0, 1].map(() => numbered(vertices)) : [];
    const modes = componentsOf(problem).map((count) => Array.from({ length: count }, () => numbered(nodes)));
    const shears: Int32Array[] = [strainRate[1], ...modes.map((mode) => mode[SHEAR])];
    this.strainRate = strainRate;
    this.logarithm = modes.flat();
    this.size = size;
    this.fields = [...this.velocity, this.pressure, ...strainRate, ...this.logarithm].map((numbers, n) => ({
      numbers,
      odd: n < 2 ? [n] : shears.includes(numbers) ? [0, 1] : [],
    }));

    const slots = this.fields.flatMap(({ numbers: field }) =>
      Array.from({ length: field.length === nodes ? 6 : 3 }, (_, n) => ({ field, n })),
    );
    const isPumped = this.drives.some((unknown) => unknown >= 0);
    this.width = slots.length + (problem.bead || isPumped ? 1 : 0);
    this.unknowns = new Int32Array(elementCount(mesh) * this.width).fill(this.beadSpeed);
    this.neighbours = new Int32Array(mesh.sides.length).fill(-1);
    this.centres = new Float64Array(2 * elementCount(mesh));
    const firstAt = new Int32Array(nodes).fill(-1);
    for (let element = 0; element < elementCount(mesh); element++) {
      const own = mesh.elements.subarray(6 * element, 6 * element + 6);
      for (let slot = 0; slot < slots.length; slot++)
        this.unknowns[element * this.width + slot] = slots[slot].field[own[slots[slot].n]];
      for (let n = 0; n < 3; n++) {
        for (const axis of [0, 1]) this.centres[2 * element + axis] += mesh.nodes[2 * own[n] + axis] / 3;
        const other = firstAt[twinOf[own[3 + n]]];
        firstAt[twinOf[own[3 + n]]] = 3 * element + n;
        if (other < 0) continue;
        this.neighbours[other] = element;
        this.neighbours[3 * element + n] = Math.floor(other / 3);
      }
    }
    if (isPumped) this.placePorts();
  }

  sidesOn(...roles: Role[]): number[] {
    const { sides } = this.mesh;
    this.boundary ??= [...sides.keys()].filter((side) => sides[side] >= 0);
    return this.boundary.filter((side) => roles.includes(this.problem.curves[sides[side]].role));
  }

  nodesAlong(side: number): number[] {
    return nodesOfSide(side).map((n) => this.mesh.elements[6 * Math.floor(side / 3) + n]);
  }

  nodesOn(...roles: Role[]): Set<number> {
    return new Set(this.sidesOn(...roles).flatMap((side) => this.nodesAlong(side)));
  }

  /** The node whose unknowns each has: its own, or those of its periodic image. */
  private periodicTwins(): Int32Array {
    const { nodes } = this.mesh;
    const twinOf = Int32Array.from({ length: nodes.length / 2 }, (_, node) => node);
    const byHeight = new Map<number, number>();
    for (const node of this.nodesOn('periodic')) {
      twinOf[node] = byHeight.get(nodes[2 * node + 1]) ?? node;
      byHeight.set(nodes[2 * node + 1], twinOf[node]);
    }
    const rootOf = (node: number) => rootIn(twinOf, node);
    const seams = this.sidesOn('seam');
    const along = (curve: number) => {
      const own = new Set(
        seams.filter((side) => this.mesh.sides[side] === curve).flatMap((side) => this.nodesAlong(side)),
      );
      const shareOf = (node: number) => nearestShare(this.problem.curves[curve], nodes[2 * node], nodes[2 * node + 1]);
      return [...own].toSorted((a, b) => shareOf(a) - shareOf(b));
    };
    for (const [curve, { twin = -1 }] of this.problem.curves.entries()) {
      const images = twin > curve ? along(twin).toReversed() : [];
      for (const [n, node] of (twin > curve ? along(curve) : []).entries()) twinOf[rootOf(images[n])] = rootOf(node);
    }
    return twinOf.map((_, node) => rootOf(node));
  }

  /** Gives each element with a side on a port of given flow the unknown that drives it, and the others one that they have. */
  private placePorts(): void {
    const { mesh, problem, width, unknowns } = this;
    for (let element = 0; element < elementCount(mesh); element++)
      unknowns[(element + 1) * width - 1] = unknowns[element * width];
    for (const side of this.sidesOn('inlet', 'port', 'seam')) {
      // At a seam it can be eliminated only with the velocities, which the elements of both edges share.
      const { port: own, twin } = problem.curves[mesh.sides[side]];
      const port = twin === undefined ? own : (own ?? problem.curves[twin].port);
      if (port !== undefined && this.drives[port] >= 0)
        unknowns[(Math.floor(side / 3) + 1) * width - 1] = this.drives[port];
    }
  }
}
