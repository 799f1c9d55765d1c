import vtkPiecewiseFunction from '@kitware/vtk.js/Common/DataModel/PiecewiseFunction.js';
import vtkImageMapper from '@kitware/vtk.js/Rendering/Core/ImageMapper.js';
import { SlicingMode } from '@kitware/vtk.js/Rendering/Core/ImageMapper/Constants.js';
import vtkImageSlice from '@kitware/vtk.js/Rendering/Core/ImageSlice.js';
import type { Scene } from '../../../engine/study/run-record.ts';
import { clamp } from '../camera.ts';
import type { Palette } from '../colour-maps.ts';
import { sliceImage } from '../field-images.ts';
import type { Scalars } from '../scalars.ts';
import { identityColours, imageData } from './image-data.ts';
import { onChange, type Layer, type Passes } from './layer.ts';

/** Keeps a slice at a face of the box from lying in the wall there. */
const inset = 0.001;

export function sliceLayer(scene: Scene, { main }: Passes): Layer {
  const mapper = vtkImageMapper.newInstance();
  const plane = vtkImageSlice.newInstance({ visibility: false });
  plane.setMapper(mapper);
  plane.setForceOpaque(true);
  plane.getProperty().setColorWindow(255);
  plane.getProperty().setColorLevel(127.5);
  // Left without these two functions, vtk.js makes new textures for them with every image.
  const opacities = vtkPiecewiseFunction.newInstance();
  opacities.addPoint(0, 0);
  opacities.addPoint(255, 1);
  plane.getProperty().setPiecewiseFunction(0, opacities);
  plane.getProperty().setRGBTransferFunction(0, identityColours());
  main.addActor(plane);

  const setSlice = onChange((scalars: Scalars, palette: Palette, axis: 0 | 1 | 2, position: number) => {
    mapper.setInputData(imageData(scene, sliceImage(scalars, palette, scene.size, { axis, position })));
    mapper.setSlicingMode([SlicingMode.I, SlicingMode.J, SlicingMode.K][axis]);
  });

  return {
    update({ frame, palette, mode, filled, plane: { axis, coordinate } }) {
      const scalars = frame?.field?.scalars;
      const shown = mode === 'slice' && filled && scalars !== undefined && palette !== undefined;
      plane.setVisibility(shown);
      if (shown) setSlice(scalars, palette, axis, clamp(coordinate / scene.size[axis], inset, 1 - inset));
    },
  };
}
