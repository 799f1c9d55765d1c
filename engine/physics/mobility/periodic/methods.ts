import type { Kernels } from '../../../kernels/table.ts';
import { rounded } from '../../../study/problem.ts';
import { matrixObjection } from '../matrix-size.ts';
import type { MobilityCost, MobilityMethod, MobilityOperator, MobilityProblem } from '../method.ts';
import type { PeriodicProblem } from './balance.ts';
import { leastStrain } from './box.ts';
import { balanceEwald, createEwald, ewaldCost, type Storage } from './ewald.ts';
import { balanceSplitEwald, createSplitEwald, splitEwaldCost } from './split-ewald.ts';

/** Beyond this ratio of its sides, the images or the waves of a box are too many to list. */
const MOST_SLENDER = 1000;

function boxObjection({ box, radius }: PeriodicProblem): string | undefined {
  const [shortest, longest] = [Math.min(...box), Math.max(...box)];
  if (shortest < 2 * radius) {
    const diameters = rounded(shortest / (2 * radius));
    return `the box is smaller than a bead: a side is ${diameters} diameters, so each bead would overlap its own image. Enlarge domain.size, or use smaller beads.`;
  }
  if (longest > MOST_SLENDER * shortest)
    return `the box is over ${MOST_SLENDER} times as long as it is wide. Make the sides of domain.size more alike.`;
  return undefined;
}

function inBox(problem: MobilityProblem): PeriodicProblem {
  if (!problem.box) throw new Error('An Ewald sum needs a periodic box.');
  return { ...problem, box: problem.box };
}

export interface Definition {
  name: string;
  label: string;
  objection?(problem: PeriodicProblem): string | undefined;
  cost(problem: PeriodicProblem): MobilityCost;
  create(problem: PeriodicProblem, kernels: Kernels): MobilityOperator;
}

/** Adds what all periodic methods share: the checks of the box, and any strain taken to the least with its images. */
export const periodicMethod = (definition: Definition): MobilityMethod => ({
  ...definition,
  periodic: true,
  objection: (problem) => boxObjection(inBox(problem)) ?? definition.objection?.(inBox(problem)),
  cost: (problem) => definition.cost(inBox(problem)),
  create(given, kernels) {
    const problem = inBox(given);
    const operator = definition.create(problem, kernels);
    return {
      ...operator,
      setPositions(positions, strain) {
        if (!Number.isFinite(strain)) throw new RangeError(`strain: is ${strain}. It must be finite.`);
        operator.setPositions(positions, leastStrain(problem.box, strain));
      },
    };
  },
});

const ewald = (storage: Storage): Pick<Definition, 'cost' | 'create'> => ({
  cost: (problem) => ewaldCost(problem, balanceEwald(problem, storage), storage),
  create: (problem, kernels) => createEwald(problem, balanceEwald(problem, storage), storage, kernels),
});

export const periodicMethods: MobilityMethod[] = [
  { name: 'ewald', label: 'Ewald sum', ...ewald('sparse') },
  { name: 'ewald-low-memory', label: 'Ewald sum, low memory', ...ewald('none') },
  {
    name: 'ewald-dense',
    label: 'Ewald sum, dense matrix',
    ...ewald('dense'),
    objection({ beads }: PeriodicProblem) {
      const reason = matrixObjection(beads);
      return reason && `${reason} Use "split-ewald".`;
    },
  },
  {
    name: 'split-ewald',
    label: 'Positively split Ewald',
    cost: (problem: PeriodicProblem) => splitEwaldCost(problem, balanceSplitEwald(problem)),
    create: (problem: PeriodicProblem, kernels: Kernels) =>
      createSplitEwald(problem, balanceSplitEwald(problem), kernels),
  },
].map(periodicMethod);
