import { backend } from '../../../kernels/backend.ts';
import { DIRECTIONS } from '../../../kernels/lattice/d3q19.ts';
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

type PeerTimes = Record<'athermal' | 'thermal', { setting: string; seconds?: number; failure?: string }[]>;

function* besideLbmpy(options: BenchOptions, ours: Record<keyof PeerTimes, number>): Iterable<Finding> {
  const peer = runPeer<PeerTimes>(options, lbmpyScript, { side: SIDE, steps: STEPS, rounds: ROUNDS / 2 });
  if (typeof peer === 'string')
    return yield {
      label: 'lbmpy',
      value: `${peer}. Install lbmpy and py-cpuinfo, and name their Python with --python.`,
    };
  for (const [name, target] of [
    ['athermal', 1.25],
    ['thermal', 2],
  ] as const) {
    for (const { setting, seconds, failure } of peer[name]) {
      const label = `lbmpy, ${name}: ${setting}`;
      yield seconds ? speed(label, seconds) : { label, value: `not measured: ${failure}` };
    }
    const best = Math.min(...peer[name].map(({ seconds = Infinity }) => seconds));
    if (best < Infinity) yield atLeast(`Speed over lbmpy's best, ${name}`, best / ours[name], target);
  }
}

const fluidSpeed: Benchmark = {
  name: 'lattice-speed',
  title: `The fluid on ${SIDE}³ cells in double precision`,
  *run(options) {
    const sweep = secondsASweep(DIRECTIONS * CELLS);
    yield {
      label: 'Memory bandwidth, reading and rewriting in place',
      value: `${rounded((BYTES_AN_UPDATE * CELLS) / sweep / 1e9)} GB/s`,
    };
    yield speed(`The limit that it sets, at ${BYTES_AN_UPDATE} bytes an update`, sweep);
    const ours = { athermal: secondsAStep(0), thermal: secondsAStep(1e-4) };
    yield speed('Coilflow, athermal', ours.athermal);
    yield speed('Coilflow, thermal', ours.thermal);
    yield atLeast('Athermal speed over the limit', sweep / ours.athermal, 0.7);
    yield atLeast('Thermal speed over the limit', sweep / ours.thermal, 0.7);
    const small = secondsAStep(1e-4, [16, 16, 16]) / 16 ** 3;
    yield atMost('A thermal cell of 16³, over one of these', small / (ours.thermal / CELLS), 1.3);
    yield shown(
      'A thermal step on ten times the cells, over it',
      secondsAStep(1e-4, [2 * SIDE, 2 * SIDE, 2.5 * SIDE]) / ours.thermal,
    );
    yield* besideLbmpy(options, ours);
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
