/**
 * Brownian dynamics of bead–spring chains: the Itô equation of Ermak and McCammon. In units of l_H = √(kT/H),
 * λ_H = ζ/4H and kT, where H is a spring's stiffness and ζ a bead's friction, the positions r under the forces F obey
 *
 *     dr = [P (κ r + D F/4) + ∇·(P D)/4] dt + B dW/√2,    B Bᵀ = P D,    P = (I + φ D G Gᵀ)⁻¹.
 *
 * κ_ij = ∂u_i/∂x_j is the velocity gradient, W a Wiener process, and D the Rotne–Prager–Yamakawa tensor, or I for free
 * draining. φ is the internal viscosity, and Gᵀ v the rates at which velocities v lengthen the springs. Without it
 * P = I, and the divergence vanishes. A chain of N beads with its centre at r_c has the Kramers–Kirkwood stress
 *
 *     τ = −Σ ⟨(r − r_c) F⟩ − (N − 1) I,
 *
 * in which the dashpots' forces count too. With a `domain` one D couples all chains; in a periodic box it is an Ewald
 * sum over Lees–Edwards images.
 *
 * Ermak and McCammon 1978, doi:10.1063/1.436761; Fu, Young and Jiang 2015, doi:10.1103/PhysRevE.91.063008; Kailasham,
 * Chakrabarti and Prakash 2022, doi:10.1122/8.0000498; Jain, Sunthar, Dünweg and Prakash 2012.
 */
import { planOneChain, withOneChain, type WithViscosity } from '../../physics/samples/as-beads.ts';
import type { StudyKind } from '../../study/contract.ts';
import { refuse } from '../../study/problem.ts';
import { firstDuration } from './plan/duration.ts';
import { planBrownian } from './plan/plan.ts';
import { ECONOMICAL_REVISION } from './revisions.ts';
import { isFineGrained, planFineGraining } from './sample/plan.ts';
import { type AskedStudy, brownianSchema, type BrownianStudy } from './schema.ts';
import { firstSolutionDuration } from './solution/duration.ts';
import { planSolution } from './solution/plan.ts';

const starters = {
  reduced: {
    polymer: { beads: 10, hStar: 0.25, spring: { law: 'fene', b: 100 } },
    flow: { type: 'shear', rate: 0.5 },
    time: { duration: 500 },
  },
  physical: {
    solvent: { viscosity: '60 cP', temperature: '20 degC' },
    polymer: {
      beads: 11,
      beadRadius: '0.077 um',
      spring: { law: 'wormlike', kuhnLength: '0.106 um', kuhnSteps: 19.8 },
    },
    flow: { type: 'shear', rate: '1 1/s' },
    time: { duration: '120 s' },
  },
};

const withPolymer = ({ polymer, ...study }: WithViscosity<AskedStudy>): BrownianStudy => ({
  ...study,
  polymer:
    polymer ??
    refuse(
      'polymer',
      'is missing. Give its beads and springs, or a sample such as { "polymer": "dna", "basePairs": 48502 }.',
    ),
});

export const brownianKind: StudyKind<AskedStudy> = {
  kind: 'brownian',
  label: 'Brownian dynamics',
  description:
    'Dilute chains, or many that interact, at rest or in a linear flow: their shapes, stresses and diffusion.',
  numerics: ECONOMICAL_REVISION,
  unitSystems: ['reduced', 'physical'],
  schema: brownianSchema,
  blank: (units) => ({ coilflow: 1, kind: 'brownian', units, ...starters[units === 'physical' ? units : 'reduced'] }),
  plan(asked, ...rest) {
    if (isFineGrained(asked)) return planFineGraining(asked, ...rest);
    return planOneChain(asked, (study) =>
      study.domain
        ? planSolution(withPolymer(study), study.domain, ...rest)
        : planBrownian(withPolymer(study), ...rest),
    );
  },
  firstDuration(asked) {
    if (isFineGrained(asked)) return undefined;
    const study = withPolymer(withOneChain(asked).study);
    return study.domain ? firstSolutionDuration(study, study.domain) : firstDuration(study);
  },
};
