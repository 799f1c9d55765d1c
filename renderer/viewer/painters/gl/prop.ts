/** The vtk.js objects of one part, and what they share. */
import vtkDataArray from '@kitware/vtk.js/Common/Core/DataArray.js';
import vtkPolyData from '@kitware/vtk.js/Common/DataModel/PolyData.js';
import vtkActor from '@kitware/vtk.js/Rendering/Core/Actor.js';
import vtkMapper from '@kitware/vtk.js/Rendering/Core/Mapper.js';
import type { IPropertyInitialValues } from '@kitware/vtk.js/Rendering/Core/Property.js';
import type vtkVolume from '@kitware/vtk.js/Rendering/Core/Volume.js';
import { scaled } from '../../../../engine/physics/geometry/shape.ts';
import type { Picture } from '../../picture.ts';
import type { Ink } from '../part.ts';

/**
 * Drawn in this order. vtk.js ends a volume's rays at any surface, even a translucent one, so whatever the flow
 * should show through is blended over the finished volume:
 * - `main`: opaque surfaces and the volume;
 * - `lines`, and then `glass`: hidden by the opaque surfaces in front of them;
 * - `ghost`: translucent surfaces that nothing hides.
 */
export type Pass = 'main' | 'lines' | 'glass' | 'ghost';

/** How much care goes into one drawing. */
export interface Detail {
  /** Pixels drawn for each CSS pixel. */
  resolution: number;
  /** The most samples that a ray takes across the box. */
  samples: number;
  isDraft: boolean;
}

export interface Prop {
  actors: { pass: Pass; actor: vtkActor | vtkVolume }[];
  update?(picture: Picture, detail: Detail): void;
}

export interface Setting {
  /** The length, in the study's units, that is 1 in graphics coordinates. */
  side: number;
  software: boolean;
}

export const arrayOf = (name: string, numberOfComponents: number, values: Float32Array | Uint8Array) =>
  vtkDataArray.newInstance({ name, numberOfComponents, values });

/** With no cells yet. */
export function pointsOf(points: Float32Array, side: number, ink?: Ink | null): vtkPolyData {
  const data = vtkPolyData.newInstance();
  data.getPoints().setData(
    points.map((place) => place / side),
    3,
  );
  if (ink instanceof Uint8Array) data.getPointData().setScalars(arrayOf('colour', 4, ink));
  return data;
}

/** As vtk.js lists cells: each after its number of points. */
export function cellsOf(points: ArrayLike<number>, each: number): Uint32Array {
  const cells = new Uint32Array((points.length / each) * (each + 1)).fill(each);
  for (let n = 0; n < points.length; n++) cells[n + Math.floor(n / each) + 1] = points[n];
  return cells;
}

export function setInk(actor: vtkActor, ink: Ink): void {
  if (!(ink instanceof Uint8Array)) actor.getProperty().setColor(scaled(ink, 1 / 255));
}

/** Translucent actors are blended in the order of the passes, so vtk.js is told that all are opaque. */
export function actorOf(data: vtkPolyData, ink: Ink, look: IPropertyInitialValues): vtkActor {
  const mapper = vtkMapper.newInstance({ scalarVisibility: ink instanceof Uint8Array });
  mapper.setInputData(data);
  const actor = vtkActor.newInstance({ forceOpaque: true });
  actor.setMapper(mapper);
  actor.getProperty().set(look);
  setInk(actor, ink);
  return actor;
}

/** Wraps `action` so that it is skipped when its arguments are those of the call before. */
export function onChange<Inputs extends unknown[]>(action: (...inputs: Inputs) => void): (...inputs: Inputs) => void {
  let last: Inputs | undefined;
  return (...inputs) => {
    if (last?.every((input, index) => input === inputs[index])) return;
    action(...inputs);
    last = inputs;
  };
}
