import { radicesOf } from '../../../kernels/continuum/fourier.ts';
import { type Problem, refuse, rounded } from '../../../study/problem.ts';
import type { Scale } from '../../../study/scale.ts';
import type { Demands } from '../geometry/domain.ts';

type Side = Demands['sides'][number];

/** A side is a whole number of cells if it is within this share of one, which forgives a spacing typed to four digits. */
const WHOLE = 5e-4;
/** Transforms slow down in proportion to prime factors beyond these. */
export const PRIMES = { quick: 7, tolerable: 31 };
export const MOST_ALONG = 100_000;

export const cellsAlong = ({ length }: Side, spacing: number): number => Math.round(length / spacing);
export const isWhole = (side: Side, spacing: number): boolean =>
  Math.abs(cellsAlong(side, spacing) * spacing - side.length) <= WHOLE * side.length;
export const largestPrime = (count: number): number => Math.max(...radicesOf(count));
export const isQuick = (count: number): boolean => largestPrime(count) <= PRIMES.quick;

/** The largest spacing, up to `most`, that suits the sides; if there is one within a factor of four. */
function fittingSpacing(sides: Side[], most: number): number | undefined {
  const { length } = sides.find((side) => side.exact) ?? sides[0];
  const fewest = Math.ceil(length / most - 1e-9);
  if (sides.some((side) => side.length / most > MOST_ALONG)) return most;
  const search = (reach: number, suits: (side: Side, spacing: number) => boolean) => {
    for (let count = fewest; count <= reach * fewest; count++)
      if (sides.every((side) => suits(side, length / count))) return length / count;
    return undefined;
  };
  return (
    search(1.3, (side, spacing) => isWhole(side, spacing) && largestPrime(cellsAlong(side, spacing)) <= PRIMES.quick) ??
    search(4, (side, spacing) => !side.exact || isWhole(side, spacing))
  );
}

export const largestFor = ({ features }: Demands, cells: 'least' | 'usual'): number =>
  Math.min(...features.map((feature) => feature.length / feature[cells]));

export const automaticSpacing = (demands: Demands): number =>
  fittingSpacing(demands.sides, largestFor(demands, 'usual')) ??
  refuse('geometry.span', 'has no common measure with the width, and both must be whole numbers of cells. Round it.');

/**
 * Lays the box out in cells, or refuses. `plain` quotes lengths in the study's units. A side may be rounded by the share
 * `slack` of itself without a warning.
 */
export function divideBox(demands: Demands & { slack?: number }, asked: number, plain: Scale) {
  const { features, sides, slack = 0 } = demands;
  const advise = (most: number) => plain.text('length', fittingSpacing(sides, most) ?? most, 5);
  for (const { name, length, least } of features) {
    if (length / asked >= least * (1 - WHOLE)) continue;
    const remedy = `Use ${advise(largestFor(demands, 'least'))} or less.`;
    refuse('grid.spacing', `${name} is ${rounded(length / asked)} cells and needs at least ${least}. ${remedy}`);
  }
  for (const side of sides) {
    const count = `makes geometry.${side.key} ${rounded(side.length / asked, 6)} cells`;
    if (side.length / asked > MOST_ALONG)
      refuse('grid.spacing', `${count}, and ${MOST_ALONG} is the most. Use a larger spacing or a smaller box.`);
    if (side.exact && !isWhole(side, asked))
      refuse('grid.spacing', `${count}, which must be a whole number. Use ${advise(asked)}.`);
  }

  const measure = sides.find((side) => side.exact);
  const spacing = measure ? measure.length / cellsAlong(measure, asked) : asked;
  const cells = [0, 1, 2].map((axis) => (sides[axis] ? cellsAlong(sides[axis], spacing) : 1));
  const warnings: Problem[] = [];
  if (demands.reshape) return { spacing, cells: demands.reshape(cells, spacing), warnings };
  for (const side of new Map(sides.map((each) => [each.key, each])).values()) {
    const [path, count] = [`geometry.${side.key}`, cellsAlong(side, spacing)];
    if (!isWhole(side, spacing) && Math.abs((count * spacing) / side.length - 1) > slack)
      warnings.push({
        path,
        message: `is taken as ${plain.text('length', count * spacing, 5)}, or ${count} whole cells.`,
      });
    if (largestPrime(count) > PRIMES.tolerable) {
      const message = `is ${count} cells, whose factor ${largestPrime(count)} slows the solver. Products of 2, 3 and 5 are fastest.`;
      warnings.push({ path, message });
    }
  }
  return { spacing, cells, warnings };
}
