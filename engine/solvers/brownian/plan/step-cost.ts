/** The time of one step of one replica, on one core of the reference machine. */
import { USUAL_TOLERANCE } from '../../../physics/mobility/schema.ts';
import type { IntegratorName } from '../dynamics/integrators.ts';
import type { Stepping } from '../setup.ts';
import { isSinglePrecision } from './noise.ts';

const SECONDS = { bead: 2.5e-8, pair: 1.3e-9, matrixBlock: 0.77e-9, factorBlock: 0.35e-9 };
/** The size of a companion, and the rounds of a sample, follow from the cost. So a run keeps the model that it began with. */
const EARLIER_SECONDS = { bead: 1.2e-8, pair: 3e-9, matrixBlock: 1.4e-9, factorBlock: 0.7e-9 };
/** With no matrix: the root of 100 beads with h* = 0.25 at the usual tolerance, and one product. */
const LANCZOS = { bead: 3.5e-7, rootPair: 6.5e-9, productBead: 2.5e-8, productPair: 1.2e-9, double: 1.7 };
/** A matrix in each lane outgrows the caches between these numbers of beads, and is then so much slower. */
const UNCACHED = { from: 50, to: 150, slower: 2.6 };

/** How often a step evaluates the forces, passes over the beads and over a matrix, factors one, or does without. */
const PASSES: Record<IntegratorName, Record<'forces' | 'beads' | 'matrices' | 'factors' | 'products', number>> = {
  euler: { forces: 1, beads: 1, matrices: 4, factors: 1, products: 1 },
  'semi-implicit': { forces: 2, beads: 2.2, matrices: 7, factors: 1, products: 3 },
  corrected: { forces: 2, beads: 2.2, matrices: 22, factors: 1, products: 7.5 },
  kinetic: { forces: 2, beads: 1.7, matrices: 8, factors: 1, products: 0 },
  metropolis: { forces: 6, beads: 3, matrices: 25, factors: 2, products: 0 },
};

/** The iterations grow with the root of the mobility's condition number, and with the digits. */
function lanczosSeconds({ molecule: { beads, interactionRadius }, integrator }: Stepping, tolerance: number): number {
  const pairs = beads ** 2 / 2;
  const hStar = interactionRadius / Math.sqrt(Math.PI);
  const iterations = (Math.sqrt(hStar / 0.25) * Math.log(tolerance)) / Math.log(USUAL_TOLERANCE);
  const root = iterations * (LANCZOS.bead * beads + LANCZOS.rootPair * pairs * (beads / 100) ** 0.4);
  const products = PASSES[integrator].products * (LANCZOS.productBead * beads + LANCZOS.productPair * pairs);
  return (isSinglePrecision(tolerance) ? 1 : LANCZOS.double) * (root + products);
}

export function stepSeconds(setup: Stepping): number {
  const { molecule, integrator, mobilityEvery, noiseTolerance, isEconomical } = setup;
  const { beads, exclusion, interactionRadius, internalViscosity } = molecule;
  const [seconds, passes] = [isEconomical ? SECONDS : EARLIER_SECONDS, PASSES[integrator]];
  const pairs = beads ** 2 / 2;
  const spilt = isEconomical ? Math.min(1, Math.max(0, (beads - UNCACHED.from) / (UNCACHED.to - UNCACHED.from))) : 0;
  const factoring = ((1 + (UNCACHED.slower - 1) * spilt) * seconds.factorBlock * beads ** 3) / 2;
  const dashpots = internalViscosity > 0 ? seconds.bead * beads + 8 * seconds.matrixBlock * pairs + factoring / 13 : 0;
  const interactions = noiseTolerance
    ? lanczosSeconds(setup, noiseTolerance)
    : passes.matrices * seconds.matrixBlock * pairs + (passes.factors * factoring) / mobilityEvery;
  return (
    passes.beads * seconds.bead * beads +
    (exclusion ? passes.forces * seconds.pair * pairs : 0) +
    (interactionRadius > 0 ? interactions : 0) +
    dashpots
  );
}
