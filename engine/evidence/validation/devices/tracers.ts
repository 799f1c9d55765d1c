import type { Pair } from '../../../physics/geometry/plane.ts';
import { Tracers } from '../../../solvers/continuum/mesh/device/tracers.ts';
import { scratchRun } from '../scratch-run.ts';
import { between, errorUnder, near, type Suite } from '../suite.ts';
import { deviceStudy, pillar, pumped, rectangle, WATER_LIKE } from './outlines.ts';
import { solvedOnFirstMesh } from './solved.ts';

/** The bins end at these shares of the box's width, and of its volume upwards. The outer ones are thin, since tracers gather at walls. */
const ENDS = [0.02, 0.1, 0.3, 0.5, 0.7, 0.9, 0.98, 1];
/** The steps of a sequence that fills the square evenly: the inverse of the plastic number, and its square. */
const STEPS = [0.7548776662466927, 0.5698402909980532];

export interface Mixing {
  /** The share of the tracers that have changed their bin. */
  moved: number;
  /** χ² for each bin, of the counts afterwards against those before. Chance alone makes it under one. */
  unevenness: number;
  /** The tracers in the bins along the walls, over those that were there before. */
  atWalls: number;
}

/** Stirs a unit box with a hole in it by its sliding lid, for the time in which that goes 20 widths. */
export function mixingIn(axisymmetric: boolean, count: number): Mixing {
  const keys = { axisymmetric, holes: [pillar(0.4, 0.55, 0.12)], walls: [{ edge: 3, velocity: [1, 0] }] };
  const { setup, system, state } = solvedOnFirstMesh(deviceStudy(WATER_LIKE, rectangle(0, 0, 1, 1), keys));
  const [tracers, power] = [new Tracers(system, state), axisymmetric ? 2 : 1];
  const [width, duration] = [1 / setup.scale.toStudy('length', 1), 20 / setup.scale.toStudy('time', 1)];
  const [before, after] = [0, 1].map(() => Array.from({ length: ENDS.length ** 2 }, () => 0));
  const rankOf = (share: number) => ENDS.findIndex((end) => Math.min(1, share) <= end);
  const binOf = ([x, y]: Pair) => rankOf(x / width) + ENDS.length * rankOf((y / width) ** power);
  let moved = 0;
  for (let n = 0; n < count; n++) {
    const [x, y] = STEPS.map((step) => (0.5 + n * step) % 1);
    const start: Pair = [width * x, width * y ** (1 / power)];
    const tracer = tracers.at(...start);
    if (!tracer) continue;
    tracers.move(tracer, duration);
    const [from, to] = [binOf(start), binOf(tracers.placeOf(tracer))];
    before[from]++;
    after[to]++;
    moved += Number(from !== to);
  }
  const sumOver = (term: (bin: number) => number) => before.reduce((sum, _, bin) => sum + term(bin), 0);
  const isOuter = (bin: number) =>
    [bin % ENDS.length, Math.floor(bin / ENDS.length)].some((rank) => rank === 0 || rank === ENDS.length - 1);
  return {
    moved: moved / sumOver((bin) => before[bin]),
    unevenness: sumOver((bin) => (after[bin] - before[bin]) ** 2 / Math.max(1, before[bin])) / before.length,
    atWalls: sumOver((bin) => (isOuter(bin) ? after[bin] : 0)) / sumOver((bin) => (isOuter(bin) ? before[bin] : 0)),
  };
}

export const tracers: Suite = {
  name: 'device-tracers',
  title: 'Tracers that start uniform stay uniform, and give the exact residence times',
  source:
    'Exact. A flow that is free of divergence keeps volumes, so the mean residence time of a device with no eddy is its volume over the flow rate. In a tube the share that has left by t is 1 − (τ/2t)².',
  sensitivity: { error: 0.02, of: 'the density of tracers at walls, or a residence time', labels: /walls|time/i },
  async *run({ threads }) {
    for (const [axisymmetric, where] of [
      [false, 'a stirred box'],
      [true, 'a stirred drum'],
    ] as const) {
      const { moved, unevenness, atWalls } = mixingIn(axisymmetric, 100_000);
      yield between(`The share that has changed its bin, in ${where}`, { value: moved }, 0.5, Infinity);
      yield errorUnder('  χ² for each bin, which is 1 for tracers that are thrown at random', { value: unevenness }, 1);
      yield near('  Those along the walls, over those that started there', { value: atWalls }, 1, 0.02);
    }
    const summaryOf = async (keys: object) =>
      (await scratchRun(deviceStudy(WATER_LIKE, rectangle(0, 0, 4, 1), { ports: pumped(1), ...keys }), threads))
        .summary;
    const [tube, mean] = [await summaryOf({ axisymmetric: true }), 4 * Math.PI];
    yield near('Time until 1% has left a tube', tube.breakthroughTime, mean / 2 / Math.sqrt(0.99), 0.01);
    yield near('Its median time', tube.medianResidenceTime, mean / Math.SQRT2, 0.01);
    const { meanResidenceTime } = await summaryOf({ holes: [pillar(2, 0.45, 0.2)] });
    yield near('Mean time past a pillar', meanResidenceTime, 4 - Math.PI * 0.2 ** 2, 0.01);
    yield near('Mean time in a square duct, on the grid', (await summaryOf({ span: 1 })).meanResidenceTime, 4, 0.02);
  },
};
