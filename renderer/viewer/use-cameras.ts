import { useMemo } from 'react';
import { within, type Axis } from '../../engine/physics/geometry/plane.ts';
import { shapesOf } from '../../engine/physics/geometry/shapes.ts';
import type { Scene } from '../../engine/study/run-record.ts';
import type { Size } from '../plots/use-size.ts';
import { lensOf, panned, presetCamera, rotated, zoomed, type Camera, type CameraPreset } from './camera.ts';
import type { Display } from './display.ts';
import {
  automaticCamera,
  flatLensOf,
  flatPanned,
  flatZoomed,
  type FlatCamera,
  type FlatLens,
  wholeBox,
} from './flat/flat-camera.ts';
import type { Picture } from './picture.ts';
import { sceneBox } from './scene-space.ts';
import type { Dragging, Moves } from './use-gestures.ts';
import type { ChangeView, ViewState } from './view-state.ts';

export type Lenses = Pick<Picture, 'lens' | 'flat'>;

const degreesPerPixel = 0.4;
/** Up to this length over its width, a drawn device opens whole and in true proportions. */
const slenderDevice = 15;

const spaceLens = (camera: Camera, scene: Scene, size: Size) => lensOf(camera, sceneBox(scene), size, scene.unbounded);

function flatCameraOf(chosen: FlatCamera | null, scene: Scene, normal: Axis, size: Size): FlatCamera {
  const hasObstacles = shapesOf(scene).some(({ part }) => part !== 'wall');
  const sides = within(normal, scene.size);
  const isShownWhole =
    scene.shapes.some(({ type }) => type === 'device') && Math.max(...sides) < slenderDevice * Math.min(...sides);
  return chosen ?? (isShownWhole ? wholeBox : automaticCamera(sides, size, hasObstacles));
}

function spaceMoves(scene: Scene, size: Size, change: ChangeView): Moves {
  const move = (to: (camera: Camera) => Camera) => change(({ camera }) => ({ camera: to(camera) }));
  const look = (preset: CameraPreset) => () => move(() => presetCamera(preset));
  return {
    push: (right, down, pan) =>
      move((camera) =>
        pan
          ? panned(camera, spaceLens(camera, scene, size), right, down)
          : rotated(camera, right * degreesPerPixel, down * degreesPerPixel),
      ),
    zoom: (factor, about) => move((camera) => zoomed(camera, spaceLens(camera, scene, size), factor, about)),
    goBack: () => move(({ preset }) => presetCamera(preset)),
    keys: { r: look('oblique'), x: look('x'), y: look('y'), z: look('z') },
  };
}

function flatMoves(scene: Scene, normal: Axis, size: Size, change: ChangeView): Moves {
  const move = (to: (camera: FlatCamera, lens: FlatLens) => FlatCamera) =>
    change(({ flatCamera }) => {
      const camera = flatCameraOf(flatCamera, scene, normal, size);
      return { flatCamera: to(camera, flatLensOf(camera, within(normal, scene.size), size)) };
    });
  const reset = () => change({ flatCamera: null });
  return {
    push: (right, down) => move((camera, lens) => flatPanned(camera, lens, right, down)),
    zoom: (factor, about) => move((camera, lens) => flatZoomed(camera, lens, factor, about)),
    goBack: reset,
    keys: { r: reset },
  };
}

/** The lenses for a viewport, absent while it is hidden. */
export function useLenses(scene: Scene, view: ViewState, display: Display, size: Size): Lenses | undefined {
  const { camera, flatCamera } = view;
  const normal = display.flat ? display.plane.axis : undefined;
  return useMemo(() => {
    if (size.width === 0 || size.height === 0) return undefined;
    const lens = spaceLens(camera, scene, size);
    if (normal === undefined) return { lens };
    return { lens, flat: flatLensOf(flatCameraOf(flatCamera, scene, normal, size), within(normal, scene.size), size) };
  }, [camera, flatCamera, scene, normal, size]);
}

/** The moves of whichever camera is in use. */
export function movesOf(scene: Scene, { flat, plane }: Display, size: Size, change: ChangeView): Moves & Dragging {
  const moves = (by: ChangeView) => (flat ? flatMoves(scene, plane.axis, size, by) : spaceMoves(scene, size, by));
  return { ...moves(change), pull: moves((patch) => change(patch, { dragging: true })).push, letGo: () => change({}) };
}
