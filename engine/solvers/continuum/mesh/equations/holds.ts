/** Which of a flow's unknowns the boundaries hold, and to what. */
import { tangentOf } from '../../../../physics/geometry/outline.ts';
import type { Pair } from '../../../../physics/geometry/plane.ts';
import { type Boundary, fixesPressure, type Role } from '../problem.ts';
import { DEVELOPED, FREE, HELD, UPSTREAM } from './places.ts';
import type { Unknowns } from './unknowns.ts';

/** The sine of an angle that is only rounding in a drawing. */
const PARALLEL = 1e-4;

const areParallel = (a: Pair, b: Pair): boolean =>
  Math.abs(a[0] * b[1] - a[1] * b[0]) <= PARALLEL * Math.hypot(...a) * Math.hypot(...b);

export class Holds {
  readonly rows: Uint8Array;
  /** Of those that are held, at unit load; and the wall whose protocol they follow, or −1. */
  readonly targets: Float64Array;
  readonly walls: Int16Array;
  /** By the unknown u of a node on a slanting edge: the direction in which it cannot move. */
  readonly barred = new Map<number, Pair>();
  private readonly unknowns: Unknowns;

  constructor(unknowns: Unknowns) {
    const { size, problem, pressure, beadSpeed } = unknowns;
    this.unknowns = unknowns;
    this.rows = new Uint8Array(size);
    this.targets = new Float64Array(size);
    this.walls = new Int16Array(size).fill(-1);
    this.develop();
    this.holdWalls();
    this.holdGivenInflow();
    this.bar();
    this.holdMirrors();
    if (!fixesPressure(problem)) this.rows[pressure[0]] = HELD;
    if (problem.bead) this.targets[beadSpeed] = 1;
  }

  private *nodesOn(...roles: Role[]): Generator<[node: number, curve: Boundary]> {
    const { unknowns } = this;
    for (const side of unknowns.sidesOn(...roles))
      for (const node of unknowns.nodesAlong(side)) yield [node, unknowns.problem.curves[unknowns.mesh.sides[side]]];
  }

  private develop(): void {
    const { velocity, strainRate, logarithm, problem } = this.unknowns;
    for (const [node, { port }] of this.nodesOn('inlet', 'port')) {
      if (port === undefined || problem.ports?.[port].kind !== 'developed') continue;
      for (const field of [...velocity, ...strainRate, ...logarithm])
        if (node < field.length) this.rows[field[node]] = DEVELOPED;
    }
  }

  /** Where two walls in one line meet, a node has their mean velocity. At a corner it is at rest, so that nothing leaks. */
  private holdWalls(): void {
    const { velocity, problem } = this.unknowns;
    for (const [node] of this.nodesOn('wall', 'body')) for (const field of velocity) this.rows[field[node]] = HELD;
    if (!problem.walls?.length) return;
    const meeting = new Map<number, { node: number; curves: Set<Boundary> }>();
    for (const [node, curve] of this.nodesOn('wall', 'body', 'symmetry', 'axis'))
      meeting.set(velocity[0][node], {
        node,
        curves: (meeting.get(velocity[0][node])?.curves ?? new Set<Boundary>()).add(curve),
      });
    const velocityOf = ({ wall }: Boundary): Pair =>
      (wall === undefined ? undefined : problem.walls?.[wall].velocity) ?? [0, 0];
    for (const { node, curves } of meeting.values()) {
      const solid = [...curves].filter(({ role }) => role === 'wall' || role === 'body');
      const sliding = solid.find((curve) => Math.hypot(...velocityOf(curve)) > 0);
      if (!sliding || [...curves].some((curve) => curve.arc || !areParallel(tangentOf(curve, 0), velocityOf(sliding))))
        continue;
      for (const [axis, field] of velocity.entries()) {
        this.targets[field[node]] = solid.reduce((sum, curve) => sum + velocityOf(curve)[axis] / solid.length, 0);
        this.walls[field[node]] = sliding.wall ?? -1;
      }
    }
  }

  private holdGivenInflow(): void {
    const { velocity, logarithm, mesh, problem } = this.unknowns;
    for (const [node, { port }] of this.nodesOn('inlet')) {
      if (port !== undefined) continue;
      for (const field of velocity) this.rows[field[node]] = HELD;
      this.targets[velocity[0][node]] = problem.inflow?.(mesh.nodes[2 * node], mesh.nodes[2 * node + 1]).speed ?? 0;
      for (const field of logarithm) this.rows[field[node]] = UPSTREAM;
    }
  }

  /** Nothing crosses a line of symmetry, and nothing flows along a port. Where the two meet askew, the first counts. */
  private bar(): void {
    const { rows } = this;
    const [u, v] = this.unknowns.velocity;
    const found = new Map<number, { node: number; directions: Pair[]; slips: boolean }>();
    for (const slips of [true, false]) {
      for (const [node, curve] of slips ? this.nodesOn('symmetry', 'axis') : this.nodesOn('inlet', 'outlet', 'port')) {
        const [[x, y], entry] = [tangentOf(curve, 0), found.get(u[node]) ?? { node, directions: [], slips }];
        if (entry.slips === slips) entry.directions.push(slips ? [y, -x] : [x, y]);
        found.set(u[node], entry);
      }
    }
    for (const { node, directions } of found.values()) {
      const [direction, isCorner] = [directions[0], directions.some((other) => !areParallel(other, directions[0]))];
      if (rows[u[node]] === HELD && rows[v[node]] === HELD) continue;
      if (isCorner || direction[1] === 0) rows[u[node]] = HELD;
      if (isCorner || direction[0] === 0) rows[v[node]] = HELD;
      if (!isCorner && direction[0] !== 0 && direction[1] !== 0) this.barred.set(u[node], direction);
    }
  }

  private holdMirrors(): void {
    const { rows, unknowns } = this;
    for (const [node, { from, to }] of this.nodesOn('mirror')) {
      for (const { numbers } of unknowns.fields.filter(({ odd }) => odd.includes(from[0] === to[0] ? 0 : 1)))
        if (node < numbers.length && [FREE, DEVELOPED].includes(rows[numbers[node]])) rows[numbers[node]] = HELD;
    }
  }
}
