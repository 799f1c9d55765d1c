/** Where lines and arcs meet. */
import { type Curve, distanceBetween, distanceTo, radiusOf, tangentOf } from '../outline.ts';
import type { Pair } from '../plane.ts';

const along = ([x, y]: Pair, [u, v]: Pair, distance: number): Pair => [x + distance * u, y + distance * v];

function ofLines(a: Curve, b: Curve): Pair[] {
  const [[u, v], [p, q]] = [tangentOf(a, 0), tangentOf(b, 0)];
  const sine = u * q - v * p;
  if (Math.abs(sine) < 1e-12) return [];
  const [x, y] = along(a.from, [u, v], ((b.from[0] - a.from[0]) * q - (b.from[1] - a.from[1]) * p) / sine);
  // A point on a line that runs along an axis stays exactly on it.
  return [[p === 0 ? b.from[0] : x, q === 0 ? b.from[1] : y]];
}

/** The ends of a chord, or its middle where the two curves only touch: `depth` is how far they overlap. */
function chord(middle: Pair, heading: Pair, halfSquared: number, depth: number, tolerance: number): Pair[] {
  if (depth <= tolerance) return depth < -tolerance ? [] : [middle];
  return [-1, 1].map((side) => along(middle, heading, side * Math.sqrt(halfSquared)));
}

function ofLineAndCircle(line: Curve, centre: Pair, radius: number, tolerance: number): Pair[] {
  const heading = tangentOf(line, 0);
  const foot = along(
    line.from,
    heading,
    (centre[0] - line.from[0]) * heading[0] + (centre[1] - line.from[1]) * heading[1],
  );
  const height = distanceBetween(foot, centre);
  return chord(foot, heading, radius ** 2 - height ** 2, radius - height, tolerance);
}

function ofCircles(first: Pair, a: number, second: Pair, b: number, tolerance: number): Pair[] {
  const apart = distanceBetween(first, second);
  if (apart <= tolerance) return [];
  const [[u, v], reach] = [tangentOf({ from: first, to: second }, 0), (apart ** 2 + a ** 2 - b ** 2) / (2 * apart)];
  const depth = Math.min(a + b - apart, apart - Math.abs(a - b));
  return chord(along(first, [u, v], reach), [-v, u], a ** 2 - reach ** 2, depth, tolerance);
}

/** Of the endless lines and whole circles that the two are parts of. */
export function meetingsOfWholes(a: Curve, b: Curve, tolerance: number): Pair[] {
  if (a.arc && b.arc) return ofCircles(a.arc.centre, radiusOf(a), b.arc.centre, radiusOf(b), tolerance);
  if (a.arc) return ofLineAndCircle(b, a.arc.centre, radiusOf(a), tolerance);
  return b.arc ? ofLineAndCircle(a, b.arc.centre, radiusOf(b), tolerance) : ofLines(a, b);
}

/** Where they cross or touch, and where a stretch that they share ends. A point may be given twice. */
export const meetingsOf = (a: Curve, b: Curve, tolerance: number): Pair[] =>
  [a.from, a.to, b.from, b.to, ...meetingsOfWholes(a, b, tolerance)].filter(
    (point) => distanceTo(a, ...point) <= 2 * tolerance && distanceTo(b, ...point) <= 2 * tolerance,
  );
