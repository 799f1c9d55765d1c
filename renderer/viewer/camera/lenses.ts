/** A view's cameras, placed for one viewport, and what the pointer and the keys do to them. */
import { type Pair, type Plane, within } from '../../../engine/physics/geometry/plane.ts';
import type { Vector } from '../../../engine/study/run-record.ts';
import type { Size } from '../../plots/use-size.ts';
import { graphicsBox, longestSide, toGraphics } from '../space/box.ts';
import type { Space } from '../space/space.ts';
import { axisVector, between, dot, moved } from '../space/vectors.ts';
import type { Staging } from '../view/staging.ts';
import type { ChangeView, View } from '../view/view.ts';
import {
  type Camera,
  type CameraPreset,
  eyeDistance,
  lengthPerPixel,
  type Lens,
  lensOf,
  panned,
  presetCamera,
  project,
  rotated,
  zoomed,
} from './camera.ts';
import {
  automaticCamera,
  type FlatCamera,
  type FlatLens,
  flatLensOf,
  flatPanned,
  flatZoomed,
  type Margins,
  toPixel,
  wholeBox,
} from './flat-camera.ts';
import type { Dragging, Moves } from './use-gestures.ts';

export interface Lenses {
  lens: Lens;
  /** Set in the 2D view. */
  flat?: FlatLens & { plane: Plane };
}

const DEGREES_PER_PIXEL = 0.4;
/** Up to this length over its width, a drawn device opens whole and in true proportions. */
const SLENDER_DEVICE = 15;

function flatCameraOf(
  chosen: FlatCamera | null,
  { scene, shapes }: Space,
  plane: Plane,
  size: Size,
  margins?: Margins,
) {
  const sides = within(plane.axis, scene.size);
  const isShownWhole =
    scene.shapes.some(({ type }) => type === 'device') && Math.max(...sides) < SLENDER_DEVICE * Math.min(...sides);
  const hasObstacles = shapes.some(({ part }) => part !== 'wall') || scene.chains !== undefined;
  return chosen ?? (isShownWhole ? wholeBox : automaticCamera(sides, size, hasObstacles, margins));
}

/** Without `margins`, they leave room for the axes and the viewer's buttons. */
export function lensesOf(
  view: Pick<View, 'camera' | 'flatCamera'>,
  { space, plane }: Pick<Staging, 'space' | 'plane'>,
  size: Size,
  margins?: Margins,
): Lenses {
  const { scene } = space;
  const room = margins && [margins.left + margins.right, margins.top + margins.bottom];
  const lens = lensOf(view.camera, graphicsBox(scene), size, scene.unbounded, room);
  if (!plane) return { lens };
  const camera = flatCameraOf(view.flatCamera, space, plane, size, margins);
  return { lens, flat: { ...flatLensOf(camera, within(plane.axis, scene.size), size, margins), plane } };
}

/** Of a point in the study's units, from the top left. */
export const pixelOf = ({ lens, flat }: Lenses, { scene }: Space, point: Vector): Pair =>
  flat ? toPixel(flat, within(flat.plane.axis, point)) : project(lens, toGraphics(scene, point));

/** Where a point goes when it is dragged by some pixels: with the pointer, or as near to it as it can `along` a direction. */
export function dragged(lenses: Lenses, space: Space, point: Vector, [right, down]: Pair, along?: Vector): Vector {
  const [{ lens, flat }, side] = [lenses, longestSide(space.scene)];
  const pixelsFor = (direction: Vector) => {
    const [from, to] = [point, moved(point, 1e-4 * side, direction)].map((each) => pixelOf(lenses, space, each));
    return [0, 1].map((n) => (to[n] - from[n]) / (1e-4 * side));
  };
  const onScreen = flat ? within(flat.plane.axis, [0, 1, 2]).map(axisVector) : [lens.right, lens.up];
  return (along ? [along] : onScreen).reduce((at, direction) => {
    const [x, y] = pixelsFor(direction);
    // A direction that points at the eye would fly off at the least move.
    const isEndOn = Math.hypot(x, y) * side * lengthPerPixel(lens) < 0.05;
    return along && isEndOn ? at : moved(at, (right * x + down * y) / (x * x + y * y), direction);
  }, point);
}

/** Where the line of sight through the middle of the view meets a plane; for a plane seen edge on, its nearest point. */
export function lookedAt({ target, back }: Lens, { scene }: Space, origin: Vector, normal: Vector): Vector {
  const centre = moved([0, 0, 0], longestSide(scene), target);
  const height = dot(between(centre, origin), normal);
  const along = height / dot(back, normal);
  return Math.abs(along) < (eyeDistance * longestSide(scene)) / 3
    ? moved(centre, along, back)
    : moved(centre, height, normal);
}

function spaceMoves(staging: Staging, size: Size, home: Camera, change: ChangeView): Moves {
  const move = (to: (camera: Camera, lens: Lens) => Camera) =>
    change((view) => ({ camera: to(view.camera, lensesOf(view, staging, size).lens) }));
  const look = (preset: CameraPreset) => () => move(() => presetCamera(preset));
  return {
    push: (right, down, pan) =>
      move((camera, lens) =>
        pan ? panned(camera, lens, right, down) : rotated(camera, right * DEGREES_PER_PIXEL, down * DEGREES_PER_PIXEL),
      ),
    zoom: (factor, about) => move((camera, lens) => zoomed(camera, lens, factor, about)),
    goBack: () => move(({ preset }) => (preset === home.preset ? home : presetCamera(preset))),
    keys: { r: () => move(() => home), x: look('x'), y: look('y'), z: look('z') },
  };
}

function flatMoves({ space }: Staging, plane: Plane, size: Size, change: ChangeView): Moves {
  const move = (to: (camera: FlatCamera, lens: FlatLens) => FlatCamera) =>
    change(({ flatCamera }) => {
      const camera = flatCameraOf(flatCamera, space, plane, size);
      return { flatCamera: to(camera, flatLensOf(camera, within(plane.axis, space.scene.size), size)) };
    });
  const reset = () => change({ flatCamera: null });
  return {
    push: (right, down) => move((camera, lens) => flatPanned(camera, lens, right, down)),
    zoom: (factor, about) => move((camera, lens) => flatZoomed(camera, lens, factor, about)),
    goBack: reset,
    keys: { r: reset },
  };
}

/** The moves of whichever camera is in use. `home` is that of the run's first picture. */
export function movesOf(staging: Staging, size: Size, home: Camera, change: ChangeView): Moves & Dragging {
  const moves = (by: ChangeView) =>
    staging.plane ? flatMoves(staging, staging.plane, size, by) : spaceMoves(staging, size, home, by);
  return { ...moves(change), pull: moves((patch) => change(patch, 'dragging')).push, letGo: () => change({}) };
}
