/**
 * Tracers in a steady flow. Each element is cut into small triangles, in which the stream function is taken as linear. A tracer
 * then crosses each on a straight line of constant ψ, in a time that is known exactly, and no volume of tracers ever changes.
 */
import { ElementPoint, type Mesh } from '../../../../physics/geometry/meshing/element.ts';
import { Locator } from '../../../../physics/geometry/meshing/locator.ts';
import type { Pair } from '../../../../physics/geometry/plane.ts';
import type { Stay } from '../../results/residence.ts';
import type { System } from '../equations/system.ts';
import { CUBIC, cubicShapes, streamFunctionOf } from './stream-function.ts';

/** The parts of a side. */
const CUTS = 6;
const RELEASED = 3000;

/** The corners of the small triangles, as so many parts of each linear shape function. */
const POINTS = Array.from({ length: (CUTS + 1) ** 2 }, (_, n) => [n % (CUTS + 1), Math.floor(n / (CUTS + 1))])
  .filter(([i, j]) => i + j <= CUTS)
  .map(([i, j]) => [CUTS - i - j, i, j]);
const pointAt = (i: number, j: number): number => POINTS.findIndex((point) => point[1] === i && point[2] === j);
const CELLS = POINTS.flatMap(([rest, i, j]) =>
  [
    [pointAt(i, j), pointAt(i + 1, j), pointAt(i, j + 1)],
    [pointAt(i + 1, j), pointAt(i + 1, j + 1), pointAt(i, j + 1)],
  ].slice(0, rest),
);
const SHAPES = POINTS.map((point) => cubicShapes(point.map((parts) => parts / CUTS)));
const cellWith = (from: number, to: number): number =>
  CELLS.findIndex((cell) => cell.some((point, n) => point === from && cell[(n + 1) % 3] === to));
/** The points along each side of the element, from its start; and the cell on each of their pieces. */
const RIMS = [0, 1, 2].map((side) =>
  Array.from({ length: CUTS + 1 }, (_, k) =>
    POINTS.findIndex((point) => point[side] === CUTS - k && point[(side + 1) % 3] === k),
  ),
);
const RIM_CELLS = RIMS.map((rim) => rim.slice(1).map((to, k) => cellWith(rim[k], to)));
/** Beyond each side of a cell: another, or else a piece of a side of the element. */
const BEYOND = CELLS.map((cell) =>
  cell.map((from, n) => {
    const to = cell[(n + 1) % 3];
    const side = RIMS.findIndex((rim) => rim.includes(from) && rim.includes(to));
    return { cell: cellWith(to, from), side, piece: RIMS[side]?.indexOf(from) };
  }),
);

export interface Tracer {
  element: number;
  cell: number;
  /** Its ψ, and the time since it entered the cell. */
  level: number;
  spent: number;
}

/** Where a tracer enters its cell and leaves it, by which side, and the time between. */
interface Chord {
  from: Pair;
  to: Pair;
  exit: number;
  time: number;
}

/** Twice the area of a cell in the plane of two of ψ, x and y. */
function crossIn(values: Float64Array, cell: number, i: number, j: number): number {
  const a = 3 * CELLS[cell][0];
  const b = 3 * CELLS[cell][1];
  const c = 3 * CELLS[cell][2];
  return (
    (values[b + i] - values[a + i]) * (values[c + j] - values[a + j]) -
    (values[c + i] - values[a + i]) * (values[b + j] - values[a + j])
  );
}

export class Tracers {
  private readonly system: System;
  private readonly mesh: Mesh;
  private readonly stream: Float64Array;
  private readonly point = new ElementPoint();
  private readonly chord: Chord = { from: [0, 0], to: [0, 0], exit: -1, time: 0 };
  private locator?: Locator;
  /** ψ, x and y at the points of the elements that have been visited of late. */
  private readonly visited = new Map<number, Float64Array>();

  constructor(system: System, state: Float64Array) {
    this.system = system;
    this.mesh = system.mesh;
    this.stream = streamFunctionOf(system, state);
  }

  private valuesIn(element: number): Float64Array {
    const known = this.visited.get(element);
    if (known) return known;
    const [values, own] = [
      new Float64Array(3 * POINTS.length),
      this.stream.subarray(CUBIC * element, CUBIC * (element + 1)),
    ];
    for (const [n, [, i, j]] of POINTS.entries()) {
      const { x, y } = this.point.moveTo(this.mesh, element, i / CUTS, j / CUTS);
      values.set([SHAPES[n].reduce((sum, shape, k) => sum + shape * own[k], 0), x, y], 3 * n);
    }
    // The two elements of a side must agree on it to the last bit, and a wall must be level.
    for (const [side, rim] of RIMS.entries()) {
      const isForwards = this.mesh.elements[6 * element + side] < this.mesh.elements[6 * element + ((side + 1) % 3)];
      const four = [side, 3 + 2 * side, 4 + 2 * side, (side + 1) % 3].map((n) => own[n]);
      const [a, b, c, d] = isForwards ? four : four.toReversed();
      for (let k = 0; k <= CUTS; k++) {
        const shapes = SHAPES[RIMS[0][k]];
        values[3 * rim[isForwards ? k : CUTS - k]] =
          k === CUTS ? d : a + shapes[3] * (b - a) + shapes[4] * (c - a) + shapes[1] * (d - a);
      }
    }
    if (this.visited.size > 20_000) this.visited.clear();
    this.visited.set(element, values);
    return values;
  }

