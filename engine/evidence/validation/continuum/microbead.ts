import { scratchRun } from '../scratch-run.ts';
import { type Axes, beside, between, inMicrons, near, plotted, ratio, type Suite } from '../suite.ts';
import { continuumStudy, DNA, microbead } from './studies.ts';

/** Table 2.4: the force in pN, and the speeds in µm/s of the code that Fang compares with, and of Fang's own. */
const TRANSIENTS = [
  [2, 42.31, 41.65],
  [6, 124.86, 125.85],
  [10, 211.49, 211.13],
];

const EARLY: Axes = {
  title: 'The early speed of the one-way bead',
  x: 'Force in pN',
  y: 'Speed in µm/s',
  against: 'Table 2.4',
};

export const oneWay: Suite = {
  name: 'continuum-one-way',
  paper: 'fang',
  quick: true,
  title: 'The one-way microbead in λ-DNA',
  source:
    "Fang, Table 2.4, whose two codes differ by up to 2%, and Eq. 2.60. The table gives no time, only thousands of steps that resolve the bead's inertia of 14 ns. It is read here at 10 µs.",
  async *run({ threads }) {
    const run = (force: number, duration: string) => {
      const geometry = { type: 'one-way-bead', radius: '0.5 um', force: `${force} pN` };
      return scratchRun(continuumStudy({ units: 'physical', fluid: DNA, geometry, time: { duration } }), threads);
    };
    for (const [force, benchmark, fang] of TRANSIENTS) {
      const speed = inMicrons((await run(force, '10 us')).summary.beadSpeed);
      yield* plotted(
        EARLY,
        'Coilflow',
        force,
        near(`Early speed under ${force} pN, in µm/s (Fang: ${fang})`, speed, benchmark, 0.02),
      );
    }
    const { apparentViscosity } = (await run(0.001, '30 s')).summary;
    yield near('Steady viscosity under 0.001 pN, in Pa s', apparentViscosity, 0.005 + (2 / 3) * 0.86 * 3.12, 1e-4);
  },
};

/** The force in pN, how many seconds it takes to settle, and the speed in µm/s from Table 2.3. */
const CURVE = [
  [1.6, 6, 0.0351],
  [3, 8, 0.0743],
  [3.5, 12, 0.0933],
  [4, 12, 0.118],
  [4.5, 12, 0.1532],
  [5, 8, 0.2229],
  [6, 4, 3.4039],
  [8, 2.5, 5.8173],
  [10, 2, 12.4644],
];
const GRIDS = [48, 64];
/** In µm/s for each pN: Hasimoto's drag at the total viscosity. */
const LINEAR = 0.0257909;
/** Fang's bead takes off between 5 and 5.5 pN. The stress that it needs is fixed, so the force goes as the radius squared. */
const THRESHOLD = 5.25 * (0.5 / 0.56) ** 2;

const SPEEDS: Axes = {
  title: 'The microbead takes off',
  x: 'Force in pN',
  y: 'Speed in µm/s',
  log: 'y',
  against: 'Fang, Table 2.3',
};

export const takeOff: Suite = {
  name: 'continuum-take-off',
  paper: 'fang',
  title: 'The speed of the fully coupled microbead against the force, on two grids',
  source:
    'Fang, Table 2.3. It starts 15% below the exact linear response, as for a radius of 0.56 µm and not 0.5, so its speeds are only shown. Its threshold is scaled to the true radius.',
  async *run({ threads }) {
    const curves = [];
    for (const cells of GRIDS) {
      const slow = inMicrons((await scratchRun(microbead(0.1, cells, 0.5), threads)).summary.beadSpeed);
      yield near(`${cells}³: speed under 0.1 pN, in µm/s`, slow, 0.1 * LINEAR, 0.025);
      const points = [];
      for (const [force, seconds, published] of CURVE) {
        const { summary } = await scratchRun(microbead(force, cells, seconds), threads);
        const [speed, time] = [inMicrons(summary.beadSpeed), summary.takeOffTime?.value];
        const event = time ? `, takes off at ${time.toPrecision(2)} s` : '';
        yield* plotted(
          SPEEDS,
          `${cells}³ cells`,
          force,
          beside(`${cells}³: speed under ${force} pN, in µm/s${event}`, speed, `Fang: ${published}`),
          published,
        );
        points.push({ force, speed, tookOff: time > 0 });
      }
      const first = points.findIndex(({ tookOff }) => tookOff);
      const threshold = first > 0 ? (points[first - 1].force + points[first].force) / 2 : NaN;
      yield near(`${cells}³: threshold, in pN`, { value: threshold }, THRESHOLD, 0.15);
      const mobilities = points.map(({ force, speed }) => speed.value / force);
      const gain = { value: mobilities[mobilities.length - 1] / mobilities[0] };
      yield between(`${cells}³: U/F at 10 pN over that at 1.6 pN (Fang: 57)`, gain, 57 / 2, 57 * 2);
      curves.push(points);
    }
    const last = CURVE.length - 1;
    yield near(`48³ over 64³ at ${CURVE[0][0]} pN`, ratio(curves[0][0].speed, curves[1][0].speed), 1, 0.03);
    yield near(`48³ over 64³ at ${CURVE[last][0]} pN`, ratio(curves[0][last].speed, curves[1][last].speed), 1, 0.25);
    // Towards the threshold the speed grows sensitive, and takes finer grids to settle.
    const [force, seconds] = CURVE[1];
    const finest = inMicrons((await scratchRun(microbead(force, 80, seconds), threads)).summary.beadSpeed);
    yield beside(`48³ over 64³ at ${force} pN`, ratio(curves[0][1].speed, curves[1][1].speed), '');
    yield near(`64³ over 80³ at ${force} pN`, ratio(curves[1][1].speed, finest), 1, 0.03);
  },
};
