import type { Scene } from '../../../engine/study/run-record.ts';
import { sceneLength } from '../scene-space.ts';
import { addGlyphs, glyphPoints, sidesFor, unitSphere } from './glyphs.ts';
import type { Layer, Passes } from './layer.ts';
import { sceneColours } from './scene-colours.ts';

export function markerLayer(
  scene: Scene,
  { positions, radius }: NonNullable<Scene['markers']>,
  { glass }: Passes,
  software: boolean,
): Layer {
  const { mapper, actor } = addGlyphs(glass, unitSphere(Math.min(12, sidesFor(positions.length / 3, software))));
  const points = Float32Array.from(positions, (place) => sceneLength(scene, place));
  mapper.setInputData(glyphPoints({ points, size: points.map(() => sceneLength(scene, radius)) }), 0);
  return {
    update({ showMarkers, dark }) {
      actor.setVisibility(showMarkers && points.length > 0);
      actor.getProperty().setColor(sceneColours(dark).marker);
    },
  };
}
