/** The methods that keep the matrix in single precision: the quickest for some hundreds of beads at usual tolerances. */
import { factorLength } from '../../../kernels/periodic/block-factor.ts';
import { blocksLength, type BoxedBeads, MOST_DEGREES, PANEL, panelsOf } from '../../../kernels/periodic/blocks.ts';
import { matrixObjection } from '../matrix-size.ts';
import type { MobilityCost, MobilityMethod, MobilityProblem } from '../method.ts';
import type { PeriodicProblem } from '../periodic/balance.ts';
import { findFractions } from '../periodic/box.ts';
import { periodicMethod } from '../periodic/methods.ts';
import { FittedImages, nodesOf, typicalTerms } from './image-series.ts';
import { createSingleMatrix } from './single-matrix.ts';

/** Rounding leaves a tenth of this in a product, and half of it in the factor. */
const TIGHTEST = 2e-6;
/** In radii. A bead's other images must be well clear of it, for their effect to be smooth. */
const LEAST_SIDE = 6;
const MOST_SLENDER = 3;
/** In radii. Two numbers of single precision place a bead to 10⁻¹⁴ of the box. */
const LONGEST_SIDE = 1e8;

/** On one core with AVX2. */
const SECONDS = {
  call: 2e-6,
  pair: 2.5e-9,
  pairTerm: 6e-11,
  multiplyPair: 6.5e-10,
  factorTerm: 2.3e-11,
  factorPair: 5e-9,
  rootPair: 3e-10,
};

function costOf({ beads }: MobilityProblem, terms: number): MobilityCost {
  const padded = PANEL * panelsOf(beads);
  const pairs = (padded * (padded + PANEL)) / 2;
  return {
    setUpSeconds: 2 * SECONDS.call + pairs * (SECONDS.pair + terms * SECONDS.pairTerm),
    productSeconds: SECONDS.call + pairs * SECONDS.multiplyPair,
    ownFactor: {
      seconds: (SECONDS.factorTerm * (3 * padded) ** 3) / 6 + pairs * SECONDS.factorPair,
      productSeconds: SECONDS.call + pairs * SECONDS.rootPair,
      bytes: 4 * factorLength(beads),
    },
    bytes: 8 * blocksLength(beads),
  };
}

function precisionObjection({ beads, tolerance }: MobilityProblem, instead: string): string | undefined {
  if (tolerance < TIGHTEST) return `single precision cannot meet a tolerance under ${TIGHTEST}. Use "${instead}".`;
  const tooLarge = matrixObjection(beads);
  return tooLarge && `${tooLarge} Leave the method out.`;
}

function boxObjection(problem: PeriodicProblem): string | undefined {
  const [shortest, longest] = [Math.min(...problem.box), Math.max(...problem.box)];
  const fits = shortest >= LEAST_SIDE * problem.radius && longest <= LONGEST_SIDE * problem.radius;
  if (fits && longest <= MOST_SLENDER * shortest && Math.max(...nodesOf(problem)) <= MOST_DEGREES) return undefined;
  return `needs sides of ${LEAST_SIDE} to 10⁸ bead radii, and within ${MOST_SLENDER} times of each other, or less at a tight tolerance. Use "ewald-dense".`;
}

const ewaldSingle = periodicMethod({
  name: 'ewald-single',
  label: 'Ewald sum, single precision',
  objection: (problem) => precisionObjection(problem, 'ewald-dense') ?? boxObjection(problem),
  cost: (problem) => costOf(problem, typicalTerms(problem)),
  create(problem, kernels) {
    const { beads, box, radius } = problem;
    const images = new FittedImages(problem, kernels);
    const boxed: BoxedBeads = {
      fractions: new Float64Array(3 * beads),
      box: box.map((side) => side / radius),
      slide: 0,
      lines: images.lines,
      coefficients: images.coefficients,
    };
    function boxing(positions: Float64Array, strain: number): BoxedBeads {
      findFractions(positions, box, strain, boxed.fractions);
      images.setSlide((boxed.slide = (strain * box[1]) / box[0]));
      return boxed;
    }
    return createSingleMatrix(problem, boxing, kernels);
  },
});

const denseSingle: MobilityMethod = {
  name: 'dense-single',
  label: 'Dense matrix, single precision',
  periodic: false,
  objection: (problem) => precisionObjection(problem, 'dense'),
  cost: (problem) => costOf(problem, 0),
  create(problem, kernels) {
    const boxed: BoxedBeads = {
      fractions: new Float64Array(3 * problem.beads),
      box: [1, 1, 1],
      slide: 0,
      lines: new Int32Array(0),
      coefficients: new Float32Array(0),
    };
    /** In a box of over twice the cloud's size each bead is its own nearest image. */
    function boxing(positions: Float64Array): BoxedBeads {
      for (let axis = 0; axis < 3; axis++) {
        let low = Infinity;
        let high = -Infinity;
        for (let at = axis; at < positions.length; at += 3) {
          low = Math.min(low, positions[at]);
          high = Math.max(high, positions[at]);
        }
        const side = 2.5 * (high - low + problem.radius);
        if (1e-14 * side > problem.tolerance * problem.radius)
          throw new Error('The beads lie too far apart for single precision. Set method.mobility to "dense".');
        boxed.box[axis] = side / problem.radius;
        for (let at = axis; at < positions.length; at += 3) boxed.fractions[at] = (positions[at] - low) / side;
      }
      return boxed;
    }
    return createSingleMatrix(problem, boxing, kernels);
  },
};

export const singleMethods = [denseSingle, ewaldSingle].map((method) => ({ ...method, single: true }));
