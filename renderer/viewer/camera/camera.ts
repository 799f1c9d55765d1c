/** The camera, in graphics coordinates: the box runs from the origin, and its longest side is 1. */
import { z } from 'zod';
import { vectorOf } from '../../../engine/physics/geometry/shape.ts';
import type { Vector } from '../../../engine/study/run-record.ts';
import type { Size } from '../../plots/use-size.ts';
import { cornersOf } from '../space/box.ts';
import { clamp, dot } from '../space/vectors.ts';

const zoomLimits = [0.1, 100] as const;
const offset = z.number().min(-4).max(4);

export const cameraSchema = z.object({
  /** The standard view last chosen. It fixes the projection, and how much is seen at a zoom of 1. */
  preset: z.enum(['oblique', 'x', 'y', 'z']),
  /** Degrees about y, from +z towards +x. */
  azimuth: z.number(),
  /** Degrees above the xz plane. */
  elevation: z.number().min(-90).max(90),
  zoom: z.number().min(zoomLimits[0]).max(zoomLimits[1]),
  /** Of the point looked at, from the middle of the box. */
  offset: z.tuple([offset, offset, offset]),
});
export type Camera = z.infer<typeof cameraSchema>;
export type CameraPreset = Camera['preset'];

const presetAngles: Record<CameraPreset, { azimuth: number; elevation: number }> = {
  oblique: { azimuth: 32, elevation: 20 },
  x: { azimuth: 90, elevation: 0 },
  y: { azimuth: 0, elevation: 90 },
  z: { azimuth: 0, elevation: 0 },
};

export const presetCamera = (preset: CameraPreset): Camera => ({
  preset,
  ...presetAngles[preset],
  zoom: 1,
  offset: [0, 0, 0],
});

/** The eye keeps this far from its target and zooms by its angle of view, so that it never enters the box. */
export const eyeDistance = 3;

/** A camera placed for one box in one viewport. */
export interface Lens {
  target: Vector;
  right: Vector;
  up: Vector;
  /** From the target towards the eye. */
  back: Vector;
  parallel: boolean;
  /** Half of the height that is seen at the target. */
  halfHeight: number;
  size: Size;
}

function basisOf(angles: { azimuth: number; elevation: number }): Pick<Lens, 'right' | 'up' | 'back'> {
  const [a, e] = [angles.azimuth, angles.elevation].map((degrees) => (degrees * Math.PI) / 180);
  return {
    right: [Math.cos(a), 0, -Math.sin(a)],
    up: [-Math.sin(e) * Math.sin(a), Math.cos(e), -Math.sin(e) * Math.cos(a)],
    back: [Math.cos(e) * Math.sin(a), Math.sin(e), Math.cos(e) * Math.cos(a)],
  };
}

function onTargetPlane(lens: Omit<Lens, 'halfHeight' | 'size'>, point: Vector): [number, number] {
  const relative = vectorOf((axis) => point[axis] - lens.target[axis]);
  const shrink = lens.parallel ? 1 : 1 - dot(relative, lens.back) / eyeDistance;
  return [dot(relative, lens.right) / shrink, dot(relative, lens.up) / shrink];
}

/** An unbounded scene has no perspective, so that its scale bar holds everywhere. */
export function lensOf(camera: Camera, box: Vector, size: Size, unbounded = false, margins?: number[]): Lens {
  const parallel = unbounded || camera.preset !== 'oblique';
  const home = { ...basisOf(presetAngles[camera.preset]), parallel, target: vectorOf((axis) => box[axis] / 2) };
  // The margins leave room for the labels of the box's sides.
  const [sideways, upwards] = margins ?? (unbounded ? [24, 72] : parallel ? [170, 72] : [130, 40]);
  const usableWidth = Math.max(0.6 * size.width, size.width - sideways);
  const usableHeight = Math.max(0.6 * size.height, size.height - upwards);
  const halfHeights = cornersOf(box).map((corner) => {
    const [x, y] = onTargetPlane(home, corner);
    return size.height * Math.max(Math.abs(x) / usableWidth, Math.abs(y) / usableHeight);
  });
  return {
    ...basisOf(camera),
    parallel,
    target: vectorOf((axis) => home.target[axis] + camera.offset[axis]),
    halfHeight: Math.max(...halfHeights) / camera.zoom,
    size,
  };
}

export const lengthPerPixel = (lens: Lens): number => (2 * lens.halfHeight) / lens.size.height;

/** Pixels from the top left. */
export function project(lens: Lens, point: Vector): [number, number] {
  const [x, y] = onTargetPlane(lens, point);
  return [lens.size.width / 2 + x / lengthPerPixel(lens), lens.size.height / 2 - y / lengthPerPixel(lens)];
}

/** Turns the scene as a drag to the right and down does, by degrees. */
export const rotated = (camera: Camera, right: number, down: number): Camera => ({
  ...camera,
  azimuth: (camera.azimuth - right) % 360,
  elevation: clamp(camera.elevation + down, -90, 90),
});

/** Moves the scene by pixels. */
export function panned(camera: Camera, lens: Lens, right: number, down: number): Camera {
  const shift = vectorOf((axis) => lengthPerPixel(lens) * (down * lens.up[axis] - right * lens.right[axis]));
  // Perspective needs the box to stay well in front of the eye.
  const limit = lens.parallel ? 4 : 1;
  return { ...camera, offset: vectorOf((axis) => clamp(camera.offset[axis] + shift[axis], -limit, limit)) };
}

/** Magnifies the scene about a pixel, which stays in place. */
export function zoomed(camera: Camera, lens: Lens, factor: number, [x, y]: [number, number]): Camera {
  const zoom = clamp(camera.zoom * factor, ...zoomLimits);
  const pull = camera.zoom / zoom - 1;
  return { ...panned(camera, lens, pull * (x - lens.size.width / 2), pull * (y - lens.size.height / 2)), zoom };
}
