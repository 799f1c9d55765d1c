import type { Scene } from '../../../engine/study/run-record.ts';
import { pairOf } from '../plane.ts';
import { prismGeometry } from '../prism-geometry.ts';
import { sceneBox, sceneLength } from '../scene-space.ts';
import type { Layer, Passes } from './layer.ts';
import { addMesh, meshOf } from './meshes.ts';
import { sceneColours } from './scene-colours.ts';

/** Keeps the ends from flickering through the walls that they touch. */
const inset = 0.0005;

/** Prisms as faint glass with drawn edges. They are often as large as the flow that they would hide. */
export function prismLayer(scene: Scene, { glass }: Passes): Layer {
  const box = sceneBox(scene);
  const prisms = scene.shapes.flatMap((shape) => {
    if (shape.type !== 'prism') return [];
    const outline = shape.outline.map((point) => pairOf((side) => sceneLength(scene, point[side])));
    return prismGeometry(outline, inset, box[2] - inset);
  });
  const edges = addMesh(
    glass,
    meshOf(
      'lines',
      prisms.flatMap((prism) => prism.edges),
    ),
    { lighting: false },
  ).actor;
  const look = { opacity: 0.35, ambient: 0.4, diffuse: 0.6, backfaceCulling: true };
  const faces = addMesh(
    glass,
    meshOf(
      'polygons',
      prisms.flatMap((prism) => prism.faces),
    ),
    look,
  ).actor;
  return {
    update({ dark, showShapes }) {
      for (const actor of [edges, faces]) actor.setVisibility(showShapes && prisms.length > 0);
      edges.getProperty().setColor(sceneColours(dark).outline);
      faces.getProperty().setColor(sceneColours(dark).obstacle);
    },
  };
}
