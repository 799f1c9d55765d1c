/** The floating-point operations that the products need. Padding, and work that is done twice, are not counted. */
import { termCount } from '../../../kernels/mobility/harmonics.ts';
import { GROUP, type SparseRows } from '../../../kernels/mobility/translate.ts';
import type { Kernels } from '../../../kernels/table.ts';
import { accuracyFor } from '../../../physics/mobility/multipole/accuracy.ts';
import { Interactions } from '../../../physics/mobility/multipole/interactions.ts';
import { type Operators, operatorsTo } from '../../../physics/mobility/multipole/operators.ts';
import { Tree } from '../../../physics/mobility/multipole/tree.ts';
import { Slots } from '../../../physics/mobility/unbounded/slots.ts';

/** The separation and its square (8), a root and a quotient (2), the coefficients (8), and each bead's velocity (18). */
export const PAIR_OPERATIONS = 54;

/** Of the matrices from one degree to another. */
const entriesOf = ({ degrees, starts, values }: SparseRows, first: number, last: number): number =>
  values.subarray(GROUP * starts[degrees[first]], GROUP * starts[degrees[last + 1]]).filter(Boolean).length;

/** For each of four potentials: four exchanges and the move along z, at two for an entry, and four turns, at three for a term. */
function moveOperations({ across: { exchange, alongZ } }: Operators, degree: number): number {
  const entries = 4 * entriesOf(exchange, 0, degree) + entriesOf(alongZ, degree, degree);
  return 4 * (2 * entries + 12 * termCount(degree));
}

/** Of the near pairs and the far moves, for beads of unit radius. The passes up and down the tree are left out. */
export function multipoleOperations(positions: Float64Array, tolerance: number, kernels: Kernels): number {
  const [beads, accuracy] = [positions.length / 3, accuracyFor({ tolerance })];
  const [tree, operators] = [new Tree(beads, accuracy.leafSize), operatorsTo(accuracy.degree)];
  tree.build(positions, 1, new Slots(kernels));
  const interactions = new Interactions(tree, accuracy);
  interactions.find();
  const { near, far } = interactions;

  const leafSizes = new Map<number, number>();
  for (let cell = 0; cell < tree.count; cell++)
    if (!tree.children[cell]) leafSizes.set(tree.firsts[cell], tree.sizes[cell]);
  let operations = 0;
  for (let at = 0; at < 4 * near.starts[near.sectors ** 2]; at += 4) {
    const [first, end, other] = near.ranges.subarray(at, at + 3);
    const partners = first === other ? (end - first - 1) / 2 : (leafSizes.get(other) ?? NaN);
    operations += PAIR_OPERATIONS * (end - first) * partners;
  }
  const ofMoves = Array.from({ length: accuracy.degree + 1 }, (_, degree) => moveOperations(operators, degree));
  for (let move = 0; move < far.starts[far.tasks]; move++) operations += ofMoves[far.rows[3 * move + 2]];
  return operations;
}
