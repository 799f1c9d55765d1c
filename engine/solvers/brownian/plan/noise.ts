/** How the square root of a chain's mobility is applied. */
import { TOLERANCES } from '../../../physics/mobility/schema.ts';
import type { Findings } from '../../../study/findings.ts';
import { refuse } from '../../../study/problem.ts';
import { nearestOf, toleranceFor } from '../../../study/tolerance.ts';
import type { IntegratorName } from '../dynamics/integrators.ts';
import type { Molecule } from '../molecule.ts';
import type { BrownianStudy } from '../schema.ts';
import { MOST_BEADS } from './physics.ts';
import type { Loading } from './scales.ts';

/** From this many beads Lanczos' method is the quicker: in single precision, and at a tolerance that needs double. */
const FEWEST_BEADS = { single: 40, double: 90 };
const TIGHTEST_SINGLE = 5e-5;
/** Of Wi. A chain and its twin at rest differ by about that, and the errors of their noise must be less. */
const SHARE_OF_FLOW = 0.1;

export const isSinglePrecision = (tolerance: number): boolean => tolerance >= TIGHTEST_SINGLE;

/** The tolerance of Lanczos' root, or nothing for Cholesky's. The earlier revisions have only that, and no `accuracy`. */
export function chooseNoise(
  { method }: BrownianStudy,
  { beads, interactionRadius }: Molecule,
  integrator: IntegratorName,
  loadings: Loading[],
  accuracy: number | undefined,
  findings: Findings,
): number | undefined {
  if (method.mobility)
    refuse('method.mobility', "is for chains in a domain. A dilute chain's pairs are all summed. Remove this.");
  if (interactionRadius === 0) {
    const given = (['noise', 'tolerance'] as const).find((key) => method[key] !== undefined);
    if (given) refuse(`method.${given}`, 'has no meaning for a free-draining chain, whose noise is exact. Remove it.');
    return undefined;
  }
  if (method.noise === 'chebyshev')
    refuse('method.noise', '"chebyshev" is for chains in a domain. Use "lanczos" or "cholesky".');
  const needsFactor = integrator === 'kinetic' || integrator === 'metropolis';
  if (needsFactor && method.noise === 'lanczos')
    refuse('method.noise', `must be "cholesky" with the ${integrator} integrator, which also solves with the factor.`);

  const strongest = Math.max(...loadings.map(({ weissenberg }) => weissenberg));
  const hasTwins = strongest > 0 && (method.varianceReduction ?? 'on') === 'on';
  const usual = nearestOf(
    TOLERANCES,
    Math.min(toleranceFor(TOLERANCES, accuracy), hasTwins ? SHARE_OF_FLOW * strongest : Infinity),
  );
  const fewest = FEWEST_BEADS[isSinglePrecision(method.tolerance ?? usual) ? 'single' : 'double'];
  // Only a factor is worth keeping over several steps.
  const isQuicker = beads >= fewest && ((method.mobilityEvery ?? 1) === 1 || beads > MOST_BEADS.paired);
  const iterates = !needsFactor && (isQuicker || method.tolerance !== undefined);
  const noise =
    accuracy === undefined
      ? (method.noise ?? 'cholesky')
      : findings.option('method.noise', 'Noise', method.noise, iterates ? 'lanczos' : 'cholesky');
  if (noise === 'lanczos') return findings.setting('method.tolerance', 'Tolerance', 'number', method.tolerance, usual);
  if (method.tolerance !== undefined)
    refuse('method.tolerance', 'is for the noise "lanczos". Cholesky\'s root is exact. Remove this.');
  if (beads > MOST_BEADS.paired) {
    refuse(
      needsFactor ? 'method.integrator' : 'method.noise',
      `factors the whole mobility, and so takes at most ${MOST_BEADS.paired} beads. Leave it automatic.`,
    );
  }
  return undefined;
}
