import { expect, test } from 'vitest';
import { contourLevels, contoursOf } from './contours.ts';

function sheet(n, valueAt) {
  const place = (index) => (index + 0.5) / n;
  const values = Float32Array.from({ length: n * n }, (_, at) => valueAt(place(at % n), place(Math.floor(at / n))));
  return { counts: [n, n], origin: [0.5 / n, 0.5 / n], spacing: [1 / n, 1 / n], values };
}
const piecesOf = ({ pieces }) => Array.from({ length: pieces.length / 4 }, (_, n) => pieces.slice(4 * n, 4 * n + 4));
const lengthOf = (contour) => piecesOf(contour).reduce((sum, [a, b, c, d]) => sum + Math.hypot(c - a, d - b), 0);

test('levels are whole multiples of the interval, and too many are refused', () => {
  expect(contourLevels({ low: -3, high: 5 }, 2)).toEqual([-2, 0, 2, 4]);
  expect(contourLevels({ low: 0.2, high: 0.8 }, 1)).toEqual([]);
  expect(contourLevels({ low: 0, high: 1 }, 1e-300)).toBeUndefined();
});

test('the contours of the distance from a point are circles of length 2πr', () => {
  const contours = contoursOf(
    sheet(64, (u, v) => Math.hypot(u - 0.5, v - 0.5)),
    [0.2, 0.4, 5],
  );
  expect(contours.map(({ level }) => level)).toEqual([0.2, 0.4]);
  for (const contour of contours) expect(lengthOf(contour) / (2 * Math.PI * contour.level)).toBeCloseTo(1, 2);
});

test('a contour stops at the last fluid point before a solid', () => {
  const [contour] = contoursOf(
    sheet(10, (u, v) => (v > 0.5 ? NaN : u)),
    [0.3],
  );
  expect(lengthOf(contour)).toBeCloseTo(0.45 - 0.05, 6);
  for (const [u] of piecesOf(contour)) expect(u).toBeCloseTo(0.3, 6);
});

test.each([0.01, -0.01])('in a saddle cell each branch of uv = %d keeps to its quadrant', (level) => {
  const [contour] = contoursOf(
    sheet(2, (u, v) => (u - 0.5) * (v - 0.5)),
    [level],
  );
  const quadrants = piecesOf(contour).map((piece) => piece.map((place) => Math.sign(place - 0.5)));
  expect(quadrants).toHaveLength(2);
  for (const [a, b, c, d] of quadrants) expect([a, b]).toEqual([c, d]);
});
