/**
 * The Rotne–Prager–Yamakawa mobility of equal spheres in Stokes flow, and the square root of the mobility, applied to
 * forces f:
 *
 *     u = μ₀ D f,    s = μ₀ B f,    B Bᵀ = D,    μ₀ = 1/6πηa.
 *
 * For beads of radius a at the distance r, along the unit vector n, a block of D is
 *
 *     (3a/4r) [(1 + 2a²/3r²) I + (1 − 2a²/r²) n n]    for r ≥ 2a,
 *     (1 − 9r/32a) I + (3r/32a) n n                   for r < 2a.
 *
 * The product is a direct sum or a fast multipole method, or in a periodic box an Ewald sum. B is a Cholesky factor, or
 * √D by a Chebyshev series or Lanczos' method. `physics/mobility` has each.
 *
 * Rotne and Prager 1969, doi:10.1063/1.1670977; Yamakawa 1970; Jiang, Liang and Huang 2013,
 * doi:10.1090/S0025-5718-2013-02672-5; Jain, Sunthar, Dünweg and Prakash 2012.
 */
import type { StudyKind } from '../../study/contract.ts';
import { planMobility } from './plan.ts';
import { mobilitySchema, type MobilityStudy } from './schema.ts';

const starters = {
  reduced: { beads: { radius: 1 } },
  physical: { solvent: { viscosity: '1 cP' }, beads: { radius: '0.5 um' } },
};

export const mobilityKind: StudyKind<MobilityStudy> = {
  kind: 'mobility',
  label: 'Mobility of beads',
  description: 'The velocities and the correlated noise of up to millions of beads from a file.',
  numerics: 4,
  unitSystems: ['reduced', 'physical'],
  consistentUnits: true,
  schema: mobilitySchema,
  blank: (units) => ({ coilflow: 1, kind: 'mobility', units, ...starters[units === 'physical' ? units : 'reduced'] }),
  plan: planMobility,
};
