/**
 * The linear stability of a steady state. A disturbance v e^(σt) obeys (J + σ M) v = 0, with J = ∂R/∂x and M = ∂R/∂ẋ. The
 * operator (J + a M)⁻¹ M has the eigenvalues 1/(a − σ), which puts every decaying disturbance inside one circle and the
 * growing ones outside it, where Arnoldi's method finds them first (Meerbergen and Roose 1996).
 */
import { arnoldi, type RitzPair } from '../../../../numerics/arnoldi.ts';
import { RandomStream } from '../../../../numerics/random-stream.ts';
import { addScaled } from '../../../../numerics/vectors.ts';
import { longestRelaxation } from '../../../../physics/constitutive/fluid.ts';
import { massAt } from '../equations/mass.ts';
import type { System } from '../equations/system.ts';
import { weightedDot, weightsOf, type Work } from '../newton.ts';

/** σ = growth + i · angularFrequency. */
export interface Eigenvalue {
  growth: number;
  angularFrequency: number;
}

export interface Spectrum {
  /** The fastest first. */
  growing: Eigenvalue[];
  /** Set where some might grow, but could not be pinned down. */
  doubtful: boolean;
  /** The slower of the flow's and the polymer's own rates, against which a difference between two eigenvalues is small. */
  rate: number;
}

export type Verdict = { is: 'stable' | 'undetermined' } | { is: 'unstable'; eigenvalue: Eigenvalue; index: number };

const [STEPS, RESTARTS] = [40, 4];
/** Over the shift a. The equations that have no time derivative give eigenvalues at infinity, and rounding brings them in. */
const FASTEST = 30;
const CONVERGED = 1e-3;
/** Two meshes agree on an eigenvalue within these shares of its parts, and of the flow's rate. */
const AGREEMENT = { growth: 0.15, frequency: 0.05, flow: 0.02 };

/** `speed` is the flow's own. The disturbances belong to the growing eigenvalues. It spoils the system's factors. */
export function* findSpectrum(
  system: System,
  state: Float64Array,
  speed: number,
  seed: number,
): Work<Spectrum & { disturbances: Float64Array[] }> {
  const { fluid, density } = system.problem;
  const [shift, rate] = [speed / 2, Math.min(speed, 1 / longestRelaxation(fluid))];
  const found = { growing: [], doubtful: false, rate, disturbances: [] };
  if (fluid.laws.length === 0 && density === 0) return found;
  if (!system.factor(state, undefined, shift)) return { ...found, doubtful: true };

  const [weights, mass] = [weightsOf(system, state), massAt(system, state)];
  const apply = (vector: Float64Array) => {
    const product = mass(vector);
    system.factors.solve(product);
    return product;
  };
  const eigenvalueOf = ({ real, imaginary }: RitzPair): Eigenvalue => {
    const squared = real ** 2 + imaginary ** 2;
    return { growth: shift - real / squared, angularFrequency: imaginary / squared };
  };
  const random = new RandomStream(seed, 0, 0);
  let start: Float64Array = apply(apply(state.map(() => random.uniform() - 0.5)));
  for (let restart = 0; ; restart++) {
    const pairs = yield* arnoldi(apply, (a, b) => weightedDot(weights, a, b), start, STEPS);
    const suspects = pairs
      .filter((pair) => eigenvalueOf(pair).growth > 0 && Math.hypot(pair.real, pair.imaginary) * FASTEST * shift > 1)
      .sort((a, b) => eigenvalueOf(b).growth - eigenvalueOf(a).growth);
    const sure = suspects.filter(({ real, imaginary, residual }) => residual < CONVERGED * Math.hypot(real, imaginary));
    if (sure.length === suspects.length || restart === RESTARTS) {
      const disturbances = sure.map((pair) => pair.vector());
      return { growing: sure.map(eigenvalueOf), doubtful: sure.length < suspects.length, rate, disturbances };
    }
    start = system.vector();
    for (const pair of suspects) addScaled(start, 1, pair.vector());
  }
}

/** A discretised stress has spurious modes, which move or vanish from one mesh to the next. */
export function verdictOf(fine: Spectrum, coarse?: Spectrum): Verdict {
  if (!coarse) return { is: 'undetermined' };
  const index = fine.growing.findIndex(({ growth, angularFrequency }) =>
    coarse.growing.some((other) => {
      const isNear = (a: number, b: number, share: number) =>
        Math.abs(a - b) <= share * Math.abs(a) + AGREEMENT.flow * fine.rate;
      // A growth that is no larger than its own change from mesh to mesh may be none.
      return (
        growth > Math.abs(growth - other.growth) &&
        isNear(growth, other.growth, AGREEMENT.growth) &&
        isNear(angularFrequency, other.angularFrequency, AGREEMENT.frequency)
      );
    }),
  );
  if (index >= 0) return { is: 'unstable', eigenvalue: fine.growing[index], index };
  return {
    is: [fine, coarse].some(({ growing, doubtful }) => doubtful || growing.length > 0) ? 'undetermined' : 'stable',
  };
}
