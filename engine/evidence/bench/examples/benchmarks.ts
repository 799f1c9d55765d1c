import chainsInShear from '../../../../assets/examples/chains-in-shear.json' with { type: 'json' };
import slit from '../../../../assets/examples/contraction-slit.json' with { type: 'json' };
import dna from '../../../../assets/examples/dna-in-shear.json' with { type: 'json' };
import bead from '../../../../assets/examples/microbead-oscillating.json' with { type: 'json' };
import theta from '../../../../assets/examples/theta-solution.json' with { type: 'json' };
import { backend } from '../../../kernels/backend.ts';
import { planStudy } from '../../../run/kinds.ts';
import { parseStudy } from '../../../run/parse.ts';
import { StudyFiles } from '../../../study/files.ts';
import { thisMachine } from '../../../study/machine.ts';
import { rounded } from '../../../study/problem.ts';
import { scratchRun } from '../../validation/scratch-run.ts';
import { type Benchmark, shown } from '../benchmark.ts';

/** One of each solver. The longer ones are cut short, and keep their frames, which weighs against them. */
const EXAMPLES = [
  {
    ...chainsInShear,
    polymer: { beads: 10, hStar: 0.25, spring: { law: 'fene', b: 50 } },
    domain: { ...chainsInShear.domain, size: [32, 16, 16] },
    flow: { type: 'shear', rate: 1 },
    grid: undefined,
    time: { duration: 100, averageFrom: 10 },
  },
  // A run on the mesh, or one that refines, is many stages, and has no steps of one solver to be held against.
  {
    ...slit,
    geometry: { ...slit.geometry, cornerRadius: undefined },
    accuracy: undefined,
    method: { discretisation: 'grid' },
    grid: { spacing: '62.5 um' },
    time: { duration: '1 s' },
    output: { frames: 10 },
  },
  bead,
  dna,
  { ...theta, polymer: { ...theta.polymer, beads: 10 }, time: { duration: 200, averageFrom: 10 } },
];

/** The solver's steps alone: no set-up, sampling, frames, tables or checkpoints. */
function steppingSeconds(example: object, threads: number): number {
  const plan = planStudy(parseStudy(example), thisMachine(threads), new StudyFiles());
  const solver = plan.createSolver(backend().kernels);
  while (solver.prepare?.() === false);
  solver.sample(0);
  const start = performance.now();
  for (let step = 0; step < plan.schedule.steps; step++) solver.advance(step);
  return (performance.now() - start) / 1000;
}

export const wholeRuns: Benchmark = {
  name: 'examples',
  title: 'Whole runs of shipped examples, against their steps alone',
  async *run({ threads }) {
    for (const example of EXAMPLES) {
      const start = performance.now();
      await scratchRun(example, threads);
      const seconds = (performance.now() - start) / 1000;
      yield { label: example.name, value: `${rounded(seconds)} s` };
      yield shown('  over its steps alone', seconds / steppingSeconds(example, threads));
    }
  },
};
