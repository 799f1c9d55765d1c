import { expect, test } from 'vitest';
import { RandomStream } from '../random-stream.ts';
import { ControlledDisplacements } from './controlled-displacements.ts';
import { Displacements } from './displacements.ts';

const [POINTS, STEPS, LAG] = [2, 3000, 12];

/** Each kick is a unit Gaussian, and a cage takes a fifth of it back in the next step. So D = 0.8²/2. */
function diffusivities(seed) {
  const random = new RandomStream(seed, 0, 0);
  const [plain, controlled] = [Displacements, ControlledDisplacements].map((Kind) => new Kind(POINTS, 1, 0, STEPS));
  const [places, kicks] = [new Float64Array(3 * POINTS).fill(1e3), new Float64Array(3 * POINTS)];
  for (let step = 0; step <= STEPS; step++) {
    for (let at = 0; at < places.length; at++) places[at] += -0.2 * kicks[at] + (kicks[at] = random.gaussian());
    controlled.follow(places, kicks);
    for (const each of [plain, controlled]) each.record(step, places);
  }
  return [plain, controlled].map((each) => each.diffusivity(LAG, [0, 1, 2], []));
}

const rms = (values) => Math.hypot(...values) / Math.sqrt(values.length);

test('the control leaves the diffusivity unbiased, with less scatter, which its error bar matches', () => {
  const runs = Array.from({ length: 40 }, (_, seed) => diffusivities(seed));
  const [plain, controlled] = [0, 1].map((n) => runs.map((run) => run[n].value - 0.32));
  expect(Math.abs(controlled.reduce((sum, miss) => sum + miss) / 40)).toBeLessThan(
    (3 * rms(controlled)) / Math.sqrt(40),
  );
  expect(rms(controlled)).toBeLessThan(0.7 * rms(plain));
  // The scatter of 40 runs is itself known to 11%.
  expect(rms(runs.map((run) => run[1].error))).toBeWithin(rms(controlled), 0.33);
});
