/** From a view to what the worker is asked for. Equal keys mean equal drawings. */
import { pairOf } from '../../../engine/physics/geometry/plane.ts';
import type { RunRecord, Scene } from '../../../engine/study/run-record.ts';
import { lengthPerPixel } from '../camera/camera.ts';
import { type Lenses, lookedAt } from '../camera/lenses.ts';
import { typeOf } from '../layers/types.ts';
import { longestSide } from '../space/box.ts';
import { type Cut, placeOn, type Raster } from '../space/cut.ts';
import type { Space } from '../space/space.ts';
import { clamp } from '../space/vectors.ts';
import { frameOf } from '../view/frames.ts';
import { cutFor, shownLayers, type Staging } from '../view/staging.ts';
import type { View } from '../view/view.ts';
import type { Order, Run, Sources } from './order.ts';

/** How finely a picture is to be made. */
export interface Quality {
  /** Pixels for each CSS pixel. */
  resolution: number;
  /** Of one image. */
  mostPixels: number;
  /** Along a side of one of the graphics card's images, and of its volumes. Asked only for the 3D view. */
  limits: () => { image: number; voxels: Order['voxels'] };
}

/** An extension or a later stage writes other frames under the same numbers. */
export function runOf(id: string, name: string, record: RunRecord, scene: Scene): Run {
  const { frames, averageFrom, timeUnit, extended, stage } = record;
  const timeline = { frames, averageFrom, timeUnit, fieldsAveraged: scene.fieldsAveraged };
  return { id, name, scene, timeline, key: [id, extended, stage, scene.cells].join('/') };
}

const rasterOver = ({ low, high }: Pick<Raster, 'low' | 'high'>, pixel: number): Raster => {
  const [width, height] = pairOf((side) => Math.max(2, Math.ceil((high[side] - low[side]) / pixel)));
  return { low, high, width, height };
};

/** The whole cut; and if that would be too coarse, a square round what is looked at, which moves in steps. */
function rastersInSpace(
  cut: Cut,
  { lens }: Lenses,
  space: Space,
  pixel: number,
  most: { side: number; pixels: number },
): Raster[] {
  const sides = pairOf((side) => cut.high[side] - cut.low[side]);
  const finest = Math.max(Math.max(...sides) / most.side, Math.sqrt((sides[0] * sides[1]) / most.pixels));
  if (finest < 1.5 * pixel) return [rasterOver(cut, Math.max(pixel, finest))];
  const seen = 0.7 * Math.max(lens.size.width, lens.size.height) * lengthPerPixel(lens) * longestSide(space.scene);
  const reach = 2 ** (Math.ceil(2 * Math.log2(seen)) / 2);
  const centre = placeOn(cut, lookedAt(lens, space, cut.origin, cut.normal)).map(
    (place) => (reach / 4) * Math.round((4 * place) / reach),
  );
  const [low, high] = [-1, 1].map((sign) =>
    pairOf((side) => clamp(centre[side] + sign * reach, cut.low[side], cut.high[side])),
  );
  const whole = rasterOver(cut, 2 * finest);
  if (low[0] === high[0] || low[1] === high[1]) return [whole];
  return [whole, rasterOver({ low, high }, Math.max(pixel, (2 * reach) / Math.min(most.side, Math.sqrt(most.pixels))))];
}

function imagesFor(cut: Cut, lenses: Lenses, space: Space, quality: Quality): Pick<Order, 'rasters' | 'density'> {
  const [{ flat, lens }, { resolution, mostPixels }] = [lenses, quality];
  if (flat) {
    const { low, high, frame } = flat;
    const density = Math.min(resolution, Math.sqrt(mostPixels / (frame.width * frame.height)));
    const [width, height] = [frame.width, frame.height].map((side) => Math.max(2, Math.round(side * density)));
    return { rasters: [{ low, high, width, height }], density };
  }
  // In steps, so that a little zoom draws nothing anew.
  const pixel = longestSide(space.scene) * 2 ** (Math.floor(2 * Math.log2(lengthPerPixel(lens) / resolution)) / 2);
  const rasters = rastersInSpace(cut, lenses, space, pixel, { side: quality.limits().image, pixels: mostPixels });
  return { rasters, density: resolution };
}

/** The length that a pixel covers, in steps of four. */
function roughPixel({ flat, lens }: Lenses, { scene }: Space, resolution: number): number {
  const side = longestSide(scene);
  const share = flat
    ? (flat.high[0] - flat.low[0]) / flat.frame.width / Math.max(1, flat.stretch) / side
    : lengthPerPixel(lens);
  return side * 4 ** Math.floor(Math.log2(share / resolution) / 2);
}

export interface Keyed {
  key: string;
  order: Order;
}

const stateOf = ({ run, minus, peers = [] }: Sources): unknown => [
  [run, minus].map((each) => each && [each.key, each.name, each.timeline.frames.length, each.timeline.frames.at(-1)]),
  peers.map(stateOf),
];

export function ordersFor(
  view: View,
  sources: Sources,
  staging: Staging,
  lenses: Lenses,
  dark: boolean,
  quality: Quality,
): Keyed[] {
  const [{ space, projection }, { treatment, cutOpen, frame }] = [staging, view];
  const index = frameOf(frame, sources.run.timeline.frames.length);
  return shownLayers(view, staging).map((layer) => {
    const [type, cut] = [typeOf(layer), cutFor(layer, view, staging)];
    const setting = {
      layer,
      revolved: space.revolved,
      cutOpen,
      dark,
      projection,
      cut,
      ...(cut && type.cutOf ? imagesFor(cut, lenses, space, quality) : { rasters: [], density: 1 }),
      pixel: type.followsZoom ? roughPixel(lenses, space, quality.resolution) : 0,
      voxels: type.only === 'space' ? quality.limits().voxels : { side: 0, count: 0 },
    };
    const moment = type.isStill?.(layer) ? sources.run.key : [index, frame, treatment, stateOf(sources)];
    return { key: JSON.stringify([setting, moment]), order: { ...sources, ...setting, frame, treatment } };
  });
}
