/** Many copies of one small shape. */
import vtkDataArray from '@kitware/vtk.js/Common/Core/DataArray.js';
import vtkPolyData from '@kitware/vtk.js/Common/DataModel/PolyData.js';
import vtkSphereSource from '@kitware/vtk.js/Filters/Sources/SphereSource.js';
import vtkActor from '@kitware/vtk.js/Rendering/Core/Actor.js';
import vtkGlyph3DMapper from '@kitware/vtk.js/Rendering/Core/Glyph3DMapper.js';
import type vtkRenderer from '@kitware/vtk.js/Rendering/Core/Renderer.js';

/** Triples, but for the RGBA bytes of the colours. Copies without colours take the actor's. */
export interface Copies {
  points: Float32Array;
  size: Float32Array;
  /** Where the shape's x axis points. */
  direction?: Float32Array;
  colours?: Uint8Array;
}

export function glyphPoints({ points, colours, ...triples }: Copies): vtkPolyData {
  const data = vtkPolyData.newInstance();
  data.getPoints().setData(points, 3);
  if (colours)
    data
      .getPointData()
      .setScalars(vtkDataArray.newInstance({ name: 'colour', numberOfComponents: 4, values: colours }));
  for (const [name, values] of Object.entries(triples)) {
    data.getPointData().addArray(vtkDataArray.newInstance({ name, numberOfComponents: 3, values }));
  }
  return data;
}

/** `glyph` has unit size. The actor is hidden until it is given points. */
export function addGlyphs(pass: vtkRenderer, glyph: vtkPolyData) {
  const mapper = vtkGlyph3DMapper.newInstance();
  mapper.setInputData(glyph, 1);
  mapper.setOrientationArray('direction');
  mapper.setScaleArray('size');
  mapper.setScaleModeToScaleByComponents();
  const actor = vtkActor.newInstance({ visibility: false, forceOpaque: true });
  actor.setMapper(mapper);
  actor.getProperty().set({ ambient: 0.35, diffuse: 0.7, specular: 0.25, specularPower: 30, backfaceCulling: true });
  pass.addActor(actor);
  return { mapper, actor };
}

/** Rounder shapes while the triangles of all copies stay within a budget. */
export const sidesFor = (copies: number, software: boolean): number =>
  Math.round(Math.max(6, Math.min(24, Math.sqrt((software ? 1e5 : 4e6) / copies))));

export const unitSphere = (sides: number): vtkPolyData =>
  vtkSphereSource.newInstance({ radius: 1, thetaResolution: sides, phiResolution: (sides >> 1) + 2 }).getOutputData();
