/** Many copies of one small shape. */
import type vtkPolyData from '@kitware/vtk.js/Common/DataModel/PolyData.js';
import vtkActor from '@kitware/vtk.js/Rendering/Core/Actor.js';
import vtkGlyph3DMapper from '@kitware/vtk.js/Rendering/Core/Glyph3DMapper.js';
import type { IPropertyInitialValues } from '@kitware/vtk.js/Rendering/Core/Property.js';
import type { Ink } from '../part.ts';
import { arrayOf, pointsOf, setInk } from './prop.ts';

/** Triples. The points are in the study's units, and the sizes in graphics coordinates. */
interface Copies {
  points: Float32Array;
  size: Float32Array;
  /** Where the shape's x axis points. */
  direction?: Float32Array;
  ink: Ink | null;
}

export function glyphPoints({ points, ink, ...triples }: Copies, side: number): vtkPolyData {
  const data = pointsOf(points, side, ink);
  for (const [name, values] of Object.entries(triples)) data.getPointData().addArray(arrayOf(name, 3, values));
  return data;
}

/** `glyph` has unit size. Its mapper must be given points before it is drawn. */
export function glyphActor(glyph: vtkPolyData, ink: Ink, look: IPropertyInitialValues): vtkActor {
  const mapper = vtkGlyph3DMapper.newInstance();
  mapper.setInputData(glyph, 1);
  mapper.setOrientationArray('direction');
  mapper.setScaleArray('size');
  mapper.setScaleModeToScaleByComponents();
  const actor = vtkActor.newInstance({ forceOpaque: true });
  actor.setMapper(mapper);
  actor.getProperty().set({ backfaceCulling: true, ...look });
  setInk(actor, ink);
  return actor;
}
