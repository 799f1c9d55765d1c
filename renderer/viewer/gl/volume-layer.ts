import vtkPiecewiseFunction from '@kitware/vtk.js/Common/DataModel/PiecewiseFunction.js';
import vtkVolume from '@kitware/vtk.js/Rendering/Core/Volume.js';
import vtkVolumeMapper from '@kitware/vtk.js/Rendering/Core/VolumeMapper.js';
import type { Scene } from '../../../engine/study/run-record.ts';
import type { Palette } from '../colour-maps.ts';
import { exposureOf, volumeImage } from '../field-images.ts';
import { mergeLevels } from '../merge-levels.ts';
import type { Scalars } from '../scalars.ts';
import { sceneBox, sceneLength } from '../scene-space.ts';
import { identityColours, imageData } from './image-data.ts';
import { onChange, type Layer, type Passes } from './layer.ts';

/** The optical depth of the strongest values across the box's shortest side: 2.5 at the middle of the control. */
const opticalDepth = (opacity: number): number => 5 * opacity * 16 ** (opacity - 0.5);

export function volumeLayer(scene: Scene, { main }: Passes): Layer {
  const box = sceneBox(scene);
  const mapper = vtkVolumeMapper.newInstance({ autoAdjustSampleDistances: false });
  const volume = vtkVolume.newInstance({ visibility: false });
  volume.setMapper(mapper);
  main.addVolume(volume);

  const opacities = vtkPiecewiseFunction.newInstance();
  const property = volume.getProperty();
  property.setIndependentComponents(false);
  property.setInterpolationTypeToLinear();
  property.setRGBTransferFunction(0, identityColours());
  property.setScalarOpacity(0, opacities);

  let [exposure, cell] = [1, 1];
  const setField = onChange((scalars: Scalars, palette: Palette) => {
    const image = volumeImage(mergeLevels(scalars), palette);
    cell = sceneLength(scene, Math.min(...image.spacing));
    exposure = palette.drawn ? 1 : exposureOf(image);
    mapper.setInputData(imageData(scene, image));
  });
  // Opacity is given for one step, so that the picture does not depend on the step's length.
  const setSampling = onChange((depthAcrossBox: number, step: number) => {
    const depth = (depthAcrossBox * step) / Math.min(...box);
    mapper.setSampleDistance(step);
    property.setScalarOpacityUnitDistance(0, step);
    opacities.removeAllPoints();
    for (let alpha = 0; alpha <= 255; alpha += 15) opacities.addPoint(alpha, 1 - Math.exp((-depth * alpha) / 255));
  });

  return {
    update({ clipped: scalars, palette, mode, opacity }, { samples }) {
      const shown = mode === 'volume' && scalars !== undefined && palette !== undefined;
      volume.setVisibility(shown);
      if (!shown) return;
      const diagonal = Math.hypot(...box);
      // However few are asked for, several steps must fit across a thin box.
      const longest = Math.max(diagonal / 900, Math.min(diagonal / samples, Math.min(...box) / 8));
      setField(scalars, palette);
      setSampling(exposure * opticalDepth(opacity), Math.max(cell / 2, longest));
    },
  };
}
