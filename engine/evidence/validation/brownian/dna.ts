/** The molecules and flows of Fu et al.'s section IV. Their figures give no numbers to compare with. */
import { Matrix, solve } from 'ml-matrix';
import { errorOf, meanOf } from '../../../numerics/statistics/replica-groups.ts';
import { LEAST_ACCEPTANCE } from '../../../solvers/brownian/observe/conclusions.ts';
import {
  type Axes,
  beside,
  between,
  type Estimated,
  inMicrons,
  near,
  plotted,
  ratio,
  type Suite,
  unjudged,
} from '../suite.ts';
import { entryOf, lambdaDna, nearestRow, runChains } from './studies.ts';
import { tautExtension } from './taut-chain.ts';

const sevenLambda = {
  beads: 29,
  beadRadius: '0.101 um',
  spring: { law: 'wormlike', kuhnLength: '0.132 um', kuhnSteps: 40 },
  excludedVolume: { law: 'gaussian', volume: '0.0034 um^3' },
};

const inSolvent = (polymer: typeof lambdaDna, centipoise: number, celsius = 23) => ({
  units: 'physical',
  solvent: { viscosity: `${centipoise} cP`, temperature: `${celsius} degC` },
  polymer,
});

/** τ of the best fit of A exp(−t/τ) + B. */
function decayTime(times: number[], values: number[]): number {
  const span = times[times.length - 1] - times[0];
  const trials = Array.from({ length: 2000 }, (_, n) => span * 10 ** (-n / 1000));
  const misses = trials.map((time) => {
    const basis = new Matrix(times.map((at) => [Math.exp((times[0] - at) / time), 1]));
    const given = Matrix.columnVector(values);
    return basis.mmul(solve(basis, given)).sub(given).norm();
  });
  return trials[misses.indexOf(Math.min(...misses))];
}

/** Of a chain that starts at 0.7 of its length: x² = A exp(−t/τ) + B, from x/L = 0.3 on. Lengths are in µm, and times in s. */
export async function recoilTime(
  keys: object,
  { springs, springLength, duration }: Record<'springs' | 'springLength' | 'duration', number>,
  threads?: number,
): Promise<Estimated> {
  const start = { type: 'stretched', springLength: `${0.7 * springLength} um` };
  const recoiled = 0.3e-6 * springLength * springs;
  const times = new Float64Array(10);
  for (const seed of times.keys()) {
    const { tables } = await runChains({ ...keys, start, seed, time: { duration: `${duration} s` } }, threads);
    const { time, extension: spans } = tables['series.csv'];
    const first = spans.findIndex((span) => span < recoiled);
    times[seed] = decayTime(
      time.slice(first),
      spans.slice(first).map((span) => (span / recoiled) ** 2),
    );
  }
  return { value: meanOf(times), error: errorOf(times) };
}

export const relaxation: Suite = {
  name: 'brownian-dna-relaxation',
  paper: 'fu',
  title: 'The relaxation times of two DNA molecules',
  source:
    'The times that Fu et al. quote, with no definition. Over the viscosity, their four for λ-DNA differ from their mean by up to 10%. They are compared with the recoil of a stretched chain: x² = A exp(−t/τ) + B, from x/L = 0.3 on.',
  sensitivity: { error: 0.15, of: 'the time of recoil' },
  async *run({ threads }) {
    for (const [name, keys, springLength, published, replicas] of [
      ['21 µm in 43.3 cP', inSolvent(lambdaDna, 43.3), 0.106 * 19.8, 4.1, 256],
      ['150 µm in 8.4 cP', inSolvent(sevenLambda, 8.4, 20), 0.132 * 40, 21, 32],
    ] as const) {
      const chain = { springs: keys.polymer.beads - 1, springLength, duration: 5 * published };
      yield near(`${name}: recoil, in s`, await recoilTime({ ...keys, replicas }, chain, threads), published, 0.1);
      const { summary } = await runChains(
        { ...keys, replicas: 2 * replicas, time: { duration: `${20 * published} s` } },
        threads,
      );
      yield beside('  the slowest decay of the stress at rest', summary.relaxationTime, '');
    }
  },
};

const byMetropolis = (keys: { time: object }, seconds: number, replicas: number) => ({
  ...keys,
  time: { ...keys.time, step: `${seconds} s` },
  method: { integrator: 'metropolis' },
  replicas,
  seed: 2,
});

/** Where half the moves are rejected, a chain now and then stands still for good. Which seed that befalls is up to rounding. */
async function unlessFrozen(study: ReturnType<typeof byMetropolis>, threads?: number) {
  try {
    return { run: await runChains(study, threads), note: '' };
  } catch (error) {
    if (!String(error).includes('every step would overstretch it')) throw error;
    const run = await runChains({ ...study, seed: study.seed + 1 }, threads);
    return { run, note: ', and with the first seed a chain froze' };
  }
}

/** A rejected chain stands still, so Metropolis follows a flow only at a step that it nearly always takes. */
const accepting = (acceptance: Estimated) =>
  between('  its share of steps accepted', acceptance, LEAST_ACCEPTANCE.metropolis, Infinity);

/** Metropolis costs so much that the error bars of chains which are far from taut stay wide. */
const WIDEST = 0.2;

/** The molecule in its solvent, the Deborah number, the rate in 1/s, the paper's step and ours in s, and the replicas. */
const EXTENSIONS = [
  ['21 µm', inSolvent(lambdaDna, 43.3), 2, 0.5, 1e-3, 5e-4, 128],
  ['150 µm', inSolvent(sevenLambda, 8.4, 20), 0.98, 0.0467, 2.1e-3, 1e-3, 16],
  ['150 µm', inSolvent(sevenLambda, 8.4, 20), 4, 0.1905, 5.25e-3, 2e-4, 16],
  ['21 µm', inSolvent(lambdaDna, 182), 48, 2.8, 1e-3, 2.5e-5, 64],
] as const;
const STRAIN = 10;

