import { expect, test } from 'vitest';
import { velocityArrows } from './arrows.ts';

function lengthAt(speed, wholeSpeed) {
  const values = Float32Array.from({ length: 24 }, (_, n) => (n % 3 === 0 ? speed : 0));
  const velocity = { dimensions: [2, 2, 2], origin: [0.5, 0.5, 0.5], spacing: [1, 1, 1], components: 3, values };
  return velocityArrows(velocity, [2, 2, 2], 0, undefined, wholeSpeed).all[0].vector[0];
}

test('arrows on a given scale grow with the speed, and never pass their neighbours', () => {
  const whole = lengthAt(1);
  expect(lengthAt(1, 4) / whole).toBeCloseTo(1 / 4, 6);
  expect(lengthAt(400, 4) / whole).toBeCloseTo(1, 6);
});
