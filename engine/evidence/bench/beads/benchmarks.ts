import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { backend } from '../../../kernels/backend.ts';
import { Fluid } from '../../../solvers/lattice/fluid.ts';
import type { Solver } from '../../../study/contract.ts';
import { rounded } from '../../../study/problem.ts';
import { atMost, type Benchmark, type BenchOptions, bestSeconds, type Finding, runPeer, shown } from '../benchmark.ts';
import { confinedChain } from './confined-chain.ts';
import { lammpsScript } from './lammps.ts';
import { brownianSolution, CHAIN_LENGTH, latticeSolution, sideOf, SIGMA } from './studies.ts';

const FREE_BEADS = 32_000;
const [LATTICE_BEADS, LATTICE_SIDE] = [26_200, 64];
/** A round is long enough for the neighbours to be listed several times in it. */
const [STEPS, ROUNDS] = [200, 4];

const timed = (label: string, seconds: number): Finding => ({ label, value: `${rounded(1e3 * seconds)} ms` });

/** After as many steps, in which the grown chains settle. */
function secondsAStep(solver: Pick<Solver, 'advance'>, steps: number, rounds = ROUNDS): number {
  let step = 0;
  while (step < steps) solver.advance(step++);
  return bestSeconds(() => solver.advance(step++), steps, rounds);
}

function timeLammps(options: BenchOptions, positions: Float64Array) {
  const folder = mkdtempSync(join(tmpdir(), 'coilflow-bench-'));
  const file = join(folder, 'positions.json');
  writeFileSync(file, JSON.stringify(Array.from(positions, (position) => position / SIGMA)));
  const job = { positions: file, side: sideOf(FREE_BEADS) / SIGMA, length: CHAIN_LENGTH, ranks: options.threads };
  const peer = runPeer<{ seconds: number; setting: string }>(options, lammpsScript, {
    ...job,
    steps: STEPS,
    rounds: 3,
  });
  rmSync(folder, { recursive: true });
  return peer;
}

const freeDraining: Benchmark = {
  name: 'beads-free-draining-step',
  title: `A step of ${FREE_BEADS} FENE and WCA beads, at 0.3 in σ³`,
  *run(options) {
    const solver = brownianSolution(FREE_BEADS, options.threads);
    const ours = secondsAStep(solver, 2 * STEPS);
    yield timed('Coilflow', ours);
    const peer = timeLammps(options, solver.motion.positions);
    if (typeof peer === 'string') {
      yield { label: 'LAMMPS', value: `${peer}. Install lammps[mpi], and name its Python with --python.` };
    } else {
      yield timed(`LAMMPS on ${options.threads} ranks: ${peer.setting}`, peer.seconds);
      yield atMost("Time over LAMMPS's", ours / peer.seconds, 0.5);
    }
    const larger = secondsAStep(brownianSolution(10 * FREE_BEADS, options.threads), STEPS / 2, 2);
    yield shown('The time of ten times the beads', larger / ours);
  },
};

const onLattice: Benchmark = {
  name: 'beads-lattice-step',
  title: `A thermal step on ${LATTICE_SIDE}³ cells with ${LATTICE_BEADS} such beads`,
  *run({ threads }) {
    const { setup, solver } = latticeSolution(LATTICE_BEADS, LATTICE_SIDE, threads);
    const fluid = new Fluid({ ...setup.fluid, locallyForced: false }, backend().kernels);
    const alone = secondsAStep({ advance: (step) => fluid.collideAndStream(step) }, STEPS / 2);
    const whole = secondsAStep(solver, STEPS / 2);
    yield timed('The fluid alone', alone);
    yield timed(`With the beads, in ${setup.chains?.substeps} sub-steps`, whole);
    yield atMost("Over the fluid's step alone", whole / alone, 3.5);
  },
};

/** It needs a process of its own, since the peak that it reads never falls. */
const memoryOf = (name: string, beads: number, make: (scale: number, threads: number) => Solver): Benchmark => ({
  name: `${name}-memory`,
  title: `The memory of the ${beads} beads of ${name}-step, and of ten times as many`,
  *run({ threads }) {
    const peak = () => 1024 * process.resourceUsage().maxRSS;
    // Each solver is kept, so that the next one raises the peak by all that it takes. The first only loads the code.
    const kept: Solver[] = [];
    const [, some, more] = [1 / 10, 1, 10].map((scale) => {
      const before = peak();
      kept.push(make(scale, threads));
      for (let step = 0; step < 30; step++) kept[kept.length - 1].advance(step);
      return peak() - before;
    });
    yield shown(`Bytes for each of ${10 * beads} beads`, more / (10 * beads));
    yield atMost('The memory of ten times the beads', more / some, 11);
  },
});

const memories = [
  memoryOf('beads-free-draining', FREE_BEADS, (scale, threads) => brownianSolution(scale * FREE_BEADS, threads)),
  memoryOf('beads-lattice', LATTICE_BEADS, (scale, threads) => {
    const beads = CHAIN_LENGTH * Math.round((scale * LATTICE_BEADS) / CHAIN_LENGTH);
    return latticeSolution(beads, 8 * Math.round((Math.cbrt(scale) * LATTICE_SIDE) / 8), threads).solver;
  }),
];

export const beadBenchmarks = [...memories, freeDraining, onLattice, confinedChain];