const UNRAVELLING: Axes = {
  title: 'DNA unravels in planar extension',
  x: 'Strain',
  y: 'Extension in µm',
  against: 'Metropolis',
};

export const extension: Suite = {
  name: 'brownian-dna-extension',
  paper: 'fu',
  title: 'DNA in planar extension',
  source:
    'Fu et al., Figs. 1 to 3, who compare their integrator with a semi-implicit one. In the strongest flow, the balance of forces on a straight chain; in the weakest of λ-DNA, an independent simulation.',
  sensitivity: { error: 0.04, of: 'the steady extension', labels: /^Steady/ },
  async *run({ threads }) {
    const steady = {
      flow: { type: 'planar-extension', rate: '0.5 1/s' },
      time: { duration: '120 s', averageFrom: '45 s' },
    };
    const { summary } = await runChains({ ...inSolvent(lambdaDna, 43.3), ...steady }, threads);
    yield near('Steady x at De = 2, in µm', inMicrons(summary.extension), 16.34, 0.01);
    let last: Estimated = { value: NaN };
    for (const [name, molecule, deborah, rate, theirStep, step, replicas] of EXTENSIONS) {
      const keys = {
        ...molecule,
        flow: { type: 'planar-extension', rate: `${rate} 1/s` },
        time: { duration: `${STRAIN / rate} s` },
      };
      const theirs = await unlessFrozen(byMetropolis(keys, theirStep, replicas), threads);
      const runs = [
        await runChains({ ...keys, replicas: 2 * replicas }, threads),
        await runChains(byMetropolis(keys, step, replicas), threads),
        theirs.run,
      ];
      const curve = `${name}, De = ${deborah}`;
      const at = (strain: number) =>
        runs.map(({ tables: { 'series.csv': series } }) =>
          inMicrons(entryOf(series, 'extension', nearestRow(series.time, strain / rate))),
        );
      for (let strain = 0; strain <= STRAIN; strain++)
        yield { axes: UNRAVELLING, curve, x: strain, ours: at(strain)[0], reference: at(strain)[1].value };
      const [ours, fine, coarse] = at(STRAIN);
      yield near(
        `${curve}, x at a strain of ${STRAIN}: Metropolis over semi-implicit`,
        ratio(fine, ours),
        1,
        0.02,
        WIDEST,
      );
      yield accepting(runs[1].summary.acceptance);
      const rejected = Math.round(100 * (1 - runs[2].summary.acceptance.value));
      yield unjudged(
        near("  the same at the paper's step", ratio(coarse, ours), 1, 0.02),
        `${rejected}% of those are rejected${theirs.note}`,
      );
      last = ours;
    }
    const [kuhn, radius, thermal] = [0.106e-6, 0.077e-6, 1.380649e-23 * 296.15];
    const drag = (6 * Math.PI * 0.182 * radius * 2.8 * kuhn ** 2) / thermal;
    const taut = 1e6 * 10 * 19.8 * kuhn * tautExtension(11, 19.8, radius / kuhn, drag);
    yield near('Steady x at De = 48, in µm', last, taut, 0.01);
  },
};

const TUMBLING: Axes = { title: 'The mean extension in shear', x: 'De', y: 'x/L', log: 'x', against: 'Metropolis' };

export const shear: Suite = {
  name: 'brownian-dna-shear',
  paper: 'fu',
  title: 'λ-DNA tumbles in shear, and so stays under half of its length',
  source:
    'Fu et al., Figs. 4 and 5: the mean extension grows with De. Their integrator, at their steps, is compared with the semi-implicit one, and that with an independent simulation.',
  sensitivity: { error: 0.1, of: 'the mean extension', labels: /independent/ },
  async *run({ threads }) {
    const steady = {
      flow: { type: 'shear', rate: '1 1/s' },
      time: { duration: '240 s', averageFrom: '45 s' },
      replicas: 512,
    };
    const { summary } = await runChains({ ...inSolvent(lambdaDna, 60, 20), ...steady }, threads);
    yield near('x in µm at 1/s, against an independent simulation', inMicrons(summary.extension), 4.51, 0.05);
    const polymer = { ...lambdaDna, spring: { ...lambdaDna.spring, kuhnSteps: 21 } };
    let weaker = 0;
    for (const [deborah, rate, centipoise, step] of [
      [3.2, 0.5, 60, 1e-3],
      [6.3, 1, 60, 5e-4],
      [76, 4, 220, 2.5e-4],
    ]) {
      const keys = {
        ...inSolvent(polymer, centipoise, 20),
        flow: { type: 'shear', rate: `${rate} 1/s` },
        time: { duration: '100 s', averageFrom: '30 s' },
      };
      const ours = (await runChains({ ...keys, replicas: 256 }, threads)).summary.fractionalExtension;
      const { fractionalExtension: theirs, acceptance } = (await runChains(byMetropolis(keys, step, 32), threads))
        .summary;
      yield* plotted(
        TUMBLING,
        'Semi-implicit',
        deborah,
        between(`De = ${deborah}: x/L`, ours, weaker, 0.5),
        theirs.value,
      );
      yield near('  Metropolis over semi-implicit', ratio(theirs, ours), 1, 0.02, WIDEST);
      yield accepting(acceptance);
      weaker = ours.value;
    }
  },
};
