/**
 * Viscoelastic flow. The incompressible Navier–Stokes equations, or with ρ = 0 the Stokes equations, carry the stress τ
 * of the polymer. The viscosity η is the solvent's, and that of any inelastic mode at the local shear rate:
 *
 *     ρ (∂u/∂t + u·∇u) = −∇p + ∇·(2η D) + ∇·τ,    ∇·u = 0.
 *
 * Each elastic mode has a modulus G and a conformation C, whose upper-convected derivative is its relaxation R(C). With
 * (∇u)_ij = ∂u_j/∂x_i,
 *
 *     ∂C/∂t + u·∇C − (∇u)ᵀ·C − C·∇u = R(C),    τ = Σ G (f C − g I).
 *
 * `physics/constitutive` has R, f and g for each model. `mesh/` solves these by finite elements that fit the walls
 * (Hulsen, Fattal and Kupferman 2005, doi:10.1016/j.jnnfm.2005.01.002), and `flow.ts` on a grid, by the immersed
 * boundary method (Fang 2020).
 */
import type { StudyKind } from '../../study/contract.ts';
import { planContinuum } from './discretisation.ts';
import { firstDuration } from './first-duration.ts';
import { continuumSchema, type ContinuumStudy } from './schema.ts';

/** An Oldroyd-B fluid past a cylinder. */
const starters = {
  reduced: {
    fluid: { solventViscosity: 0.5, modes: [{ model: 'oldroyd-b', modulus: 1, relaxationTime: 0.5 }] },
    geometry: { type: 'cylinder', radius: 1, width: 4, length: 16, meanInflow: 1 },
  },
  physical: {
    fluid: { solventViscosity: '0.5 Pa s', modes: [{ model: 'oldroyd-b', modulus: '1 Pa', relaxationTime: '0.5 s' }] },
    geometry: { type: 'cylinder', radius: '1 mm', width: '4 mm', length: '16 mm', meanInflow: '1 mm/s' },
  },
};

export const continuumKind: StudyKind<ContinuumStudy> = {
  kind: 'continuum',
  label: 'Continuum flow',
  description:
    'A viscoelastic fluid through a device that you draw, a channel, a tube or a cross-slot, or round a microbead.',
  numerics: 5,
  unitSystems: ['reduced', 'physical'],
  consistentUnits: true,
  schema: continuumSchema,
  blank: (units) => ({ coilflow: 1, kind: 'continuum', units, ...starters[units === 'physical' ? units : 'reduced'] }),
  plan: planContinuum,
  firstDuration,
};
