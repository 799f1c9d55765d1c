import vtkPlane from '@kitware/vtk.js/Common/DataModel/Plane.js';
import type vtkPolyData from '@kitware/vtk.js/Common/DataModel/PolyData.js';
import vtkCubeSource from '@kitware/vtk.js/Filters/Sources/CubeSource.js';
import vtkCylinderSource from '@kitware/vtk.js/Filters/Sources/CylinderSource.js';
import vtkSphereSource from '@kitware/vtk.js/Filters/Sources/SphereSource.js';
import type { Scene, Vector } from '../../../engine/study/run-record.ts';
import { vectorOf } from '../camera.ts';
import { meshFaces } from '../mesh-geometry.ts';
import { sceneBox } from '../scene-space.ts';
import { placeObstacle, type Obstacle } from '../shape-geometry.ts';
import type { Layer, Passes } from './layer.ts';
import { addMesh, meshOf } from './meshes.ts';
import { sceneColours } from './scene-colours.ts';

/** Shortens flat ends a little, so that one on a wall does not flicker through it. */
const inset = 0.001;

/** Centred on the origin. */
function surfaceOf(obstacle: Obstacle, sides: Vector): vtkPolyData {
  if (obstacle.type === 'mesh') return meshOf('polygons', meshFaces(obstacle, sides));
  if (obstacle.type === 'sphere') {
    return vtkSphereSource
      .newInstance({ radius: sides[0] / 2, thetaResolution: 40, phiResolution: 24 })
      .getOutputData();
  }
  const [xLength, yLength, zLength] = sides.map((side) => Math.max(side / 2, side - inset));
  if (obstacle.type === 'box') return vtkCubeSource.newInstance({ xLength, yLength, zLength }).getOutputData();
  return vtkCylinderSource
    .newInstance({
      height: [xLength, yLength, zLength][obstacle.axis],
      radius: sides[(obstacle.axis + 1) % 3] / 2,
      direction: vectorOf((axis) => Number(axis === obstacle.axis)),
      resolution: 48,
    })
    .getOutputData();
}

/** The faces of the box that an obstacle crosses, facing inwards. */
function crossedFaces(box: Vector, centre: Vector, sides: Vector): vtkPlane[] {
  return [0, 1, 2].flatMap((axis) =>
    [1, -1]
      .filter((sign) => sign * (box[axis] / 2 - centre[axis]) + sides[axis] / 2 > box[axis] / 2 + 1e-9)
      .map((sign) =>
        vtkPlane.newInstance({
          origin: sign > 0 ? [0, 0, 0] : box,
          normal: vectorOf((other) => (other === axis ? sign : 0)),
        }),
      ),
  );
}

/** Obstacles as tinted glass, cut off at the box. A faint copy shows through an isosurface, which often encloses them. */
export function obstacleLayer(scene: Scene, { glass, ghost }: Passes): Layer {
  const box = sceneBox(scene);
  const actors = scene.shapes
    .filter((shape) => 'center' in shape)
    .flatMap((obstacle) => {
      const { sides, centres } = placeObstacle(scene, obstacle);
      const surface = surfaceOf(obstacle, sides);
      return centres.map((centre) => {
        const cuts = crossedFaces(box, centre, sides);
        // A cut lays the inside open, and then the far side is all there is to see.
        const look = { opacity: 0.55, ambient: 0.3, diffuse: 0.7, backfaceCulling: cuts.length === 0 };
        const [plain, faint] = [glass, ghost].map((pass) => {
          const { actor, mapper } = addMesh(pass, surface, pass === ghost ? { ...look, opacity: 0.3 } : look);
          actor.setPosition(...centre);
          for (const cut of cuts) mapper.addClippingPlane(cut);
          return actor;
        });
        return { plain, faint };
      });
    });

  return {
    update({ dark, showShapes, surface }) {
      for (const { plain, faint } of actors) {
        plain.setVisibility(showShapes);
        faint.setVisibility(showShapes && surface !== undefined);
        for (const actor of [plain, faint]) actor.getProperty().setColor(sceneColours(dark).obstacle);
      }
    },
  };
}
