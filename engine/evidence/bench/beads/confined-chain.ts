/** What a user waits for: a whole run, scaled to an error bar of 1% by the square of the one that it reached. */
import { rounded } from '../../../study/problem.ts';
import { scratchRun } from '../../validation/scratch-run.ts';
import type { Benchmark } from '../benchmark.ts';

/** Usta et al.'s chain, in a slit of about four radii of gyration. */
const study = {
  coilflow: 1,
  kind: 'lattice',
  units: 'lattice',
  solvent: { density: 36, viscosity: 3, temperature: 0.1 },
  polymer: {
    beads: 16,
    beadRadius: 0.25,
    spring: { law: 'fraenkel', restLength: 1, stiffness: 3 },
    excludedVolume: { law: 'hard-sphere', diameter: 0.5 },
  },
  domain: { type: 'slit', size: [16, 8, 16] },
  time: { duration: 1_000_000, averageFrom: 10_000 },
  output: { frames: 0 },
};
const RESULTS = { parallelDiffusivity: 'diffusivity along the walls', gyrationRadius: 'radius of gyration' };

export const confinedChain: Benchmark = {
  name: 'lattice-time-to-error',
  title: 'Time to 1% for a chain of 16 beads in a slit',
  async *run({ threads }) {
    const start = performance.now();
    const { summary } = await scratchRun(study, threads);
    const seconds = (performance.now() - start) / 1000;
    yield { label: `A run of ${study.time.duration} steps`, value: `${rounded(seconds)} s` };
    for (const [name, label] of Object.entries(RESULTS)) {
      const { value, error } = summary[name];
      const wait = seconds * ((error ?? NaN) / value / 0.01) ** 2;
      yield { label: `To 1% in the ${label}, which is ${rounded(value)}`, value: `${rounded(wait, 2)} s` };
    }
  },
};
