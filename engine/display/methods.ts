/** What a report says of each kind of study: its method in a paragraph, and the papers to cite. */
import type { Paper } from '../study/papers.ts';

export interface Method {
  text: string;
  references: Paper[];
  /** Citations of other papers. */
  further?: string[];
}

/** For the runs of a continuum whose scene is `meshed`. */
export const meshMethod: Method = {
  text: 'The flow is solved by finite elements on curved triangles that fit the walls. Conformation tensors are kept as their logarithms. Stress is positive in tension. Values are those of the finest mesh. Where a discretisation error is given, it is Richardson’s estimate from the three finest.',
  references: [],
  further: [
    'M. A. Hulsen, R. Fattal and R. Kupferman (2005). Flow of viscoelastic fluids past a cylinder at high Weissenberg number: stabilized simulations using matrix logarithms. J. Non-Newtonian Fluid Mech. 127, 27–39. doi:10.1016/j.jnnfm.2005.01.002.',
  ],
};

export const methods: Partial<Record<string, Method>> = {
  lattice: {
    text: 'The solvent is a D3Q19 lattice Boltzmann fluid, with thermal fluctuations where it has a temperature. Bead–spring chains exchange momentum with it by a friction that is calibrated to give each bead its stated hydrodynamic radius. The chains’ stress is the Kramers–Kirkwood sum, positive in tension, with the impulses of collisions in it. Errors are standard errors from block averages in time.',
    references: ['usta'],
  },
  brownian: {
    text: 'Bead–spring chains follow Brownian dynamics, with Rotne–Prager–Yamakawa hydrodynamic interactions where the beads have a radius. Stress is positive in tension. Errors are standard errors, across independent replicas or from block averages in time.',
    references: ['fu', 'kailasham', 'jain'],
  },
  continuum: {
    text: 'The flow of a Newtonian solvent and its polymer modes is solved on a staggered grid, with solids as immersed boundaries. Conformation tensors are advanced in a form that keeps them positive definite. Stress is positive in tension. The results have no sampling error, and no estimate of the error of the grid.',
    references: ['fang'],
  },
  rheometry: {
    text: 'The constitutive equations of the fluid’s modes are solved in a uniform flow. Stress is positive in tension.',
    references: ['fang'],
  },
  mobility: {
    text: 'The Rotne–Prager–Yamakawa mobility of a set of beads, or its square root, is applied to a vector, to the stated tolerance.',
    references: ['jiang', 'jain'],
  },
};
