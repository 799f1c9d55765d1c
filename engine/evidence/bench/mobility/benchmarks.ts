import { backend } from '../../../kernels/backend.ts';
import { createMobility, type MobilityOptions } from '../../../mobility.ts';
import { SpotCheck } from '../../../physics/mobility/unbounded/spot-check.ts';
import { rounded } from '../../../study/problem.ts';
import { clouds, gaussians } from '../../validation/mobility/clouds.ts';
import { atLeast, atMost, type Benchmark, bestSeconds, peakMemory, shown } from '../benchmark.ts';
import { shareOfArithmetic } from '../limits.ts';
import { multipoleOperations, PAIR_OPERATIONS } from './operations.ts';
import { FMM3D, type Fmm3dBuild, PYSTOKES, runOnBeads } from './peers.ts';

const ERROR = 1e-4;
const CHECKED_BEADS = 300;
/** Both codes are tried from the loosest of these on, until their measured error is small enough. */
const SETTINGS = [
  0.1, 0.05, 0.02, 0.01, 5e-3, 2e-3, 1e-3, 7e-4, 5e-4, 4e-4, 3e-4, 2e-4, 1e-4, 5e-5, 2e-5, 1.5e-5, 1e-5, 7e-6, 5e-6,
  1e-6,
];

interface Timing {
  seconds: number;
  error: number;
  setting: number;
}

const beadsOf = (cloud: 'uniform' | 'clustered', count: number) => ({
  positions: clouds[cloud](count, 1),
  forces: gaussians(3 * count, 1),
});

/** Sorts the beads into their tree afresh, as a peer's call does, and multiplies. */
function productFor({ positions, forces }: ReturnType<typeof beadsOf>, options: Partial<MobilityOptions>) {
  const mobility = createMobility({ beads: positions.length / 3, radius: 1, noise: 'lanczos', ...options });
  const velocities = new Float64Array(forces.length);
  return () => {
    mobility.setPositions(positions);
    mobility.multiply(forces, velocities);
    return velocities;
  };
}

function timeMultipole(
  beads: ReturnType<typeof beadsOf>,
  check: SpotCheck,
  settings: number[],
  threads: number,
  most = ERROR,
): Timing {
  for (const setting of settings) {
    const product = productFor(beads, { mobility: 'multipole', tolerance: setting, threads });
    const error = check.errorOf(product());
    if (error <= most) return { seconds: bestSeconds(product, 1, 2), error, setting };
  }
  throw new Error(`The multipole product reaches an error of ${most} at no tolerance.`);
}

const described = ({ seconds, error, setting }: Timing): string =>
  `${rounded(seconds)} s, with an error of ${rounded(error, 2)} at the setting ${setting}`;

const memory: Benchmark = {
  name: 'mobility-memory',
  title: `The multipole product of a million clustered beads, at a tolerance of ${ERROR}`,
  *run({ threads }) {
    productFor(beadsOf('clustered', 1e6), { mobility: 'multipole', tolerance: ERROR, threads })();
    yield peakMemory(3);
  },
};

const multipole: Benchmark = {
  name: 'mobility-multipole',
  title: `The multipole product against FMM3D's Stokes sum, both at a measured error of ${ERROR} or less`,
  *run(options) {
    for (const cloud of ['uniform', 'clustered'] as const) {
      const times = [];
      // A setting that was too loose for fewer beads is not tried again.
      const settings = { ours: SETTINGS, exact: SETTINGS, theirs: SETTINGS };
      for (const count of [1e5, 1e6]) {
        const beads = beadsOf(cloud, count);
        const check = new SpotCheck(beads.positions, 1, beads.forces, CHECKED_BEADS);
        const ours = timeMultipole(beads, check, settings.ours, options.threads);
        settings.ours = SETTINGS.filter((setting) => setting <= ours.setting);
        times.push(ours.seconds);
        yield { label: `${count} beads, ${cloud}`, value: described(ours) };
        const job = { checked: check.beads, error: ERROR, settings: settings.theirs };
        const peer = runOnBeads<Timing & { build: Fmm3dBuild }>(options, FMM3D, beads, job);
        if (typeof peer === 'string') {
          yield { label: '  FMM3D', value: peer };
          continue;
        }
        settings.theirs = SETTINGS.filter((setting) => setting <= peer.setting);
        const { name, threads, vectorKernels } = peer.build;
        const fair = vectorKernels && threads >= options.threads;
        const ratio = (label: string, seconds: number) =>
          fair
            ? atLeast(label, peer.seconds / seconds, 12)
            : shown(`${label}, which flatters us`, peer.seconds / seconds);
        yield {
          label: `  ${name}, threads: ${threads}, ${vectorKernels ? 'with' : 'no'} vector kernels`,
          value: described(peer),
        };
        yield ratio('  its time over ours', ours.seconds);
        const asExact = timeMultipole(beads, check, settings.exact, options.threads, peer.error);
        settings.exact = SETTINGS.filter((setting) => setting <= 2 * asExact.setting);
        yield { label: '  ours, at its error', value: described(asExact) };
        yield ratio('  its time over that', asExact.seconds);
      }
      yield atMost(`10⁶ beads over 10⁵, ${cloud}`, times[1] / times[0], 12);
    }
  },
};

const arithmetic: Benchmark = {
  name: 'mobility-arithmetic',
  title: `The multipole product of a million beads at a tolerance of ${ERROR}, beside the machine's arithmetic`,
  *run(options) {
    for (const cloud of ['uniform', 'clustered'] as const) {
      const beads = beadsOf(cloud, 1e6);
      const product = productFor(beads, { mobility: 'multipole', tolerance: ERROR, threads: options.threads });
      const seconds = bestSeconds(product, 1, 2);
      yield { label: `1000000 beads, ${cloud}`, value: `${rounded(seconds)} s` };
      yield shareOfArithmetic(options, multipoleOperations(beads.positions, ERROR, backend().kernels), seconds);
    }
  },
};

const direct: Benchmark = {
  name: 'mobility-direct',
  title: "The direct sum against pystokes' mobilityTT, which leaves out the overlap of beads",
  *run(options) {
    for (const count of [2000, 5000, 50_000]) {
      const beads = beadsOf('uniform', count);
      const product = productFor(beads, { mobility: 'direct', threads: options.threads });
      const [seconds, error] = [
        bestSeconds(product, 2),
        new SpotCheck(beads.positions, 1, beads.forces, CHECKED_BEADS).errorOf(product()),
      ];
      yield { label: `${count} beads`, value: `${rounded(1e3 * seconds)} ms, with an error of ${rounded(error, 2)}` };
      if (count > 5000) return yield shareOfArithmetic(options, (PAIR_OPERATIONS * count ** 2) / 2, seconds);
      const peer = runOnBeads<{ seconds: number; version: string }>(options, PYSTOKES, beads);
      if (typeof peer === 'string') yield { label: '  pystokes', value: peer };
      else yield atLeast(`  the time of pystokes ${peer.version} over ours`, peer.seconds / seconds, 5);
    }
  },
};

export const mobilityBenchmarks = [memory, multipole, arithmetic, direct];
