/** A geometry's own length and speed, and what is shown of it. Both come from the blueprints that the grid lays out too. */
import { type Fluid, fluidOf, zeroShearViscosity } from '../../../../physics/constitutive/fluid.ts';
import { sphere } from '../../../../physics/geometry/shapes/sphere.ts';
import { wallsAcross } from '../../../../physics/geometry/shapes/wall.ts';
import { StudyFiles } from '../../../../study/files.ts';
import { magnitude } from '../../../../study/quantity.ts';
import type { Scene, Vector } from '../../../../study/run-record.ts';
import { Scale, studyScale } from '../../../../study/scale.ts';
import { driveOf } from '../../bead/drive.ts';
import { blueprintOf } from '../../geometry/blueprints.ts';
import { describeFields } from '../../observe/fields.ts';
import type { ContinuumStudy } from '../../schema.ts';
import { STOKES_DRAG } from '../problem.ts';
import type { NamedGeometry, Outline } from './outlines.ts';

/** Of the regular grid on which frames are sampled. */
const POINTS = { usual: 60_000, channel: 12_000 };

/** On cells of a side, in the study's units. It refuses parts that do not fit together. An incline is only the grid's. */
function laidOut({ fluid, units }: ContinuumStudy, geometry: Exclude<NamedGeometry, { type: 'bead' }>, side: number) {
  const blueprint = blueprintOf(
    geometry.type === 'channel' ? { ...geometry, angleDegrees: 0 } : geometry,
    units,
    new StudyFiles(),
  );
  const scale = new Scale(studyScale(units).units, 1, side);
  return blueprint.lay(
    [...blueprint.sides.map(({ length }) => length / side), 1],
    scale,
    fluidOf(fluid, scale.toSolver),
  );
}

/** In which the flow's length and speed, and the viscosity at rest, are one. */
export function scaleOf(study: ContinuumStudy, geometry: NamedGeometry): Scale {
  const viscosity = zeroShearViscosity(fluidOf(study.fluid, magnitude));
  const scale = (length: number, time: number) =>
    new Scale(studyScale(study.units).units, viscosity * length * time, length, time);
  if (geometry.type === 'bead') {
    const [radius, { prescribed, amplitude }] = [magnitude('length', geometry.radius), driveOf(geometry, magnitude)];
    return scale(radius, (radius / amplitude) * (prescribed === 'force' ? STOKES_DRAG * viscosity * radius : 1));
  }
  const side = magnitude('length', geometry.length) / 4;
  const { length, speed } = laidOut(study, geometry, side);
  return scale(length * side, length / speed);
}

/** With about so many points in its frames, and as yet no shapes. */
export function sampledScene(
  { low, high }: Pick<Outline, 'low' | 'high'>,
  points: number,
  fluid: Fluid,
  scale: Scale,
): Scene {
  const sides = [0, 1].map((axis) => scale.toStudy('length', high[axis] - low[axis]));
  const side = Math.sqrt((sides[0] * sides[1]) / points);
  return {
    size: [...sides, side] as Vector,
    lengthUnit: scale.unit('length'),
    periodic: [false, false, true],
    planar: true,
    meshed: true,
    cells: [...sides.map((each) => 2 * Math.max(4, Math.round(each / side / 2))), 1] as Vector,
    shapes: [],
    fields: describeFields(false, fluid, scale),
    fieldsAveraged: false,
  };
}

export function sceneOf(study: ContinuumStudy, geometry: NamedGeometry, outline: Outline, scale: Scale): Scene {
  const fluid = fluidOf(study.fluid, scale.toSolver);
  const shared: Scene = {
    ...sampledScene(outline, POINTS[geometry.type === 'channel' ? 'channel' : 'usual'], fluid, scale),
    periodic: [outline.curves.some(({ role }) => role === 'periodic'), false, true],
    fields: describeFields(geometry.type === 'bead', fluid, scale),
  };
  const [{ low }, [, , side]] = [outline, shared.size];
  if (geometry.type === 'bead') {
    const radius = scale.toStudy('length', 1);
    const shapes = sphere({ center: [-radius * low[0], -radius * low[1], side / 2], radius }).records();
    return { ...shared, axisymmetric: true, shapes };
  }
  const { walledAxes, solid } = laidOut(study, geometry, side);
  return { ...shared, shapes: [...walledAxes.flatMap((axis) => wallsAcross(axis)), ...(solid?.records(side) ?? [])] };
}
