/** The stages that a run on the mesh is likely to go through, and their time. */
import { totalModulus, zeroShearViscosity } from '../../../../physics/constitutive/fluid.ts';
import { type FlowProblem, nonlinearityOf } from '../problem.ts';
import type { Costs } from './cost.ts';

/** Over a level on the same mesh: the survey of a run in time, and a stop of the continuation. */
const SHARES = { survey: 0.6, stop: 0.3, stopUnderForce: 0.6 };
/** A level in time takes more steps than the one before, as its elements to this power. */
const FINER_STEPS = 0.25;
/** The continuation stops at each tenth up to Wi = 1, and about as often in each decade beyond. */
const STOPS_A_DECADE = 10;
const START_SECONDS = 0.4;

/** A bead under a force takes off when the stress on it passes the modulus, and then goes far faster than its scale. */
function likelyNonlinearity(problem: FlowProblem): number {
  const { fluid, bead } = problem;
  if (bead !== 'force' || fluid.laws.length === 0) return nonlinearityOf(problem);
  const thinning = 1 + ((1.5 * zeroShearViscosity(fluid)) / totalModulus(fluid)) ** 3;
  const solventShare = fluid.solventViscosity / zeroShearViscosity(fluid);
  return nonlinearityOf(problem) / (solventShare + (1 - solventShare) / thinning);
}

interface Levels {
  coarsest: number;
  finest: number;
  /** Without an estimate the coarsest mesh only leads to the next. */
  estimated: boolean;
}

/** Of the whole run, and of its first stage. */
export function likelySeconds(
  problem: FlowProblem,
  costs: Costs,
  { coarsest, finest, estimated }: Levels,
  inTime: boolean,
): { whole: number; first: number } {
  let levels = 0;
  for (let elements = finest; elements > (inTime && !estimated ? 1.01 : 0.99) * coarsest; elements /= 2)
    levels += costs.seconds(elements) * (inTime ? (elements / finest) ** FINER_STEPS : 1);
  if (inTime) {
    const first = SHARES.survey * costs.seconds(coarsest);
    return { whole: START_SECONDS + first + levels, first };
  }
  const nonlinearity = likelyNonlinearity(problem);
  const stops = Math.max(1, STOPS_A_DECADE * (nonlinearity > 1 ? 1 + Math.log10(nonlinearity) : nonlinearity));
  const stop = SHARES[problem.bead === 'force' ? 'stopUnderForce' : 'stop'] * costs.seconds(coarsest);
  return { whole: START_SECONDS + stops * stop + levels, first: START_SECONDS + stop };
}
