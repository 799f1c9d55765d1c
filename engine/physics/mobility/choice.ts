/** Which method and which root serve a problem soonest. */
import { bytesText, refuse } from '../../study/problem.ts';
import { matrixBytes, matrixObjection } from './matrix-size.ts';
import type { MobilityCost, MobilityMethod, MobilityProblem } from './method.ts';
import { mobilityMethods } from './methods.ts';
import { KEPT_VECTORS } from './square-root/chebyshev.ts';
import { BASIS_BYTES } from './square-root/lanczos.ts';

export const noiseLabels = { cholesky: 'Cholesky', chebyshev: 'Chebyshev', lanczos: 'Lanczos' };
export type NoiseMethod = keyof typeof noiseLabels;

export interface Wishes {
  /** A method's name. Automatic if absent, as is the noise. */
  mobility?: string;
  noise?: NoiseMethod;
  /** For each set of positions. */
  productsPerStep: number;
  /** Products with the root for each set of positions: one unless it is given. */
  rootsPerStep?: number;
  memoryBytes: number;
  /** Set where the root must be √M itself, and not any B with B Bᵀ = M. */
  symmetricSquareRoot?: boolean;
  /** Set where a method in single precision may be chosen without being named. */
  allowsSingle?: boolean;
}

export interface Choice {
  method: MobilityMethod;
  noise: NoiseMethod;
  /** Whether the root is the operator's own, with `noise` for its parts. */
  ownSquareRoot: boolean;
  /** Of a step, on one core with the native kernels. */
  seconds: number;
  bytes: number;
}

const SECONDS = { choleskyTerm: 5.5e-11, lowerEntry: 1.5e-10, vectorEntry: 6e-9 };

/** Typical of coils and of suspensions that are not dilute. The true number depends on the positions. */
const typicalProducts = ({ beads, tolerance }: MobilityProblem): number =>
  Math.min(3 * beads, Math.ceil(-0.7 * Math.log(tolerance) * beads ** 0.2));

function withSquareRoot(
  problem: MobilityProblem,
  wishes: Wishes,
  method: MobilityMethod,
  cost: MobilityCost,
  noise: NoiseMethod,
): Choice | string {
  const size = 3 * problem.beads;
  const { rootsPerStep = 1 } = wishes;
  const seconds = cost.setUpSeconds + wishes.productsPerStep * cost.productSeconds;
  if (noise === 'cholesky') {
    if (wishes.symmetricSquareRoot) return 'Cholesky’s root is not the symmetric one.';
    if (cost.ownFactor) {
      const { seconds: factoring, productSeconds, bytes } = cost.ownFactor;
      // All of a hold's vectors and products are kept, in double precision and in single.
      const noises = 24 * size * rootsPerStep;
      const total = seconds + factoring + rootsPerStep * productSeconds;
      return { method, noise, ownSquareRoot: false, seconds: total, bytes: cost.bytes + bytes + noises };
    }
    if (cost.matrixSeconds === undefined) return `"${method.name}" forms no matrix for Cholesky’s method to factor.`;
    const factoring = (SECONDS.choleskyTerm * size ** 3) / 6 + (rootsPerStep * SECONDS.lowerEntry * size ** 2) / 2;
    return (
      matrixObjection(problem.beads) ?? {
        method,
        noise,
        ownSquareRoot: false,
        seconds: seconds + cost.matrixSeconds + factoring,
        bytes: cost.bytes + matrixBytes(problem.beads),
      }
    );
  }
  const products = typicalProducts(problem) * (noise === 'chebyshev' ? 1.5 : 1);
  const own = wishes.symmetricSquareRoot ? undefined : cost.ownSquareRootSeconds;
  const basis = noise === 'chebyshev' ? 8 * size * KEPT_VECTORS : Math.min(8 * size * products, BASIS_BYTES);
  return {
    method,
    noise,
    ownSquareRoot: own !== undefined,
    seconds: seconds + rootsPerStep * (own ?? products * (cost.productSeconds + SECONDS.vectorEntry * size)),
    bytes: cost.bytes + basis + 6 * 8 * size,
  };
}

function usableMethods(problem: MobilityProblem, { mobility: name, allowsSingle }: Wishes): MobilityMethod[] {
  const fitting = mobilityMethods.filter(({ periodic }) => periodic === (problem.box !== undefined));
  const asked = fitting.filter((method) =>
    name === undefined ? allowsSingle || !method.single : method.name === name,
  );
  if (asked.length === 0) {
    const names = fitting.map((method) => `"${method.name}"`).join(', ');
    refuse(
      'method.mobility',
      `"${name}" is no method for ${problem.box ? 'a periodic box' : 'an unbounded fluid'}. Give one of ${names}, or leave it out.`,
    );
  }
  const usable = asked.filter((method) => !method.objection?.(problem));
  return usable.length > 0 ? usable : refuse('method.mobility', asked[0].objection?.(problem) ?? '');
}

/** The quickest pair that fits in memory, among those that the wishes allow. Throws a Refusal if there is none. */
export function chooseMethods(problem: MobilityProblem, wishes: Wishes): Choice {
  // Chebyshev's series is never the quickest, and cannot serve coincident beads.
  const noises: NoiseMethod[] = wishes.noise ? [wishes.noise] : ['lanczos', 'cholesky'];
  const outcomes = usableMethods(problem, wishes).flatMap((method) => {
    const cost = method.cost(problem);
    return noises.map((noise) => withSquareRoot(problem, wishes, method, cost, noise));
  });
  const possible = outcomes.filter((outcome) => typeof outcome !== 'string');
  if (possible.length === 0) refuse('method.noise', `${outcomes[0] as string} Use "lanczos", or leave it out.`);
  const fitting = possible.filter(({ bytes }) => bytes <= wishes.memoryBytes);
  if (fitting.length === 0) {
    const least = Math.min(...possible.map(({ bytes }) => bytes));
    refuse(
      'method.mobility',
      `${problem.beads} beads need ${bytesText(least)} of memory, and there is ${bytesText(wishes.memoryBytes)}. Use fewer beads, a looser tolerance or other methods.`,
    );
  }
  return fitting.reduce((best, other) => (other.seconds < best.seconds ? other : best));
}
