/** The numbering of a flow's unknowns on a mesh, and which of them the boundaries hold. */
import { elementCount, type Mesh, nodesOfSide, vertexCount } from '../../../../physics/geometry/meshing/element.ts';
import type { Pattern } from '../../../../numerics/frontal/frontal-lu.ts';
import type { FlowProblem, Role } from '../problem.ts';
import { changesAcross, SHEAR } from './log-conformation.ts';

/** An element's own order: u and v on six nodes, p and two parts of the projected strain rate on three, then the modes. */
export const [U, V, P, E, FIRST_MODE] = [0, 6, 12, 15, 21];

/** What stands in a row in place of the element's equation: a given value, or the polymer's state in an endless duct. */
export const [FREE, HELD, UPSTREAM] = [0, 1, 2];

/** Of each mode. */
export const componentsOf = ({ fluid, axisymmetric }: Pick<FlowProblem, 'fluid' | 'axisymmetric'>): number[] =>
  fluid.laws.map((law) => (axisymmetric || changesAcross(law) ? 4 : 3));

export class Unknowns implements Pattern {
  readonly size: number;
  /** The unknowns of one element. A bead's speed is the last of each, since the mesh moves with it. */
  readonly width: number;
  readonly unknowns: Int32Array;
  readonly neighbours: Int32Array;
  readonly centres: Float64Array;
  /** By node. `logarithm` has each component of each mode in turn, and `pressure` the vertices only. */
  readonly velocity: Int32Array[];
  readonly pressure: Int32Array;
  readonly logarithm: Int32Array[];
  /** All of them, in an element's order, each with the axes along which a mirror changes its sign. */
  readonly fields: { numbers: Int32Array; odd: number[] }[];
  /** −1 where there is no bead. */
  readonly beadSpeed: number;
  readonly rows: Uint8Array;
  /** Of those that are held, at unit load. */
  readonly targets: Float64Array;
  private readonly mesh: Mesh;
  private readonly problem: FlowProblem;

  constructor(mesh: Mesh, problem: FlowProblem) {
    this.mesh = mesh;
    this.problem = problem;
    const [nodes, vertices, twinOf] = [mesh.nodes.length / 2, vertexCount(mesh), this.periodicTwins()];
    let size = 0;
    this.beadSpeed = problem.bead ? size++ : -1;
    const numbered = (count: number, shared = new Set<number>()) => {
      const numbers = Int32Array.from({ length: count }, (_, n) =>
        shared.has(n) ? this.beadSpeed : twinOf[n] === n ? size++ : -1,
      );
      return numbers.map((_, n) => numbers[twinOf[n]]);
    };
    this.velocity = [numbered(nodes, problem.bead && this.nodesOn('body')), numbered(nodes)];
    this.pressure = numbered(vertices);
    const strainRate = problem.fluid.laws.length > 0 ? [0, 1].map(() => numbered(vertices)) : [];
    const modes = componentsOf(problem).map((count) => Array.from({ length: count }, () => numbered(nodes)));
    const shears: Int32Array[] = [strainRate[1], ...modes.map((mode) => mode[SHEAR])];
    this.logarithm = modes.flat();
    this.size = size;
    this.fields = [...this.velocity, this.pressure, ...strainRate, ...this.logarithm].map((numbers, n) => ({
      numbers,
      odd: n < 2 ? [n] : shears.includes(numbers) ? [0, 1] : [],
    }));

    const slots = this.fields.flatMap(({ numbers: field }) =>
      Array.from({ length: field.length === nodes ? 6 : 3 }, (_, n) => ({ field, n })),
    );
    this.width = slots.length + (problem.bead ? 1 : 0);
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
    this.rows = new Uint8Array(size);
    this.targets = new Float64Array(size);
    this.holdBoundaries();
  }

  sidesOn(...roles: Role[]): number[] {
    const { sides } = this.mesh;
    return [...sides.keys()].filter(
      (side) => sides[side] >= 0 && roles.includes(this.problem.curves[sides[side]].role),
    );
  }

  private nodesAlong(side: number): number[] {
    return nodesOfSide(side).map((n) => this.mesh.elements[6 * Math.floor(side / 3) + n]);
  }

  nodesOn(...roles: Role[]): Set<number> {
    return new Set(this.sidesOn(...roles).flatMap((side) => this.nodesAlong(side)));
  }

  /** The node whose unknowns each has: its own, or those of the one at the other end of a strip. */
  private periodicTwins(): Int32Array {
    const { nodes } = this.mesh;
    const twinOf = Int32Array.from({ length: nodes.length / 2 }, (_, node) => node);
    const byHeight = new Map<number, number>();
    for (const node of this.nodesOn('periodic')) {
      twinOf[node] = byHeight.get(nodes[2 * node + 1]) ?? node;
      byHeight.set(nodes[2 * node + 1], twinOf[node]);
    }
    return twinOf;
  }

  private holdBoundaries(): void {
    const { rows, targets, velocity, mesh, problem } = this;
    for (const node of this.nodesOn('wall', 'body', 'inlet')) for (const field of velocity) rows[field[node]] = HELD;
    for (const node of this.nodesOn('axis')) rows[velocity[1][node]] = HELD;
    for (const side of this.sidesOn('outlet')) {
      const { from, to } = problem.curves[mesh.sides[side]];
      for (const node of this.nodesAlong(side)) rows[velocity[from[0] === to[0] ? 1 : 0][node]] = HELD;
    }
    for (const node of this.nodesOn('inlet')) {
      targets[velocity[0][node]] = problem.inflow?.(mesh.nodes[2 * node], mesh.nodes[2 * node + 1]).speed ?? 0;
      for (const field of this.logarithm) rows[field[node]] = UPSTREAM;
    }
    for (const side of this.sidesOn('mirror')) {
      const { from, to } = problem.curves[mesh.sides[side]];
      for (const { numbers } of this.fields.filter(({ odd }) => odd.includes(from[0] === to[0] ? 0 : 1)))
        for (const node of this.nodesAlong(side))
          if (node < numbers.length && rows[numbers[node]] === FREE) rows[numbers[node]] = HELD;
    }
    // With no outlet the pressure has no level.
    if (this.sidesOn('outlet').length === 0) rows[this.pressure[0]] = HELD;
    if (problem.bead) targets[this.beadSpeed] = 1;
  }
}
