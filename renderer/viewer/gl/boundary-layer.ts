import type { Scene } from '../../../engine/study/run-record.ts';
import { sceneBox } from '../scene-space.ts';
import { boxEdges, tubeRims, wallCorners, type Polyline } from '../shape-geometry.ts';
import type { Layer, Passes } from './layer.ts';
import { addMesh, meshOf } from './meshes.ts';
import { sceneColours } from './scene-colours.ts';

/** Anticlockwise as seen from the fluid. */
const tubeFacets = ([start, end]: [Polyline, Polyline]): Polyline[] =>
  start.slice(1).map((_, i) => [start[i], end[i], end[i + 1], start[i + 1]]);

/** The outline of the box, and the walls: solid behind the flow, and glass in front of it. */
export function boundaryLayer(scene: Scene, { main, glass }: Passes): Layer {
  const box = sceneBox(scene);
  const tubes = scene.shapes.flatMap((shape) => (shape.type === 'tube' ? [tubeRims(scene, shape.radius)] : []));
  const walls = scene.shapes.flatMap((shape) => (shape.type === 'wall' ? [wallCorners(box, shape)] : []));
  const facets = [...walls, ...tubes.flatMap(tubeFacets)];
  const edges = boxEdges(box).map(({ ends }) => ends);

  const surface = meshOf('polygons', facets);
  const far = addMesh(main, surface, { ambient: 0.82, diffuse: 0.22, backfaceCulling: true }).actor;
  const near = addMesh(glass, surface, { lighting: false, opacity: 0.1, frontfaceCulling: true }).actor;
  // Lines come after the volume, whose rays would end on them in jagged steps.
  const rims = addMesh(glass, meshOf('lines', tubes.flat()), { lighting: false }).actor;
  const outline = addMesh(glass, meshOf('lines', edges), { lighting: false, opacity: 0.75 }).actor;

  return {
    update({ dark, showBox, showShapes }) {
      const colours = sceneColours(dark);
      far.getProperty().setColor(colours.wall);
      near.getProperty().setColor(colours.glass);
      for (const lines of [rims, outline]) lines.getProperty().setColor(colours.outline);
      for (const side of [far, near]) side.setVisibility(showShapes && facets.length > 0);
      rims.setVisibility(showShapes && tubes.length > 0);
      outline.setVisibility(showBox);
    },
  };
}
