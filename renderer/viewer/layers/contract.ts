/**
 * What every type of layer gives. Each has one folder, with its `layer.ts` (the schema of what is saved, and its entry
 * in `types.ts`), its `draw.ts`, which runs in the worker, and its `Controls.tsx`.
 */
import { z } from 'zod';
import type { Series } from '../../../engine/display/chart.ts';
import type { Scene, Vector } from '../../../engine/study/run-record.ts';
import { colouringSchema } from '../colours/colouring.ts';
import type { Palette } from '../colours/maps.ts';
import type { Sheet } from '../fields/sheet.ts';
import type { Part } from '../painters/part.ts';
import type { Cut } from '../space/cut.ts';
import type { Subject } from '../worker/subject.ts';

export const share = z.number().min(0).max(1);
export const axis = z.literal([0, 1, 2]);
/** As shares of the box's sides. */
export const place = z.tuple([share, share, share]);
export const MIDDLE: Vector = [0.5, 0.5, 0.5];

/** The keys that all layers have. A setting that is missing or damaged takes its default, and costs none of the others. */
export const commonKeys = <Type extends string>(type: Type, opacity = 1) => ({
  type: z.literal(type),
  id: z.string(),
  visible: z.boolean().catch(true),
  opacity: share.catch(opacity),
  colouring: colouringSchema,
});

/** The id of the slice that a layer lies in. Without one it fills the box. */
export const sliceKey = z.string().nullable().catch(null);

/** Cuts away what lies beyond a share of the box's side. */
export const clipKey = z
  .object({ axis, position: share, keep: z.enum(['low', 'high']) })
  .nullable()
  .catch(null);
export type Clip = z.infer<typeof clipKey>;

/** What a picture alone does not say about itself. A `step` of the fields' treatment is written on every figure. */
export interface Note {
  text: string;
  kind?: 'warning' | 'step';
}

export interface ColourScale {
  label: string;
  unit: string;
  palette: Palette;
  /** The least and the greatest value, where they lie beyond the palette. */
  beyond: [number | null, number | null];
  /** Of contours, or of an isosurface. */
  marks: number[];
}

export interface Drawing {
  parts: Part[];
  /** What it shows, as a phrase for a caption. */
  caption?: string;
  /** The name of the field that it is of. */
  field?: string;
  scale?: ColourScale;
  notes?: Note[];
  /** The mean lightness of an image, which lines over it stand out from. */
  lightness?: number;
  /** For the pointer to read in the 2D view. */
  readout?: { sheet: Sheet; prefix: string; unit: string };
  /** What was chosen for a setting that is automatic: a level, or an interval. */
  chosen?: number;
  /** The range of the field that a level is chosen from. */
  levels?: { low: number; high: number };
  /** How often each colour occurs, from 0 to 1. */
  histogram?: number[];
  profile?: Required<Pick<Series, 'x' | 'y' | 'gaps'>> & { key: string; label: string; unit: string };
}

/** A point of a layer that the pointer can drag. */
export interface Handle<Layer> {
  label: string;
  at: Vector;
  /** The one direction in which it moves. Without one it follows the pointer. */
  along?: Vector;
  /** A line is drawn to it from here. */
  from?: Vector;
  movedTo: (point: Vector) => Partial<Layer>;
}

export interface LayerType<Layer> {
  label: string;
  /** Whether a scene has what it shows. */
  suits(scene: Scene): boolean;
  /** Set if only the 2D view can show it, or only the 3D one. */
  only?: 'flat' | 'space';
  /** Where a new one differs from the schema's defaults. */
  start(scene: Scene): Partial<Layer>;
  /** The plane that it fills with an image. The 2D view looks at it. */
  cutOf?(layer: Layer, scene: Scene): Cut;
  handles?(layer: Layer, scene: Scene): Handle<Layer>[];
  /** Whether it is drawn finer as the view zooms in, as images always are. */
  followsZoom?: boolean;
  /** Whether it is the same in every frame. */
  isStill?(layer: Layer): boolean;
  draw(layer: Layer, subject: Subject): Promise<Drawing>;
}
