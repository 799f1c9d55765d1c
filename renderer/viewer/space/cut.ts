/** Planes through the box at any angle, and the pixels that show them. */
import { type Axis, axesWithin, type Pair, pairOf, type Plane } from '../../../engine/physics/geometry/plane.ts';
import type { Vector } from '../../../engine/study/run-record.ts';
import { cornersOf } from './box.ts';
import type { Space } from './space.ts';
import { axisVector, between, cross, dot, moved, unit } from './vectors.ts';

export interface Rectangle {
  low: Pair;
  high: Pair;
}

/** Its point (u, v) is `origin` + u `across` + v `up`. Its rectangle holds all of it that is in the box. */
export interface Cut extends Rectangle {
  origin: Vector;
  across: Vector;
  up: Vector;
  normal: Vector;
}

/** A rectangle of a cut, in pixels. */
export interface Raster extends Rectangle {
  width: number;
  height: number;
}

/** Undefined for an oblique direction. */
export const axisAlong = (direction: Vector): Axis | undefined =>
  ([0, 1, 2] as const).find((axis) => direction.every((part, other) => (other === axis) === (part !== 0)));

export const pointOn = ({ origin, across, up }: Cut, u: number, v: number): Vector =>
  moved(moved(origin, u, across), v, up);

/** Of the nearest point of the cut. */
export function placeOn({ origin, across, up }: Pick<Cut, 'origin' | 'across' | 'up'>, point: Vector): Pair {
  const relative = between(origin, point);
  return [dot(relative, across), dot(relative, up)];
}

/** Across an axis, u and v are the coordinates along the other two. */
export function cutThrough(point: Vector, direction: Vector, size: Vector): Cut {
  const axis = axisAlong(direction);
  const normal = axis === undefined ? unit(direction) : axisVector(axis);
  const level = axis === undefined ? unit(cross([0, 1, 0], normal)) : normal;
  const [across, up] = axis === undefined ? [level, cross(normal, level)] : axesWithin(axis).map(axisVector);
  const origin = moved([0, 0, 0], dot(point, normal), normal);
  const places = cornersOf(size).map((corner) => placeOn({ origin, across, up }, corner));
  const [low, high] = [Math.min, Math.max].map((end) => pairOf((side) => end(...places.map((place) => place[side]))));
  return { origin, across, up, normal, low, high };
}

export const cutOf = ({ axis, coordinate }: Plane, size: Vector): Cut =>
  cutThrough([coordinate, coordinate, coordinate], axisVector(axis), size);

/** Undefined for an oblique cut. */
export function planeOf({ normal, origin }: Cut): Plane | undefined {
  const axis = axisAlong(normal);
  return axis === undefined ? undefined : { axis, coordinate: origin[axis] };
}

export const pixelSides = ({ low, high, width, height }: Raster): Pair => [
  (high[0] - low[0]) / width,
  (high[1] - low[1]) / height,
];

/** About so many points, evenly over a cut or else through the box, and the distance between them. */
function evenPoints(size: Vector, cut: Cut | undefined, wanted: number): { points: Vector[]; pitch: number } {
  const [low, sides] = cut ? [cut.low, pairOf((side) => cut.high[side] - cut.low[side])] : [[0, 0, 0], size];
  const pitch = (sides.reduce((product, side) => product * side) / wanted) ** (1 / sides.length);
  const [us, vs, ws] = sides.map((side, n) => {
    const count = Math.min(Math.round(wanted), Math.max(1, Math.round(side / pitch)));
    return Array.from({ length: count }, (_, index) => low[n] + ((index + 0.5) * side) / count);
  });
  const points = us.flatMap((u) => vs.flatMap((v) => (cut ? [pointOn(cut, u, v)] : ws.map((w): Vector => [u, v, w]))));
  return { points, pitch };
}

/** The same, but about so many of them are in the fluid, unless that is only a sliver. */
export function pointsInFluid({ scene, isFluid }: Space, cut: Cut | undefined, wanted: number) {
  const { points, pitch } = evenPoints(scene.size, cut, wanted / Math.max(0.1, fluidShare({ scene, isFluid }, cut)));
  return { points: points.filter(isFluid), pitch };
}

export function fluidShare({ scene, isFluid }: Pick<Space, 'scene' | 'isFluid'>, cut: Cut | undefined): number {
  const { points } = evenPoints(scene.size, cut, 1000);
  return points.filter(isFluid).length / points.length;
}
