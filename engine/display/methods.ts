/** What a report says of each kind of study: its method in a paragraph, and the papers to cite. */

const papers = {
  usta: 'O. B. Usta, A. J. C. Ladd and J. E. Butler (2005). Lattice-Boltzmann simulations of the dynamics of polymer solutions in periodic and confined geometries.',
  fang: 'F. Fang (2020). Numerical advances for fluid-structure interaction in entangled polymer solutions with applications to active microbead rheology. Dissertation, University of North Carolina at Chapel Hill.',
  fu: 'S.-P. Fu, Y.-N. Young and S. Jiang (2015). Efficient Brownian dynamics simulation of DNA molecules with hydrodynamic interactions in linear flows.',
  kailasham:
    'R. Kailasham, R. Chakrabarti and J. R. Prakash (2022). Shear viscosity for finitely extensible chains with fluctuating internal friction and hydrodynamic interactions.',
  jain: 'A. Jain, P. Sunthar, B. Dünweg and J. R. Prakash (2012). Optimisation of a Brownian dynamics algorithm for semidilute polymer solutions.',
  jiang:
    'S. Jiang, Z. Liang and J. Huang (2013). A fast algorithm for Brownian dynamics simulation with hydrodynamic interactions.',
};

export const methods: Partial<Record<string, { text: string; references: string[] }>> = {
  lattice: {
    text: 'The solvent is a D3Q19 lattice Boltzmann fluid, with thermal fluctuations where it has a temperature. Bead–spring chains exchange momentum with it by a friction that is calibrated to give each bead its stated hydrodynamic radius. Errors are standard errors from block averages in time.',
    references: [papers.usta],
  },
  brownian: {
    text: 'Bead–spring chains follow Brownian dynamics, with Rotne–Prager–Yamakawa hydrodynamic interactions where the beads have a radius. Stress is positive in tension. Errors are standard errors, across independent replicas or from block averages in time.',
    references: [papers.fu, papers.kailasham, papers.jain],
  },
  continuum: {
    text: 'The flow of a Newtonian solvent and its polymer modes is solved on a staggered grid, with solids as immersed boundaries. Conformation tensors are advanced in a form that keeps them positive definite. Stress is positive in tension. The results have no sampling error, and no estimate of the error of the grid.',
    references: [papers.fang],
  },
  rheometry: {
    text: 'The constitutive equations of the fluid’s modes are solved in a uniform flow. Stress is positive in tension.',
    references: [papers.fang],
  },
  mobility: {
    text: 'The Rotne–Prager–Yamakawa mobility of a set of beads, or its square root, is applied to a vector, to the stated tolerance.',
    references: [papers.jiang, papers.jain],
  },
};
