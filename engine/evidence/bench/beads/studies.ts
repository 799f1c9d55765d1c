/** Kremer and Grest's chains, of FENE springs and WCA beads, at 0.3 beads in σ³. */
import { backend } from '../../../kernels/backend.ts';
import { parseStudy } from '../../../run/parse.ts';
import type { BrownianStudy } from '../../../solvers/brownian/schema.ts';
import { planSolution } from '../../../solvers/brownian/solution/plan.ts';
import { SolutionSolver } from '../../../solvers/brownian/solution/solver.ts';
import { planLattice } from '../../../solvers/lattice/plan/plan.ts';
import type { LatticeStudy } from '../../../solvers/lattice/schema.ts';
import { LatticeSolver } from '../../../solvers/lattice/solver.ts';
import { thisMachine } from '../../../study/machine.ts';

export const CHAIN_LENGTH = 100;
/** In l_H, for their H = 30 kT/σ². */
export const SIGMA = Math.sqrt(30);
const DENSITY = 0.3;

export const sideOf = (beads: number): number => SIGMA * Math.cbrt(beads / DENSITY);

const chains = {
  beads: CHAIN_LENGTH,
  spring: { law: 'fene', maxLength: 1.5 * SIGMA },
  excludedVolume: { law: 'wca', sigma: SIGMA, epsilon: 1 },
};

const boxOf = (beads: number) => ({ type: 'periodic', chains: beads / CHAIN_LENGTH, size: sideOf(beads) }) as const;

/** Free-draining, at the automatic step. */
export function brownianSolution(beads: number, threads: number): SolutionSolver {
  const domain = boxOf(beads);
  const keys = { polymer: { ...chains, hStar: 0 }, domain, time: { duration: 1000 } };
  const study = parseStudy({ coilflow: 1, kind: 'brownian', ...keys }) as BrownianStudy;
  const solver = new SolutionSolver(planSolution(study, domain, thisMachine(threads)).setup, backend().kernels);
  solver.prepare();
  return solver;
}

/** In a thermal fluid of `cells`³, at the automatic step and sub-steps. A bead's radius is half its diameter. */
export function latticeSolution(beads: number, cells: number, threads: number) {
  const study = parseStudy({
    coilflow: 1,
    kind: 'lattice',
    polymer: { ...chains, beadRadius: SIGMA / 2 },
    domain: boxOf(beads),
    grid: { spacing: sideOf(beads) / cells },
    time: { duration: 1e4 },
  }) as LatticeStudy;
  const { setup } = planLattice(study, thisMachine(threads));
  return { setup, solver: new LatticeSolver(setup, backend().kernels) };
}