  /** It is overwritten by the next. Undefined where the fluid is at rest. */
  private chordOf({ element, cell, level }: Tracer): Chord | undefined {
    const values = this.valuesIn(element);
    const { chord } = this;
    const { from, to } = chord;
    chord.exit = -1;
    for (let n = 0; n < 3; n++) {
      const start = 3 * CELLS[cell][n];
      const end = 3 * CELLS[cell][(n + 1) % 3];
      if (values[start] > level === values[end] > level) continue;
      const share = (level - values[start]) / (values[end] - values[start]);
      const place = values[end] > level ? to : from;
      place[0] = values[start + 1] + share * (values[end + 1] - values[start + 1]);
      place[1] = values[start + 2] + share * (values[end + 2] - values[start + 2]);
      if (place === to) chord.exit = n;
    }
    if (chord.exit < 0) return undefined;
    const girth = this.system.problem.axisymmetric ? Math.PI * (from[1] + to[1]) : 1;
    const slopeSquared =
      (crossIn(values, cell, 0, 1) ** 2 + crossIn(values, cell, 0, 2) ** 2) / crossIn(values, cell, 1, 2) ** 2;
    chord.time = girth * Math.sqrt(((to[0] - from[0]) ** 2 + (to[1] - from[1]) ** 2) / slopeSquared);
    return chord;
  }

  /** Undefined outside the fluid. */
  at(x: number, y: number): Tracer | undefined {
    const place = (this.locator ??= new Locator(this.mesh)).find(x, y);
    if (!place) return undefined;
    const values = this.valuesIn(place.element);
    const weightsIn = (cell: number[]) =>
      cell.map((_, n) => {
        const [p, q] = [1, 2].map((step) => 3 * cell[(n + step) % 3]);
        return (values[p + 1] - x) * (values[q + 2] - y) - (values[q + 1] - x) * (values[p + 2] - y);
      });
    const depths = CELLS.map((cell) => Math.min(...weightsIn(cell)));
    const cell = depths.indexOf(Math.max(...depths));
    const weights = weightsIn(CELLS[cell]).map((weight) => Math.max(0, weight));
    const level =
      weights.reduce((sum, weight, n) => sum + weight * values[3 * CELLS[cell][n]], 0) /
      (weights[0] + weights[1] + weights[2]);
    const tracer = { element: place.element, cell, level, spent: 0 };
    const chord = this.chordOf(tracer);
    if (chord)
      tracer.spent =
        chord.time *
        Math.min(
          1,
          Math.hypot(x - chord.from[0], y - chord.from[1]) /
            Math.hypot(chord.to[0] - chord.from[0], chord.to[1] - chord.from[1]) || 0,
        );
    return tracer;
  }

  placeOf(tracer: Tracer): Pair {
    const [chord, values] = [this.chordOf(tracer), this.valuesIn(tracer.element)];
    const corner = 3 * CELLS[tracer.cell][0];
    if (!chord?.time) return [values[corner + 1], values[corner + 2]];
    const { from, to, time } = chord;
    return [from[0] + (tracer.spent / time) * (to[0] - from[0]), from[1] + (tracer.spent / time) * (to[1] - from[1])];
  }

  /** Moves it for a time, or until it leaves by a port. Returns how long that took. */
  move(tracer: Tracer, duration: number): number {
    const { neighbours } = this.system.unknowns;
    for (let time = -tracer.spent; ;) {
      const chord = this.chordOf(tracer);
      if (!chord || time + chord.time >= duration) {
        tracer.spent = duration - time;
        return duration;
      }
      time += chord.time;
      const { cell, side, piece } = BEYOND[tracer.cell][chord.exit];
      tracer.cell = cell;
      if (cell >= 0) continue;
      const [next, middle] = [neighbours[3 * tracer.element + side], this.mesh.elements[6 * tracer.element + 3 + side]];
      if (next < 0) return time;
      tracer.cell = RIM_CELLS[this.mesh.elements.indexOf(middle, 6 * next) - 6 * next - 3][CUTS - 1 - piece];
      tracer.element = next;
    }
  }

  /** Of tracers that are spread evenly over the ports, each with the flow that it stands for. */
  stays(): Stay[] {
    const pieces = this.system.unknowns.sidesOn('port').flatMap((side) => {
      const [element, rim] = [Math.floor(side / 3), RIMS[side % 3]];
      const values = this.valuesIn(element);
      return RIM_CELLS[side % 3].map((cell, k) => ({
        element,
        cell,
        low: values[3 * rim[k + 1]],
        flow: values[3 * rim[k]] - values[3 * rim[k + 1]],
      }));
    });
    const entering = pieces.filter(({ flow }) => flow > 0);
    const count = Math.ceil(RELEASED / entering.length);
    return entering.flatMap(({ element, cell, low, flow }) =>
      Array.from({ length: count }, (_, n) => ({
        flow: flow / count,
        time: this.move({ element, cell, level: low + (flow * (n + 0.5)) / count, spent: 0 }, Infinity),
      })).filter(({ time }) => time < Infinity),
    );
  }
}
