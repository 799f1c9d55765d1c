/**
 * The adaptive fast multipole method (FMM) for the Rotne–Prager–Yamakawa tensor. In units of the beads' radius and of a
 * lone bead's mobility, distant beads at y that bear forces f give a bead at x the velocity
 *
 *     u = ¾ (φ − Σⱼ (x − c)ⱼ ∇φⱼ + ∇ψ),    φ = Σ f/r,    ψ = Σ [(y − c)·f/r + ⅔ f·∇ᵧ(1/r)],    r = |x − y|.
 *
 * `kernels/mobility/expansions.ts` expands these four harmonic potentials about each cell's centre c. Near pairs, and
 * so all that overlap, are summed directly.
 *
 * Greengard and Rokhlin 1987, doi:10.1016/0021-9991(87)90140-9; Tornberg and Greengard 2008,
 * doi:10.1016/j.jcp.2007.06.029; Liang, Gimbutas, Greengard, Huang and Jiang 2013.
 */
import type { Cells, Leaves } from '../../../kernels/mobility/expansions.ts';
import { termCount } from '../../../kernels/mobility/harmonics.ts';
import type { Kernels } from '../../../kernels/table.ts';
import type { MobilityMethod, MobilityOperator, MobilityProblem } from '../method.ts';
import { Slots } from '../unbounded/slots.ts';
import { accuracyFor, typicalDegree } from './accuracy.ts';
import { Interactions } from './interactions.ts';
import { MoveList } from './move-list.ts';
import { type Operators, operatorsTo } from './operators.ts';
import { Tree } from './tree.ts';

class Multipole implements MobilityOperator {
  readonly size: number;
  readonly tree: Tree;
  readonly interactions: Interactions;
  private readonly radius: number;
  private readonly kernels: Kernels;
  private readonly operators: Operators;
  private readonly slots: Slots;
  private readonly cells: Cells;
  private readonly leaves: Leaves;
  /** By the level of the parents: the moves up from their children, and down to them. */
  private readonly family: { up: MoveList; down: MoveList }[] = [];

  constructor(problem: MobilityProblem, kernels: Kernels) {
    const { beads, radius } = problem;
    const accuracy = accuracyFor(problem);
    const none = new Float64Array(0);
    this.size = 3 * beads;
    this.radius = radius;
    this.kernels = kernels;
    this.operators = operatorsTo(accuracy.degree);
    this.slots = new Slots(kernels);
    this.tree = new Tree(beads, accuracy.leafSize);
    this.interactions = new Interactions(this.tree, accuracy);
    this.cells = { frames: none, degree: accuracy.degree, multipoles: none, locals: none };
    this.leaves = { rows: new Int32Array(0), count: 0, recurrence: this.operators.recurrence };
  }

  setPositions(positions: Float64Array): void {
    const { tree, cells, leaves } = this;
    tree.build(positions, this.radius, this.slots);
    this.interactions.find();
    for (let level = 0; level < tree.levels.length - 2; level++) this.listFamily(level);
    leaves.rows = tree.leaves.values;
    leaves.count = tree.leaves.count;
    cells.frames = tree.frames;
    const perCell = 4 * termCount(cells.degree);
    if (cells.locals.length < tree.count * perCell) {
      cells.multipoles = new Float64Array(Math.ceil(1.05 * tree.count) * perCell);
      cells.locals = new Float64Array(cells.multipoles.length);
      for (const { buffer } of [cells.multipoles, cells.locals]) this.kernels.prepareMemory(new Uint8Array(buffer));
    }
  }

  multiply(forces: Float64Array, velocities: Float64Array): void {
    const { slots, cells, leaves, family, operators } = this;
    const kernels = this.kernels.mobility;
    const parentLevels = this.tree.levels.length - 2;
    slots.load(forces);
    cells.multipoles.fill(0);
    cells.locals.fill(0);
    kernels.formMultipoles(slots, cells, leaves);
    for (let level = parentLevels - 1; level >= 0; level--)
      kernels.translate(cells, operators.upward, family[level].up);
    kernels.translate(cells, operators.across, this.interactions.far);
    for (let level = 0; level < parentLevels; level++) kernels.translate(cells, operators.downward, family[level].down);
    kernels.evaluateLocals(slots, cells, leaves);
    kernels.sumPairs(slots, this.interactions.near);
    slots.unload(velocities);
  }

  private listFamily(level: number): void {
    const { levels, children } = this.tree;
    const { degree } = this.cells;
    const { up, down } = (this.family[level] ??= {
      up: new MoveList(degree, false),
      down: new MoveList(degree, false),
    });
    up.clear();
    down.clear();
    for (let parent = levels[level]; parent < levels[level + 1]; parent++) {
      for (let child = children[parent]; child > 0 && child < children[parent] + 2; child++) {
        up.add(parent, child, degree);
        down.add(child, parent, degree);
      }
    }
    up.finish(levels[level], levels[level + 1]);
    down.finish(levels[level + 1], levels[level + 2]);
  }
}

export const multipole: MobilityMethod = {
  name: 'multipole',
  label: 'Fast multipole',
  periodic: false,
  cost(problem) {
    const { beads, tolerance } = problem;
    const { degree, leafSize } = accuracyFor(problem);
    const cells = (3.5 * beads) / leafSize;
    return {
      setUpSeconds: 5e-7 * beads,
      productSeconds: 5e-5 + 4e-8 * typicalDegree(tolerance) ** 2 * beads,
      bytes: 200 * beads + cells * (64 * termCount(degree) + 4000),
    };
  },
  create: (problem, kernels) => new Multipole(problem, kernels),
};
