/**
 * Viscoelastic flow by the immersed boundary method. The incompressible Navier–Stokes equations, or with ρ = 0 the
 * Stokes equations, carry the stress τ of the polymer and the forces λ of the solids' markers:
 *
 *     ρ (∂u/∂t + u·∇u) = −∇p + η_s ∇²u + ∇·τ + S λ,    ∇·u = 0,    J u = the solid's velocity.
 *
 * J interpolates to the markers, and S spreads from them. Each mode has a modulus G and a conformation C, whose
 * upper-convected derivative is its relaxation R(C). With (∇u)_ij = ∂u_j/∂x_i,
 *
 *     ∂C/∂t + u·∇C − (∇u)ᵀ·C − C·∇u = R(C),    τ = Σ G (f C − I).
 *
 * `physics/constitutive` has R and f for the Oldroyd-B, Giesekus, FENE-P and Rolie-Poly models. C is kept as its square
 * root.
 *
 * Fang 2020; Peskin 2002, doi:10.1017/S0962492902000077; Balci et al. 2011, doi:10.1016/j.jnnfm.2011.02.008.
 */
import type { StudyKind } from '../../study/contract.ts';
import { planOneWay } from './plan/one-way.ts';
import { planFlow } from './plan/plan.ts';
import { continuumSchema, type ContinuumStudy } from './schema.ts';

/** An Oldroyd-B fluid past a cylinder. */
const starters = {
  reduced: {
    fluid: { solventViscosity: 0.5, modes: [{ model: 'oldroyd-b', modulus: 1, relaxationTime: 0.5 }] },
    geometry: { type: 'cylinder', radius: 1, width: 4, length: 16, meanInflow: 1 },
    time: { duration: 6 },
  },
  physical: {
    fluid: { solventViscosity: '0.5 Pa s', modes: [{ model: 'oldroyd-b', modulus: '1 Pa', relaxationTime: '0.5 s' }] },
    geometry: { type: 'cylinder', radius: '1 mm', width: '4 mm', length: '16 mm', meanInflow: '1 mm/s' },
    time: { duration: '6 s' },
  },
};

export const continuumKind: StudyKind<ContinuumStudy> = {
  kind: 'continuum',
  label: 'Continuum flow',
  description: 'A viscoelastic fluid round a microbead or a cylinder, or through a channel, a slit or a cross-slot.',
  numerics: 3,
  unitSystems: ['reduced', 'physical'],
  consistentUnits: true,
  schema: continuumSchema,
  blank: (units) => ({ coilflow: 1, kind: 'continuum', units, ...starters[units === 'physical' ? units : 'reduced'] }),
  plan: (study, machine, files, numerics) =>
    study.geometry.type === 'one-way-bead'
      ? planOneWay(study, study.geometry)
      : planFlow(study, study.geometry, machine, files, numerics),
};
