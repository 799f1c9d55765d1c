/** An axisymmetric scene, turned about its axis into three dimensions. */
import { type Drawing, type ProfilePoint, revolved } from '../../../engine/physics/geometry/drawing.ts';
import { pointsAlong } from '../../../engine/physics/geometry/outline.ts';
import type { Shape } from '../../../engine/physics/geometry/shape.ts';
import type { KnownRecord } from '../../../engine/physics/geometry/shapes.ts';
import type { RimCurve } from '../../../engine/physics/geometry/shapes/device.ts';
import { sphere } from '../../../engine/physics/geometry/shapes/sphere.ts';
import type { Scene, Vector } from '../../../engine/study/run-record.ts';

const TURNS = 48;

export const revolvedScene = ({ size: [length, width], ...scene }: Scene): Scene => ({
  ...scene,
  size: [length, width, width],
  periodic: [scene.periodic[0], false, false],
  planar: false,
  cells: undefined,
});

/** The fluid is on a curve's left. */
function profileOf(curve: RimCurve, axisAt: number): ProfilePoint[] {
  const { from, to, arc } = curve;
  return [...pointsAlong(curve, 0.13), to].map(([x, y]) => {
    const left = arc
      ? [arc.centre[0] - x, arc.centre[1] - y].map((part) => part * Math.sign(arc.angle))
      : [from[1] - to[1], to[0] - from[0]];
    return [x, y - axisAt, left[0] / Math.hypot(...left), left[1] / Math.hypot(...left)];
  });
}

function drawingOf(curves: RimCurve[], axisAt: number): Drawing {
  const profiles = curves
    .filter(({ open }) => !open)
    .map((curve) => profileOf(curve, axisAt))
    .filter((profile) => profile.some(([, out]) => out > 1e-6 * axisAt));
  const whole: Required<Drawing> = { points: [], normals: [], faces: [], edges: [], shifts: [[0, axisAt, axisAt]] };
  for (const profile of profiles) {
    const [{ points, normals = [], faces }, first] = [revolved(profile, 0, TURNS), whole.points.length];
    whole.points.push(...points);
    whole.normals.push(...normals);
    whole.faces.push(...faces.map((face) => face.map((corner) => first + corner)));
    for (const rim of [points.slice(0, TURNS), points.slice(-TURNS)]) whole.edges.push([...rim, rim[0]]);
  }
  return whole;
}

/** `scene` is the planar one. */
export function revolvedShape(shape: Shape, record: KnownRecord, scene: Scene): Shape {
  const [axisAt, middle] = [scene.size[1] / 2, scene.size[2] / 2];
  if (record.type === 'sphere') {
    const center: Vector = [record.center[0], axisAt, axisAt];
    return sphere({ ...record, center }, revolvedScene(scene));
  }
  if (record.type !== 'device') throw new Error(`A ${record.type} cannot be turned about an axis.`);
  return {
    ...shape,
    distance: (x, y, z) => {
      const out = Math.hypot(y - axisAt, z - axisAt);
      return out > axisAt ? axisAt - out : shape.distance(x, axisAt + out, middle);
    },
    drawing: () => drawingOf(record.curves, axisAt),
  };
}

/** Negative in the quarter that is cut away, which faces the usual camera. */
export const distanceToOpening = ({ size }: Scene, y: number, z: number): number =>
  Math.max(size[1] / 2 - y, size[2] / 2 - z);
