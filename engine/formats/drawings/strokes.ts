/** What a drawing holds, whatever its format: lines and circular arcs on layers. */
import { unreadable } from '../../study/unreadable.ts';

export type Point = [number, number];

export interface Segment {
  from: Point;
  to: Point;
  /** Through which it turns, anticlockwise and by less than a whole turn. Zero for a line. */
  angle: number;
}

/** Segments that were drawn as one, each from the end of the last. */
export interface Stroke {
  layer: string;
  segments: Segment[];
}

export interface Sheet {
  strokes: Stroke[];
  /** In metres: what 1 stands for, if the file says. */
  unit?: number;
  /** What was left out or changed. */
  notes: string[];
}

/** x′ = a x + c y + e and y′ = b x + d y + f, as a, b, c, d, e and f. */
export type Affine = number[];

export const IDENTITY: Affine = [1, 0, 0, 1, 0, 0];

export const mapped = ([a, b, c, d, e, f]: Affine, [x, y]: Point): Point => [a * x + c * y + e, b * x + d * y + f];

/** The last of them acts first. */
export const composed = (...maps: Affine[]): Affine =>
  maps.reduce((outer, [a, b, c, d, e, f]) => {
    const linear = [...outer.slice(0, 4), 0, 0];
    return [...mapped(linear, [a, b]), ...mapped(linear, [c, d]), ...mapped(outer, [e, f])];
  }, IDENTITY);

export const shifting = (x: number, y: number): Affine => [1, 0, 0, 1, x, y];
export const scaling = (x: number, y: number): Affine => [x, 0, 0, y, 0, 0];
export const turning = (angle: number): Affine => [
  Math.cos(angle),
  Math.sin(angle),
  -Math.sin(angle),
  Math.cos(angle),
  0,
  0,
];

/** A share of the way along. */
export function pointOnArc({ from, to, angle }: Segment, share: number): Point {
  const [reach, turn] = [
    angle === 0 ? share : Math.sin((share * angle) / 2) / Math.sin(angle / 2),
    ((share - 1) * angle) / 2,
  ];
  const [x, y] = mapped(turning(turn), [to[0] - from[0], to[1] - from[1]]);
  return [from[0] + reach * x, from[1] + reach * y];
}

/** Of the arc from a through b to c. */
function angleThrough(a: Point, b: Point, c: Point): number {
  const [u, v, p, q] = [b[0] - a[0], b[1] - a[1], c[0] - b[0], c[1] - b[1]];
  return 2 * Math.atan2(u * q - v * p, u * p + v * q);
}

/** Of a curve's extent: how far its arcs may stray from it. That takes a quarter circle that is drawn as a Bézier curve for one. */
const FIT = 2.5e-4;
/** In radians. An arc of a free curve turns no farther, and a flatter one is a line. */
const [WIDEST, FLATTEST] = [1.7, 1e-6];
const DEEPEST = 10;

function arcsAlong(
  curve: (share: number) => Point,
  first: number,
  last: number,
  tolerance: number,
  depth = 0,
): Segment[] {
  const at = (share: number) => curve(first + share * (last - first));
  const [from, to] = [at(0), at(1)];
  const angle = angleThrough(from, at(0.5), to);
  const chord = Math.hypot(to[0] - from[0], to[1] - from[1]);
  // A point is on the arc where it sees the chord under the arc's own angle.
  const strayOf = (point: Point) =>
    (Math.abs(Math.sin((angleThrough(from, point, to) - angle) / 2)) *
      Math.hypot(point[0] - from[0], point[1] - from[1]) *
      Math.hypot(point[0] - to[0], point[1] - to[1])) /
    chord;
  const fits =
    Math.abs(angle) < WIDEST && [0.1, 0.25, 0.4, 0.6, 0.75, 0.9].every((share) => strayOf(at(share)) <= tolerance);
  if (fits || depth === DEEPEST) return [{ from, to, angle: fits && Math.abs(angle) > FLATTEST ? angle : 0 }];
  const middle = (first + last) / 2;
  return [
    ...arcsAlong(curve, first, middle, tolerance, depth + 1),
    ...arcsAlong(curve, middle, last, tolerance, depth + 1),
  ];
}

const MOST_SEGMENTS = 500_000;

/** Collects the strokes of a file, each under the map from its own coordinates to the sheet's. */
export class Pen {
  readonly strokes: Stroke[] = [];
  private map = IDENTITY;
  private count = 0;

  begin(layer: string, map: Affine): void {
    this.map = map;
    this.strokes.push({ layer, segments: [] });
    this.spend();
  }

  /** A few lines of a file can repeat each other without end. */
  spend(): void {
    if (this.count++ > MOST_SEGMENTS)
      unreadable(`It has over ${MOST_SEGMENTS} pieces. Save the device alone in a file of its own.`);
  }

  private add(segment: Segment): void {
    const { from, to, angle } = segment;
    if (![...from, ...to, angle].every((value) => Math.abs(value) < 1e30))
      unreadable('One of its coordinates is missing, or is no number. Save it again.');
    this.spend();
    if (from[0] !== to[0] || from[1] !== to[1]) this.strokes[this.strokes.length - 1].segments.push(segment);
  }

  segment(from: Point, to: Point, angle = 0): void {
    const [a, b, c, d] = this.map;
    const sense = Math.sign(a * d - b * c);
    const keepsCircles = Math.hypot(a - sense * d, b + sense * c) <= 1e-9 * Math.hypot(a, b);
    if (angle === 0 || keepsCircles)
      this.add({ from: mapped(this.map, from), to: mapped(this.map, to), angle: sense * angle + 0 });
    else this.curve((share) => pointOnArc({ from, to, angle }, share));
  }

  /** From one angle on to another, about a centre. */
  arc([x, y]: Point, radius: number, start: number, turn: number): void {
    const [at, pieces] = [
      (angle: number): Point => [x + radius * Math.cos(angle), y + radius * Math.sin(angle)],
      Math.abs(turn) > 4 ? 2 : 1,
    ];
    for (let n = 0; n < pieces; n++)
      this.segment(at(start + (n * turn) / pieces), at(start + ((n + 1) * turn) / pieces), turn / pieces);
  }

  /** Any smooth one, by the share of the way along it. It becomes arcs. */
  curve(pointAt: (share: number) => Point): void {
    const onSheet = (share: number) => mapped(this.map, pointAt(share));
    const [start, ...others] = [0, 0.25, 0.5, 0.75, 1].map(onSheet);
    const extent = Math.max(...others.map(([x, y]) => Math.hypot(x - start[0], y - start[1])));
    if (extent === 0) return;
    for (const segment of Number.isFinite(extent)
      ? arcsAlong(onSheet, 0, 1, FIT * extent)
      : [{ from: start, to: start, angle: NaN }])
      this.add(segment);
  }
}

/** "3 HATCH and 1 TEXT", from the kind of each. */
export function tally(kinds: string[]): string {
  const counts = new Map<string, number>();
  for (const kind of kinds) counts.set(kind, (counts.get(kind) ?? 0) + 1);
  return new Intl.ListFormat('en-GB').format(
    [...counts].slice(0, 8).map(([kind, count]) => `${count} ${kind.slice(0, 30)}`),
  );
}
