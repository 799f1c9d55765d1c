import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { backend } from '../../kernels/backend.ts';
import { twins } from '../../kernels/twins.ts';
import { RandomStream } from '../../numerics/random-stream.ts';
import { Contacts } from './contacts.ts';

test.each([backend().kernels, twins])(
  'the $name contacts hold every pair within range, at any strain and as the beads move',
  async (kernels) => {
    const setups = fc.record({ periodic: fc.boolean(), strain: fc.constantFrom(0, 0.3, -41.7), seed: fc.nat() });
    const complete = fc.property(setups, ({ periodic, strain: start, seed }) => {
      const [size, random] = [[5, 3, 4], new RandomStream(seed, 0, 0)];
      const positions = Float64Array.from({ length: 90 }, () => (periodic ? 30 : 2) * random.gaussian());
      const surroundings = { periods: periodic ? size : [0, 0, 0], skin: 0.6 };
      const contacts = new Contacts(positions, new Float64Array(90), { range: 1.4 }, surroundings, kernels);
      const turn = periodic ? 0.04 : 0;
      for (let step = 0, strain = periodic ? start : 0; step < 12; step++, strain += turn) {
        contacts.update(strain);
        const apart = (a, b, [x, y, z]) =>
          [x + strain * y, y, z].map((shift, axis) => positions[b + axis] - positions[a + axis] + shift);
        const [listed, nearest] = [[], []];
        contacts.forEach((_first, _second, x, y, z) => listed.push(Math.hypot(x, y, z)));
        for (let a = 0; a < 90; a += 3) {
          for (let b = a + 3; b < 90; b += 3) {
            const shift = [0, 0, 0];
            for (const axis of periodic ? [1, 0, 2] : [])
              shift[axis] = -size[axis] * Math.round(apart(a, b, shift)[axis] / size[axis]);
            nearest.push(Math.hypot(...apart(a, b, shift)));
          }
        }
        const within = nearest.filter((distance) => distance < 1.4).sort((x, y) => x - y);
        expect(listed.sort((x, y) => x - y)).toEqual(within.map((distance) => expect.closeTo(distance, 10)));
        for (let at = 0; at < 90; at++)
          positions[at] += 0.03 * random.gaussian() + (at % 3 === 0 ? turn * positions[at + 1] : 0);
      }
    });
    await fc.assert(complete, { seed: 1, numRuns: 12 });
  },
);
