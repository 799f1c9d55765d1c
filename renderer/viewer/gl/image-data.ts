import vtkDataArray from '@kitware/vtk.js/Common/Core/DataArray.js';
import vtkImageData from '@kitware/vtk.js/Common/DataModel/ImageData.js';
import vtkColorTransferFunction from '@kitware/vtk.js/Rendering/Core/ColorTransferFunction.js';
import type { Scene } from '../../../engine/study/run-record.ts';
import type { ColourImage } from '../field-images.ts';
import { scenePoint } from '../scene-space.ts';

export function imageData(scene: Scene, { dimensions, origin, spacing, rgba }: ColourImage): vtkImageData {
  const image = vtkImageData.newInstance();
  image.setDimensions(dimensions);
  image.setOrigin(scenePoint(scene, origin));
  image.setSpacing(scenePoint(scene, spacing));
  const colours = vtkDataArray.newInstance({ numberOfComponents: 4, values: rgba });
  // Saves vtk.js a search through every point.
  for (let component = 0; component < 4; component++) colours.setRange({ min: 0, max: 255 }, component);
  image.getPointData().setScalars(colours);
  return image;
}

/** The colour function for an image that holds finished colours: it leaves each byte as it is. */
export function identityColours(): vtkColorTransferFunction {
  const colours = vtkColorTransferFunction.newInstance();
  colours.addRGBPoint(0, 0, 0, 0);
  colours.addRGBPoint(255, 1, 1, 1);
  return colours;
}
