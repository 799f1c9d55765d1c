import vtkImageData from '@kitware/vtk.js/Common/DataModel/ImageData.js';
import vtkPiecewiseFunction from '@kitware/vtk.js/Common/DataModel/PiecewiseFunction.js';
import vtkColorTransferFunction from '@kitware/vtk.js/Rendering/Core/ColorTransferFunction.js';
import vtkVolume from '@kitware/vtk.js/Rendering/Core/Volume.js';
import vtkVolumeMapper from '@kitware/vtk.js/Rendering/Core/VolumeMapper.js';
import { scaled } from '../../../../engine/physics/geometry/shape.ts';
import type { CloudPart } from '../part.ts';
import { arrayOf, onChange, type Prop, type Setting } from './prop.ts';

/** Mists in one place: their optical depths add, and each colours it by its own. Those on other points stay apart. */
export function mixedClouds(clouds: CloudPart[]): CloudPart[] {
  const pointsOf = ({ dimensions, origin }: CloudPart) => [dimensions, origin].join();
  const alike = clouds.filter((cloud) => pointsOf(cloud) === pointsOf(clouds[0]));
  if (alike.length < 2) return clouds;
  const [rgba, depth] = [new Uint8Array(alike[0].rgba.length), alike.reduce((sum, cloud) => sum + cloud.depth, 0)];
  for (let at = 0; at < rgba.length; at += 4) {
    let [red, green, blue, total] = [0, 0, 0, 0];
    for (const cloud of alike) {
      const weight = cloud.depth * cloud.rgba[at + 3] + 1e-6;
      red += weight * cloud.rgba[at];
      green += weight * cloud.rgba[at + 1];
      blue += weight * cloud.rgba[at + 2];
      total += weight;
    }
    rgba[at] = red / total + 0.5;
    rgba[at + 1] = green / total + 0.5;
    rgba[at + 2] = blue / total + 0.5;
    rgba[at + 3] = total / depth + 0.5;
  }
  return [{ ...alike[0], rgba, depth }, ...clouds.filter((cloud) => !alike.includes(cloud))];
}

export function cloudProp({ dimensions, origin, spacing, rgba, depth }: CloudPart, { side }: Setting): Prop {
  const [image, colours] = [vtkImageData.newInstance(), arrayOf('colour', 4, rgba)];
  // Saves vtk.js a search through every point.
  for (let component = 0; component < 4; component++) colours.setRange({ min: 0, max: 255 }, component);
  image.setDimensions(dimensions);
  image.setOrigin(scaled(origin, 1 / side));
  image.setSpacing(scaled(spacing, 1 / side));
  image.getPointData().setScalars(colours);
  const mapper = vtkVolumeMapper.newInstance({ autoAdjustSampleDistances: false });
  mapper.setInputData(image);
  const actor = vtkVolume.newInstance();
  actor.setMapper(mapper);

  // The image holds finished colours, so this leaves each byte as it is.
  const [identity, opacities] = [vtkColorTransferFunction.newInstance(), vtkPiecewiseFunction.newInstance()];
  identity.addRGBPoint(0, 0, 0, 0);
  identity.addRGBPoint(255, 1, 1, 1);
  const property = actor.getProperty();
  property.setIndependentComponents(false);
  property.setInterpolationTypeToLinear();
  property.setRGBTransferFunction(0, identity);
  property.setScalarOpacity(0, opacities);

  const box = dimensions.map((count, axis) => (count * spacing[axis]) / side);
  // Opacity is given for one step, so that the picture does not depend on the step's length.
  const setStep = onChange((step: number) => {
    mapper.setSampleDistance(step);
    property.setScalarOpacityUnitDistance(0, step);
    opacities.removeAllPoints();
    for (let alpha = 0; alpha <= 255; alpha += 15)
      opacities.addPoint(alpha, 1 - Math.exp((-depth * step * alpha) / 255 / Math.min(...box)));
  });
  return {
    actors: [{ pass: 'main', actor }],
    update(_, { samples }) {
      const diagonal = Math.hypot(...box);
      // However few are asked for, several steps must fit across a thin box.
      const longest = Math.max(diagonal / 900, Math.min(diagonal / samples, Math.min(...box) / 8));
      setStep(Math.max(Math.min(...spacing) / side / 2, longest));
    },
  };
}
