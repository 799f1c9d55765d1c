import { scratchRun } from '../scratch-run.ts';
import { beside, between, ratio, type Suite } from '../suite.ts';
import { ustaChain, ustaStudy } from './studies.ts';

const GAP = 16;
/** γ = ∇p H/4η = 0.02, which with this chain's R_g² = 3.9 and D = 6.2·10⁻⁴ is Pe = 126. */
const PRESSURE_GRADIENT = 0.03;

export const migration: Suite = {
  name: 'lattice-migration',
  title: `Chains of 16 beads leave the walls of a slit ${GAP} cells wide in a strong flow`,
  source:
    'Usta et al., Fig. 12, at Pe = 0 and near 135. Without hydrodynamic interactions, stretched chains would come nearer.',
  async *run({ threads }) {
    const summaryWith = async (flow?: object) => {
      const domain = { type: 'slit', size: [24, GAP, 12], chains: 3 };
      const keys = {
        polymer: ustaChain(16, 1),
        domain,
        flow,
        time: { duration: 1e6, averageFrom: 50_000 },
        method: { interpolation: 'trilinear' },
      };
      return (await scratchRun(ustaStudy(keys), threads)).summary;
    };
    const atRest = await summaryWith();
    const flowing = await summaryWith({ type: 'poiseuille', pressureGradient: PRESSURE_GRADIENT });
    yield beside('Mean distance from the nearest wall, at rest', atRest.wallDistance, `${GAP / 4} if spread evenly`);
    yield beside(
      'Mean distance from the nearest wall, in flow',
      flowing.wallDistance,
      `${GAP / 2} if all were in the middle`,
    );
    yield between(
      'The one in flow over the one at rest',
      ratio(flowing.wallDistance, atRest.wallDistance),
      1,
      Infinity,
    );
  },
};
