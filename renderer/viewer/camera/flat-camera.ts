/** The camera of the 2D view: which part of a plane is seen, and where on the screen. */
import { z } from 'zod';
import { pairOf, type Pair } from '../../../engine/physics/geometry/plane.ts';
import type { Size } from '../../plots/use-size.ts';
import { clamp } from '../space/vectors.ts';

const mostZoom = 200;
const share = z.number().min(0).max(1);

export const flatCameraSchema = z.object({
  /** Whether each side of the box fills the view, at a scale of its own. */
  stretched: z.boolean(),
  /** At 1 the whole box is seen. */
  zoom: z.number().min(1).max(mostZoom),
  /** In shares of the box's sides. */
  centre: z.tuple([share, share]),
});
export type FlatCamera = z.infer<typeof flatCameraSchema>;

export const wholeBox: FlatCamera = { stretched: false, zoom: 1, centre: [0.5, 0.5] };

/** In pixels, for the axes and the buttons. */
const MARGINS = { left: 64, right: 16, top: 48, bottom: 48 };
export type Margins = typeof MARGINS;

/** The rectangle from `low` to `high` of the plane fills `frame`, whose sides are whole pixels. */
export interface FlatLens {
  sides: Pair;
  low: Pair;
  high: Pair;
  frame: { left: number; top: number } & Size;
  /** The vertical scale over the horizontal one. */
  stretch: number;
  size: Size;
}

const roomIn = ({ width, height }: Size, margins: Margins): Pair => [
  Math.max(20, width - margins.left - margins.right),
  Math.max(20, height - margins.top - margins.bottom),
];

/** The share of the room that the whole box covers in true proportions. */
function coverage(sides: Pair, size: Size, margins: Margins): number {
  const [across, up] = roomIn(size, margins).map((room, side) => room / sides[side]);
  return Math.min(across / up, up / across);
}

/** A long thin box fills the view: close up in true proportions when it holds an obstacle, and stretched otherwise. */
export function automaticCamera(sides: Pair, size: Size, hasObstacles: boolean, margins = MARGINS): FlatCamera {
  const covered = coverage(sides, size, margins);
  if (covered >= 0.3) return wholeBox;
  return hasObstacles ? { ...wholeBox, zoom: Math.min(mostZoom, 0.5 / covered) } : { ...wholeBox, stretched: true };
}

export function flatLensOf(
  { stretched, zoom, centre }: FlatCamera,
  sides: Pair,
  size: Size,
  margins = MARGINS,
): FlatLens {
  const room = roomIn(size, margins);
  const fits = pairOf((side) => room[side] / sides[side]);
  const scales = pairOf((side) => zoom * (stretched ? fits[side] : Math.min(...fits)));
  const seen = pairOf((side) => Math.min(sides[side], room[side] / scales[side]));
  const low = pairOf((side) => clamp(centre[side] * sides[side] - seen[side] / 2, 0, sides[side] - seen[side]));
  const [width, height] = pairOf((side) => Math.max(1, Math.round(seen[side] * scales[side])));
  const left = margins.left + Math.round((room[0] - width) / 2);
  const top = margins.top + Math.round((room[1] - height) / 2);
  const high = pairOf((side) => low[side] + seen[side]);
  return { sides, low, high, frame: { left, top, width, height }, stretch: scales[1] / scales[0], size };
}

export const toPixel = ({ low, high, frame }: FlatLens, [u, v]: Pair): Pair => [
  frame.left + (frame.width * (u - low[0])) / (high[0] - low[0]),
  frame.top + (frame.height * (high[1] - v)) / (high[1] - low[1]),
];

export const fromPixel = ({ low, high, frame }: FlatLens, [x, y]: Pair): Pair => [
  low[0] + ((x - frame.left) / frame.width) * (high[0] - low[0]),
  high[1] - ((y - frame.top) / frame.height) * (high[1] - low[1]),
];

/** Brings a point of the plane to a pixel, as nearly as the box's edges allow. */
function pinned(camera: FlatCamera, { sides, size }: FlatLens, point: Pair, pixel: Pair): FlatCamera {
  const lens = flatLensOf(camera, sides, size);
  const there = fromPixel(lens, pixel);
  const middle = (side: number) => (lens.low[side] + lens.high[side]) / 2 + point[side] - there[side];
  return { ...camera, centre: pairOf((side) => clamp(middle(side) / sides[side], 0, 1)) };
}

/** Moves the plane by pixels. */
export const flatPanned = (camera: FlatCamera, lens: FlatLens, right: number, down: number): FlatCamera =>
  pinned(camera, lens, fromPixel(lens, [0, 0]), [right, down]);

/** Magnifies the plane about a pixel. */
export const flatZoomed = (camera: FlatCamera, lens: FlatLens, factor: number, pixel: Pair): FlatCamera =>
  pinned({ ...camera, zoom: clamp(camera.zoom * factor, 1, mostZoom) }, lens, fromPixel(lens, pixel), pixel);
