/** The points through which a formula is drawn: as many as its shape needs, over the part of the axis that is seen. */
import type { AxisScale, Interval } from './axis-scale.ts';
import type { Theory } from './chart.ts';

const EVEN_STEPS = 400;
const MOST_HALVINGS = 5;
/** How far a chord may stray from the curve, as a share of the plot's height. */
const TOLERANCE = 1e-3;
/** Beyond this, the dashes of neighbouring waves line up into a pattern that is not in the formula. */
const MOST_DASHED_TURNS = 60;

/** `across` and `up` are plot coordinates. `up` is NaN where the value has no place on the axis. */
interface Point {
  across: number;
  up: number;
  x: number;
  y: number;
}

interface Samples {
  x: number[];
  /** NaN at a pole, so that no line joins its two sides. */
  y: number[];
  /** Whether the formula turns more often than the points can follow. They then fill the band that it sweeps. */
  tooFast: boolean;
  dense: boolean;
}

/** Lehmer's generator, from 0 to 1. Even steps would find some wave at the same phase every time. */
function unevenShares(): () => number {
  let state = 1;
  return () => (state = (state * 48_271) % 2_147_483_647) / 2_147_483_647;
}

function turnsOf(points: Point[], least: number): number {
  const rises = points.slice(1).map(({ up }, n) => up - points[n].up);
  const signs = rises.filter((rise) => Math.abs(rise) > least).map(Math.sign);
  return signs.filter((sign, n) => n > 0 && sign !== signs[n - 1]).length;
}

/** Whether the curve gets from one side of `level` to the other by way of infinity. */
function leaps(from: Point, to: Point, level: number, pointAt: (across: number) => Point): boolean {
  const distance = ({ up }: Point) => Math.abs(up - level);
  if (!((from.up - level) * (to.up - level) < 0)) return false;
  let [near, far] = [from, to];
  // Halving the bracket takes its ends towards the level at a crossing, and ever further from it at a pole.
  for (let halving = 0; halving < 12; halving++) {
    const middle = pointAt((near.across + far.across) / 2);
    if (Number.isNaN(middle.up)) return true;
    const isNear = middle.up > level === from.up > level;
    if (distance(middle) < distance(isNear ? near : far)) return false;
    if (isNear) near = middle;
    else far = middle;
  }
  return true;
}

/** `seen` is in plot coordinates. */
export function sampleTheory(
  { at }: Theory,
  scales: Record<'x' | 'y', AxisScale>,
  seen: Record<'x' | 'y', Interval>,
): Samples {
  const [[left, right], [bottom, top]] = [seen.x, seen.y];
  const [height, level] = [top - bottom, (bottom + top) / 2];
  const nextShare = unevenShares();
  function pointAt(across: number): Point {
    const x = scales.x.fromPlot(across);
    const y = at(x);
    return { across, up: scales.y.toPlot(y) ?? NaN, x, y };
  }
  function liesOnChord({ across, up }: Point, from: Point, to: Point): boolean {
    const chord = from.up + ((to.up - from.up) * (across - from.across)) / (to.across - from.across);
    const allowed = TOLERANCE * Math.max(height, Math.abs(up - level));
    return Math.abs(up - chord) <= allowed || [from.up, up, to.up].every(Number.isNaN);
  }

  const kept: Point[] = [];
  const add = (point: Point) => void kept.push(point);
  let tooFast = false;
  /** Adds the points after `from`, up to `to`. */
  function follow(from: Point, to: Point, halvings: number): void {
    const width = to.across - from.across;
    const trials = [0, 1, 2].map((third) => pointAt(from.across + (width * (third + nextShare())) / 3));
    if (trials.every((trial) => liesOnChord(trial, from, to))) return add(to);
    if (halvings < MOST_HALVINGS) {
      const middle = pointAt(from.across + width / 2);
      follow(from, middle, halvings + 1);
      return follow(middle, to, halvings + 1);
    }
    const points = [from, ...trials, to];
    const poles = points.map((point, n) => n > 0 && leaps(points[n - 1], point, level, pointAt));
    tooFast ||= !poles.includes(true) && turnsOf(points, TOLERANCE * height) > 1;
    for (let n = 1; n < points.length; n++) {
      if (poles[n]) add({ ...pointAt((points[n - 1].across + points[n].across) / 2), up: NaN, y: NaN });
      add(points[n]);
    }
  }

  const even = Array.from({ length: EVEN_STEPS + 1 }, (_, n) => pointAt(left + ((right - left) * n) / EVEN_STEPS));
  add(even[0]);
  for (let n = 1; n < even.length; n++) follow(even[n - 1], even[n], 0);
  const dense = turnsOf(kept, TOLERANCE * height) > MOST_DASHED_TURNS;
  return { x: kept.map(({ x }) => x), y: kept.map(({ y }) => y), tooFast, dense };
}
