import { backend } from '../../../kernels/backend.ts';
import { DIRECTIONS } from '../../../kernels/lattice/d3q19.ts';
import type { NativeKernels } from '../../../kernels/native.ts';
import { Fluid } from '../../../solvers/lattice/fluid.ts';
import { Geometry } from '../../../solvers/lattice/geometry.ts';
import { rounded } from '../../../study/problem.ts';
import type { Vector } from '../../../study/run-record.ts';
import { scratchRun } from '../../validation/scratch-run.ts';
import {
  atLeast,
  atMost,
  type Benchmark,
  type BenchOptions,
  bestSeconds,
  type Finding,
  runPeer,
  shown,
} from '../benchmark.ts';
import { secondsASweep } from '../limits.ts';
import { lbmpyScript } from './lbmpy.ts';

const SIDE = 128;
const CELLS = SIDE ** 3;
const [STEPS, ROUNDS] = [10, 10];
/** Each population is read once and written once. */
const BYTES_AN_UPDATE = 2 * 8 * DIRECTIONS;

const speed = (label: string, seconds: number): Finding => ({
  label,
  value: `${rounded(CELLS / seconds / 1e6)} million cells/s`,
});

function secondsAStep(temperature: number, size: Vector = [SIDE, SIDE, SIDE]): number {
  const geometry = new Geometry(size, [true, true, true], []);
  const setup = {
    geometry,
    viscosity: 0.1,
    temperature,
    fluctuations: 'all',
    bodyForce: [1e-8, 0, 0],
    locallyForced: false,
    seed: 1,
  } as const;
  const fluid = new Fluid({ ...setup, bodyForce: [...setup.bodyForce] }, backend().kernels);
  let step = 0;
  // A round of a small lattice updates as many cells as a step of the large one.
  const steps = Math.max(STEPS, CELLS / (size[0] * size[1] * size[2]));
  return bestSeconds(() => fluid.collideAndStream(step++), steps, size[0] > SIDE ? 3 : ROUNDS);
}

type Times = Record<'athermal' | 'thermal', number>;
type PeerTimes = Record<keyof Times, { setting: string; seconds?: number; failure?: string }[]>;

/** Where both codes are held to AVX2 on a processor that has more, only the athermal fluid is compared. */
function* besideLbmpy(options: BenchOptions, ours: Times, instructions: string): Iterable<Finding> {
  const heldToAvx2 = instructions !== backend().kernels.instructions;
  const targets = { athermal: instructions === 'AVX2' ? 1.25 : 1, thermal: 2 };
  const fluids: (keyof Times)[] = heldToAvx2 ? ['athermal'] : ['athermal', 'thermal'];
  const job = { side: SIDE, steps: STEPS, rounds: ROUNDS / 2, heldToAvx2, fluids };
  const peer = runPeer<PeerTimes>(options, lbmpyScript, job);
  if (typeof peer === 'string')
    return yield {
      label: 'lbmpy',
      value: `${peer}. Install lbmpy and py-cpuinfo, and name their Python with --python.`,
    };
  for (const name of fluids) {
    for (const { setting, seconds, failure } of peer[name]) {
      const label = `lbmpy, ${name}: ${setting}`;
      yield seconds ? speed(label, seconds) : { label, value: `not measured: ${failure}` };
    }
    const best = Math.min(...peer[name].map(({ seconds = Infinity }) => seconds));
    if (best < Infinity)
      yield atLeast(`Speed over lbmpy's best, ${name}, ${instructions}`, best / ours[name], targets[name]);
  }
}

function* withInstructions(options: BenchOptions, instructions: string): Generator<Finding, Times> {
  const sweep = secondsASweep(DIRECTIONS * CELLS);
  yield {
    label: `Memory bandwidth, rewriting in place, ${instructions}`,
    value: `${rounded((BYTES_AN_UPDATE * CELLS) / sweep / 1e9)} GB/s`,
  };
  yield speed(`The limit that it sets, at ${BYTES_AN_UPDATE} bytes an update`, sweep);
  const ours = { athermal: secondsAStep(0), thermal: secondsAStep(1e-4) };
  yield speed(`Coilflow, athermal, ${instructions}`, ours.athermal);
  yield speed(`Coilflow, thermal, ${instructions}`, ours.thermal);
  yield atLeast('Athermal speed over the limit', sweep / ours.athermal, 0.7);
  yield atLeast('Thermal speed over the limit', sweep / ours.thermal, 0.7);
  const small = secondsAStep(1e-4, [16, 16, 16]) / 16 ** 3;
  yield atMost('A thermal cell of 16³, over one of these', small / (ours.thermal / CELLS), 1.3);
  yield* besideLbmpy(options, ours, instructions);
  return ours;
}

const fluidSpeed: Benchmark = {
  name: 'lattice-speed',
  title: `The fluid on ${SIDE}³ cells in double precision`,
  *run(options) {
    const kernels: Partial<NativeKernels> = backend().kernels;
    const { instructions } = backend().kernels;
    const { thermal } = yield* withInstructions(options, instructions);
    yield shown(
      'A thermal step on ten times the cells, over it',
      secondsAStep(1e-4, [2 * SIDE, 2 * SIDE, 2.5 * SIDE]) / thermal,
    );
    if (instructions !== 'AVX-512') return;
    try {
      kernels.useInstructions?.('AVX2');
      yield* withInstructions(options, 'AVX2');
    } finally {
      kernels.useInstructions?.(instructions);
    }
  },
};

const channel = (side: number) => ({
  coilflow: 1,
  kind: 'lattice',
  units: 'lattice',
  solvent: { viscosity: 0.1, temperature: 1e-4 },
  polymer: { beads: 16, beadRadius: 0.25, spring: { law: 'hookean', stiffness: 1e-4 } },
  domain: { type: 'slit', size: side, chains: 10, obstacles: [{ type: 'sphere', center: [8, 8, 8], radius: 4 }] },
  time: { duration: 40 },
  output: { frames: 2 },
});

/** It must come first in a process, since the peak that it reads never falls. */
const memory: Benchmark = {
  name: 'lattice-memory',
  title: `A whole thermal run on ${SIDE}³ cells, with chains, walls, an obstacle, frames and a checkpoint`,
  async *run({ threads }) {
    const peakAfter = async (side: number) => {
      await scratchRun(channel(side), threads);
      return 1024 * process.resourceUsage().maxRSS;
    };
    const baseline = await peakAfter(32);
    const growth = (await peakAfter(SIDE)) - baseline;
    yield { label: 'Peak memory of the process on 32³ cells', value: `${rounded(baseline / 1e6)} MB` };
    yield atMost('Bytes of peak memory for each cell beyond those', growth / (CELLS - 32 ** 3), 220);
  },
};

export const latticeBenchmarks = [memory, fluidSpeed];
