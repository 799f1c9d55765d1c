import vtkDataArray from '@kitware/vtk.js/Common/Core/DataArray.js';
import vtkPolyData from '@kitware/vtk.js/Common/DataModel/PolyData.js';
import type { Scene } from '../../../engine/study/run-record.ts';
import { colourOf } from '../colour-maps.ts';
import type { Isosurface } from '../derived/isosurface.ts';
import { sceneLength } from '../scene-space.ts';
import { onChange, type Layer, type Passes } from './layer.ts';
import { addMesh } from './meshes.ts';

export function surfaceLayer(scene: Scene, { main }: Passes): Layer {
  const look = { ambient: 0.4, diffuse: 0.7, specular: 0.2, specularPower: 25 };
  const { actor, mapper } = addMesh(main, vtkPolyData.newInstance(), look);
  const scale = sceneLength(scene, 1);

  const setSurface = onChange(({ points, normals, triangles }: Isosurface) => {
    const cells = new Uint32Array((4 * triangles.length) / 3).fill(3);
    for (let at = 0; at < triangles.length; at++) cells[at + Math.floor(at / 3) + 1] = triangles[at];
    const mesh = vtkPolyData.newInstance();
    const scaled = points.map((place) => place * scale);
    mesh.getPoints().setData(scaled, 3);
    mesh.getPolys().setData(cells);
    mesh
      .getPointData()
      .setNormals(vtkDataArray.newInstance({ name: 'normal', numberOfComponents: 3, values: normals }));
    mapper.setInputData(mesh);
  });

  return {
    update({ surface, palette }) {
      const shown = surface !== undefined && palette !== undefined && surface.triangles.length > 0;
      actor.setVisibility(shown);
      if (!shown) return;
      setSurface(surface);
      actor.getProperty().setColor(colourOf(palette, surface.level));
    },
  };
}
