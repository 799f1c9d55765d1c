/** What the page asks of the worker, and the messages between them. */
import type { Scene } from '../../../engine/study/run-record.ts';
import type { Loaders } from '../fields/run-fields.ts';
import type { Timeline, Treatment } from '../fields/treatment.ts';
import type { Drawing } from '../layers/contract.ts';
import type { Layer } from '../layers/types.ts';
import type { Cut, Raster } from '../space/cut.ts';

export interface Run {
  id: string;
  /** Changes when its frames are written anew. */
  key: string;
  /** In notes. */
  name: string;
  scene: Scene;
  timeline: Timeline;
}

/** The runs that a picture is made from. */
export interface Sources {
  run: Run;
  /** Its fields are taken from the run's. */
  minus?: Run;
  /** Those that share its colour ranges. */
  peers?: Pick<Sources, 'run' | 'minus'>[];
}

/** One layer of one frame. It is all that the drawing depends on. */
export interface Order extends Sources {
  layer: Layer;
  frame: number | 'newest';
  treatment: Treatment;
  revolved: boolean;
  cutOpen: boolean;
  dark: boolean;
  /** The 2D view shows a plane, or all that light meets along its normal. */
  projection: 'space' | 'plane' | 'light';
  cut?: Cut;
  /** Of an image: the whole, and then perhaps a part of it that is seen from close by. */
  rasters: Raster[];
  /** An image's pixels for each CSS pixel. */
  density: number;
  /** About the length that a pixel covers, for a layer that follows the zoom. */
  pixel: number;
  /** The most that the graphics card allows along a side of a volume, and that is worth drawing in all. */
  voxels: { side: number; count: number };
}

export interface Load {
  /** Of the run. */
  id: string;
  what: keyof Loaders;
  frame: number;
  name: string;
  meshed?: boolean;
  components?: number;
}

export type Outcome<Value> = { value: Value } | { error: string };

export type ToWorker =
  | { type: 'draw'; ticket: number; order: Order }
  | { type: 'loaded'; ticket: number; outcome: Outcome<unknown> }
  | { type: 'forget'; key: string };

export type FromWorker =
  { type: 'drawn'; ticket: number; outcome: Outcome<Drawing> } | { type: 'load'; ticket: number; load: Load };
