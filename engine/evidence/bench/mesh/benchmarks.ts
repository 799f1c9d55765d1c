import { backend } from '../../../kernels/backend.ts';
import { elementCount } from '../../../physics/geometry/meshing/element.ts';
import { bytesText, rounded } from '../../../study/problem.ts';
import { deviceStudy, pillar, pumped, rectangle, WATER_LIKE } from '../../validation/devices/outlines.ts';
import { scratchRun } from '../../validation/scratch-run.ts';
import { atMost, type Benchmark, type Finding } from '../benchmark.ts';
import { type Solve, solveAlone, STUDY, WEISSENBERG } from './cylinder.ts';
import { solveInPyoomph } from './pyoomph.ts';
import { iterationOnSquare } from './square.ts';

/** Hulsen et al. (2005). */
const DRAG = 117.316;
const ROUNDS = 3;

const timeAndDrag = (label: string, { seconds, drag }: Pick<Solve, 'seconds' | 'drag'>): Finding[] => [
  { label, value: `${rounded(seconds)} s` },
  atMost(`  the error of its drag, ${rounded(drag, 6)}, in %`, 100 * Math.abs(drag / DRAG - 1), 0.1),
];

const effortOf = ({ unknowns, steps }: Solve): string => `${unknowns} unknowns, ${steps} steps`;

async function wholeRun(): Promise<Pick<Solve, 'seconds' | 'drag'>> {
  let best = { seconds: Infinity, drag: NaN };
  for (let round = 0; round < ROUNDS; round++) {
    const start = performance.now();
    const { summary } = await scratchRun(STUDY, 1);
    const seconds = (performance.now() - start) / 1000;
    if (seconds < best.seconds) best = { seconds, drag: summary.dragCoefficient.value };
  }
  return best;
}

const cylinder: Benchmark = {
  name: 'mesh-cylinder',
  title: `The steady drag of an Oldroyd-B fluid on a confined cylinder at Wi = ${WEISSENBERG}, on one thread`,
  async *run(options) {
    backend().kernels.setThreads(1);
    const alone = solveAlone(ROUNDS);
    yield* timeAndDrag(`Our solve alone (${elementCount(alone.mesh)} elements, ${effortOf(alone)})`, alone);
    const whole = await wholeRun();
    yield* timeAndDrag('Our whole run, with its error estimate and stability test', whole);
    backend().kernels.setThreads(options.threads);

    const peer = solveInPyoomph(options, ROUNDS);
    if (typeof peer === 'string') {
      yield {
        label: 'pyoomph',
        value: `${peer}. Install pyoomph and a C compiler, and name its Python with --python.`,
      };
      return;
    }
    yield* timeAndDrag(`The solves alone of pyoomph ${peer.version} (half the channel, ${effortOf(peer)})`, peer);
    yield atMost("Our solve alone, over pyoomph's", alone.seconds / peer.seconds, 1);
    yield atMost("Our whole run, over pyoomph's solves", whole.seconds / peer.seconds, 3);
  },
};

const scaling: Benchmark = {
  name: 'mesh-scaling',
  title: 'One Newton iteration of an Oldroyd-B flow through a square, with its ordering, on one thread',
  *run({ threads }) {
    backend().kernels.setThreads(1);
    const [small, large] = [2000, 21_000].map((elements) => iterationOnSquare(elements, ROUNDS));
    backend().kernels.setThreads(threads);
    for (const { elements, seconds, bytes, factorBytes } of [small, large]) {
      yield { label: `An iteration on ${elements} elements`, value: `${rounded(seconds)} s` };
      yield { label: '  its arrays', value: bytesText(bytes) };
      yield { label: "  the factorisation's part of them", value: bytesText(factorBytes) };
    }
    const exponentOf = (cost: 'seconds' | 'bytes') =>
      Math.log(large[cost] / small[cost]) / Math.log(large.elements / small.elements);
    yield atMost('The exponent of the time in the elements', exponentOf('seconds'), 1.6);
    yield atMost('The exponent of the memory', exponentOf('bytes'), 1.2);
  },
};

const pillars: Benchmark = {
  name: 'mesh-pillars',
  title: 'The whole run of a Newtonian fluid through square arrays of pillars, at automatic settings, on one thread',
  async *run() {
    const times = [];
    for (const side of [8, 16, 32]) {
      const holes = [{ ...pillar(0.5, 0.5, 0.25), array: { columns: side, rows: side, pitch: [1, 1] } }];
      const study = deviceStudy(WATER_LIKE, rectangle(-2, 0, side + 2, side), { holes, ports: pumped(side) });
      const start = performance.now();
      const { summary, figures } = await scratchRun(study, 1);
      times.push((performance.now() - start) / 1000);
      const { value, discretisationError } = summary.pressureDrop;
      yield {
        label: `${side ** 2} pillars, on ${figures.elements.value} elements`,
        value: `${rounded(times[times.length - 1])} s, with a stated error of ${rounded((100 * (discretisationError ?? NaN)) / value, 2)}%`,
      };
    }
    yield atMost(
      'The exponent of the time, from 64 pillars to 1024',
      Math.log(times[2] / times[0]) / Math.log(16),
      1.6,
    );
    yield atMost('The same from 256', Math.log(times[2] / times[1]) / Math.log(4), 1.6);
  },
};

export const meshBenchmarks = [cylinder, scaling, pillars];
