import { expect, test } from 'vitest';
import { chainGeometry } from './chain-geometry.ts';

const scene = { size: [8, 4, 4], periodic: [true, false, true] };
const dumbbells = (count) => ({ count, beads: 2, beadRadius: 0.1, bonds: [[0, 1]] });
const inCells = (values) => [...values].map((value) => 8 * value);

test('each chain is shifted whole, by its own centre, along periodic axes only', () => {
  const positions = Float32Array.of(23, 5, -1, 27, 5, -2, -3, 1, 1, -1, 2, 1);
  const { beads, bondMiddles, bondVectors } = chainGeometry(positions, scene, dumbbells(2));
  expect(inCells(beads)).toEqual([-1, 5, 3, 3, 5, 2, 5, 1, 1, 7, 2, 1]);
  expect(inCells(bondMiddles)).toEqual([1, 5, 2.5, 6, 1.5, 1]);
  expect(inCells(bondVectors)).toEqual([4, 0, -1, 2, 1, 0]);
});

test('broken positions are refused', () => {
  expect(() => chainGeometry(new Float32Array(3), scene, dumbbells(1))).toThrow('3 coordinates where 6');
  expect(() => chainGeometry(new Float32Array(6).fill(NaN), scene, dumbbells(1))).toThrow('not finite');
});
