import vtkTexture from '@kitware/vtk.js/Rendering/Core/Texture.js';
import vtkImageData from '@kitware/vtk.js/Common/DataModel/ImageData.js';
import { type Pair, rectangle } from '../../../../engine/physics/geometry/plane.ts';
import { pointOn } from '../../space/cut.ts';
import type { ImagePart } from '../part.ts';
import { actorOf, arrayOf, cellsOf, pointsOf, type Prop, type Setting } from './prop.ts';

/** The whole raster, or the four rectangles round its hole. */
function cornersOf({ raster: { low, high }, hole }: ImagePart): Pair[] {
  if (!hole) return rectangle(low, high);
  return [
    ...rectangle(low, [high[0], hole.low[1]]),
    ...rectangle([low[0], hole.high[1]], high),
    ...rectangle([low[0], hole.low[1]], [hole.low[0], hole.high[1]]),
    ...rectangle([hole.high[0], hole.low[1]], [high[0], hole.high[1]]),
  ];
}

export function imageProp(part: ImagePart, { side }: Setting): Prop {
  const [{ cut, raster, rgba, opacity }, corners] = [part, cornersOf(part)];
  const data = pointsOf(Float32Array.from(corners.flatMap((corner) => pointOn(cut, ...corner))), side);
  const shares = corners.flatMap((corner) =>
    corner.map((place, n) => (place - raster.low[n]) / (raster.high[n] - raster.low[n])),
  );
  data.getPolys().setData(cellsOf([...corners.keys()], 4));
  data.getPointData().setTCoords(arrayOf('place', 2, Float32Array.from(shares)));
  const [image, pixels] = [vtkImageData.newInstance(), arrayOf('colour', 4, new Uint8Array(rgba.buffer))];
  for (let component = 0; component < 4; component++) pixels.setRange({ min: 0, max: 255 }, component);
  image.setDimensions(raster.width, raster.height, 1);
  image.getPointData().setScalars(pixels);
  const texture = vtkTexture.newInstance({ interpolate: true, edgeClamp: true });
  texture.setInputData(image);
  const actor = actorOf(data, [255, 255, 255], { lighting: false, opacity });
  actor.addTexture(texture);
  return { actors: [{ pass: opacity < 1 ? 'glass' : 'main', actor }] };
}
