import vtkPolyData from '@kitware/vtk.js/Common/DataModel/PolyData.js';
import vtkActor from '@kitware/vtk.js/Rendering/Core/Actor.js';
import vtkMapper from '@kitware/vtk.js/Rendering/Core/Mapper.js';
import type vtkRenderer from '@kitware/vtk.js/Rendering/Core/Renderer.js';
import type { IPropertyInitialValues } from '@kitware/vtk.js/Rendering/Core/Property.js';
import type { Polyline } from '../shape-geometry.ts';

/** One cell for each list of points. */
export function meshOf(kind: 'lines' | 'polygons', cells: Polyline[]): vtkPolyData {
  const mesh = vtkPolyData.newInstance();
  mesh.getPoints().setData(Float32Array.from(cells.flat(2)), 3);
  let next = 0;
  const connectivity = Uint32Array.from(cells.flatMap((cell) => [cell.length, ...cell.map(() => next++)]));
  (kind === 'lines' ? mesh.getLines() : mesh.getPolys()).setData(connectivity);
  return mesh;
}

/** Translucent meshes are blended in the order of the passes, so vtk.js is told that all are opaque. */
export function addMesh(pass: vtkRenderer, mesh: vtkPolyData, look: IPropertyInitialValues) {
  const mapper = vtkMapper.newInstance({ scalarVisibility: false });
  mapper.setInputData(mesh);
  const actor = vtkActor.newInstance({ forceOpaque: true });
  actor.setMapper(mapper);
  actor.getProperty().set(look);
  pass.addActor(actor);
  return { actor, mapper };
}
