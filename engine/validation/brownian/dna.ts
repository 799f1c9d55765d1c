/** The molecules and flows of Fu et al.'s section IV. Their figures give no numbers to compare with. */
import { type Axes, between, type Estimated, inMicrons, near, plotted, ratio, type Suite } from '../suite.ts';
import { entryOf, lambdaDna, nearestRow, runChains } from './studies.ts';
import { tautExtension } from './taut-chain.ts';

const sevenLambda = {
  beads: 29,
  beadRadius: '0.101 um',
  spring: { law: 'wormlike', kuhnLength: '0.132 um', kuhnSteps: 40 },
  excludedVolume: { law: 'gaussian', volume: '0.0034 um^3' },
};

const inSolvent = (polymer: object, centipoise: number, celsius = 23) => ({
  units: 'physical',
  solvent: { viscosity: `${centipoise} cP`, temperature: `${celsius} degC` },
  polymer,
});

export const relaxation: Suite = {
  name: 'brownian-dna-relaxation',
  paper: 'fu',
  title: 'The relaxation times of two DNA molecules',
  source:
    'The measured times that Fu et al. quote. Over the viscosity, their four for λ-DNA differ from their mean by up to 10%.',
  async *run({ threads }) {
    for (const [name, keys, published] of [
      ['21 µm in 43.3 cP', inSolvent(lambdaDna, 43.3), 4.1],
      ['150 µm in 8.4 cP', inSolvent(sevenLambda, 8.4, 20), 21],
    ] as const) {
      const replicas = published > 10 ? 64 : 256;
      const { summary } = await runChains({ ...keys, replicas, time: { duration: `${30 * published} s` } }, threads);
      yield near(`${name}, in s`, summary.relaxationTime, published, 0.1);
    }
  },
};

/** The molecule in its solvent, the Deborah number, the rate in 1/s, and the replicas. */
const EXTENSIONS = [
  ['150 µm', inSolvent(sevenLambda, 8.4, 20), 0.98, 0.0467, 64],
  ['150 µm', inSolvent(sevenLambda, 8.4, 20), 4, 0.1905, 64],
  ['21 µm', inSolvent(lambdaDna, 43.3), 2, 0.5, 256],
  ['21 µm', inSolvent(lambdaDna, 182), 48, 2.8, 256],
] as const;
const STRAINS = [3, 6, 12];

const UNRAVELLING: Axes = {
  title: 'DNA unravels in planar extension',
  x: 'Strain',
  y: 'Extension in µm',
  against: 'Semi-implicit',
};

export const extension: Suite = {
  name: 'brownian-dna-extension',
  paper: 'fu',
  title: 'DNA in planar extension, by the Metropolis integrator',
  source:
    'Fu et al., Figs. 1 to 3, who also compare it with a semi-implicit integrator. In the strongest flow, the balance of forces on a straight chain.',
  async *run({ threads }) {
    let last: Estimated = { value: NaN };
    for (const [name, keys, deborah, rate, replicas] of EXTENSIONS) {
      const curves = [];
      for (const [seed, integrator] of ['metropolis', 'semi-implicit'].entries()) {
        const [flow, time] = [{ type: 'planar-extension', rate: `${rate} 1/s` }, { duration: `${12 / rate} s` }];
        const { tables } = await runChains({ ...keys, flow, time, replicas, seed, method: { integrator } }, threads);
        const series = tables['series.csv'];
        curves.push(
          STRAINS.map((strain) => inMicrons(entryOf(series, 'extension', nearestRow(series.time, strain / rate)))),
        );
      }
      const curve = `${name}, De = ${deborah}`;
      for (const [n, strain] of STRAINS.entries()) {
        yield near(
          `${curve}, strain ${strain}: x, Metropolis over semi-implicit`,
          ratio(curves[0][n], curves[1][n]),
          1,
          0.01,
        );
        yield { axes: UNRAVELLING, curve, x: strain, ours: curves[0][n], reference: curves[1][n].value };
      }
      last = curves[0][STRAINS.length - 1];
    }
    const [kuhn, radius, thermal] = [0.106e-6, 0.077e-6, 1.380649e-23 * 296.15];
    const drag = (6 * Math.PI * 0.182 * radius * 2.8 * kuhn ** 2) / thermal;
    const taut = 1e6 * 10 * 19.8 * kuhn * tautExtension(11, 19.8, radius / kuhn, drag);
    yield near('Steady x at De = 48, in µm', last, taut, 0.01);
  },
};

const TUMBLING: Axes = { title: 'The mean extension in shear', x: 'De', y: 'x/L', log: 'x', against: 'Semi-implicit' };

export const shear: Suite = {
  name: 'brownian-dna-shear',
  paper: 'fu',
  title: 'λ-DNA tumbles in shear, and so stays far from full extension',
  source:
    'Fu et al., Figs. 4 and 5: the mean extension grows with De. Their integrator is checked against the semi-implicit one.',
  async *run({ threads }) {
    const polymer = { ...lambdaDna, spring: { ...lambdaDna.spring, kuhnSteps: 21 } };
    let weaker: Estimated | undefined;
    for (const [deborah, rate, centipoise] of [
      [3.2, 0.5, 60],
      [6.3, 1, 60],
      [76, 4, 220],
    ]) {
      const keys = {
        ...inSolvent(polymer, centipoise, 20),
        flow: { type: 'shear', rate: `${rate} 1/s` },
        time: { duration: '120 s', averageFrom: '30 s' },
        replicas: 96,
      };
      const shareBy = async (integrator: string, seed: number) =>
        (await runChains({ ...keys, seed, method: { integrator } }, threads)).summary.fractionalExtension;
      const [ours, other] = [await shareBy('metropolis', 1), await shareBy('semi-implicit', 2)];
      const rising = between(`De = ${deborah}: x/L`, ours, weaker?.value ?? 0, 0.5);
      yield* plotted(TUMBLING, 'Metropolis', deborah, rising, other.value);
      yield near('  over semi-implicit', ratio(ours, other), 1, 0.01);
      weaker = ours;
    }
  },
};
