/** What a report says of each kind of study: its method in a paragraph, and the papers to cite. */
import { asList, type Values } from '../editing/values.ts';
import type { Paper } from '../study/papers.ts';
import type { RunRecord } from '../study/run-record.ts';
import { formatNumber } from './numbers.ts';

export interface Method {
  text: string;
  references: Paper[];
  /** Citations of other papers. */
  further?: string[];
}

/** For the runs of a continuum whose scene is `meshed`. */
export const meshMethod: Method = {
  text: 'The flow is solved by finite elements on curved triangles that fit the walls. Conformation tensors are kept as their logarithms. Stress is positive in tension.',
  references: [],
  further: [
    'M. A. Hulsen, R. Fattal and R. Kupferman (2005). Flow of viscoelastic fluids past a cylinder at high Weissenberg number: stabilized simulations using matrix logarithms. J. Non-Newtonian Fluid Mech. 127, 27–39. doi:10.1016/j.jnnfm.2005.01.002.',
  ],
};

export const methods: Partial<Record<string, Method>> = {
  lattice: {
    text: 'The solvent is a D3Q19 lattice Boltzmann fluid, with thermal fluctuations where it has a temperature. Bead–spring chains exchange momentum with it by a friction that is calibrated to give each bead its stated hydrodynamic radius. The chains’ stress is the Kramers–Kirkwood sum, positive in tension, with the impulses of collisions in it. Statistical errors are standard errors from block averages in time.',
    references: ['usta'],
  },
  brownian: {
    text: 'Bead–spring chains follow Brownian dynamics, with Rotne–Prager–Yamakawa hydrodynamic interactions where the beads have a radius. Stress is positive in tension. Statistical errors are standard errors, across independent replicas or from block averages in time.',
    references: ['fu', 'kailasham', 'jain'],
  },
  continuum: {
    text: 'The flow of a Newtonian solvent and its polymer modes is solved on a staggered grid, with solids as immersed boundaries. Conformation tensors are advanced in a form that keeps them positive definite. Stress is positive in tension. The results have no sampling error.',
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

/** What a drawn device adds to its method. */
export function deviceMethod(device: Values, { kind, summary }: RunRecord): string {
  const sentences = [
    asList(device.ports).length > 0 &&
      'The fluid’s developed flow enters where a flow rate is given, and a given pressure is the mean over its port.',
    device.depth !== undefined &&
      kind === 'continuum' &&
      'The flow is planar, so the friction of the chip’s floor and lid is left out.',
    Object.hasOwn(summary, 'medianResidenceTime') &&
      'Residence times are those of tracers without diffusion, in a field that is exactly free of divergence.',
  ];
  return sentences.filter(Boolean).join(' ');
}

/** How a run came by its discretisation errors. */
export function estimateMethod({ summary, refinement }: RunRecord): string {
  const errors = Object.values(summary).map(({ discretisationError }) => discretisationError);
  if (errors.every((error) => typeof error !== 'number')) return 'The discretisation error was not estimated.';
  const { levels = [], companion, expectedOrder } = refinement ?? {};
  const order = expectedOrder === undefined ? '' : ` for a method of order ${formatNumber(expectedOrder, 3)}`;
  const reported = 'Values are those of the finest resolution, and are not extrapolated.';
  if (levels.length > 1)
    return `Discretisation errors are Richardson’s estimates${order}, from runs at ${levels.length > 2 ? 'three' : 'two'} resolutions. ${reported}`;
  if (companion)
    return `Discretisation errors are Richardson’s estimates${order}, from a companion with the same noise and steps ${formatNumber(companion.factor, 3)} times as long, and include the standard error of the difference. Values are not extrapolated.`;
  return errors.some(Boolean) ? 'Discretisation errors are the solver’s own estimates.' : '';
}
