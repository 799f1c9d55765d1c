import { z } from 'zod';
import { isSameValue } from '../../engine/editing/merge.ts';
import type { FieldDescription } from '../../engine/study/run-record.ts';
import { cameraSchema, presetCamera } from './camera.ts';
import { flatCameraSchema } from './flat/flat-camera.ts';

const share = z.number().min(0).max(1);
const axis = z.literal([0, 1, 2]);
const positive = z.number().positive();

const place = z.tuple([share, share, share]);

/** Evenly spaced along the colour bar. */
export const OPACITY_KNOTS = 9;

/** `later` is every frame but the first. */
const rangeSchema = z.discriminatedUnion('from', [
  z.object({ from: z.enum(['frame', 'later', 'all']) }),
  z.object({ from: z.literal('typed'), low: z.number(), high: z.number() }).refine(({ low, high }) => low < high),
]);
export type RangeChoice = z.infer<typeof rangeSchema>;

const usualRange: RangeChoice = { from: 'frame' };

/** A setting that is missing or damaged takes its default, and costs none of the others. */
const viewSchema = z.object({
  version: z.literal(1),
  /** Null for the first of the scene. */
  field: z.string().nullable().catch(null),
  component: z.union([z.int().min(0), z.literal('magnitude')]).catch('magnitude'),
  mode: z.enum(['volume', 'slice', 'surface', 'fringes', 'hidden']).catch('volume'),
  /** The position is a share of the box's side. */
  slice: z.object({ axis, position: share }).catch({ axis: 2, position: 0.5 }),
  flatSlice: z.boolean().catch(false),
  opacity: share.catch(0.5),
  sequentialMap: z.enum(['viridis', 'inferno']).catch('viridis'),
  divergingMap: z.enum(['coolWarm', 'purpleOrange']).catch('coolWarm'),
  /** By `quantityKey`. Earlier releases also saved `run`, their default, which is read as ours. */
  ranges: z.record(z.string(), rangeSchema.catch(usualRange)).catch({}),
  /** By `quantityKey`, as are the volume's opacities where the user has drawn them. */
  logarithmic: z.record(z.string(), z.boolean()).catch({}),
  opacities: z.record(z.string(), z.array(share).length(OPACITY_KNOTS)).catch({}),
  /** Cuts away the part of a volume or an isosurface that lies beyond a share of the box's side. */
  clip: z
    .object({ axis, position: share, keep: z.enum(['low', 'high']) })
    .nullable()
    .catch(null),
  showArrows: z.boolean().catch(false),
  showProbe: z.boolean().catch(false),
  /** The ends of its line, as shares of the box's sides. */
  probe: z.tuple([place, place]).catch([
    [0, 0.5, 0.5],
    [1, 0.5, 0.5],
  ]),
  /** Of the isosurface, by `quantityKey`. */
  levels: z.record(z.string(), z.number()).catch({}),
  /** Between contours, by `quantityKey`. */
  intervals: z.record(z.string(), positive).catch({}),
  showContours: z.boolean().catch(false),
  contoursAlone: z.boolean().catch(false),
  showStreamlines: z.boolean().catch(false),
  streamlineDensity: share.catch(0.4),
  /** In the study's units, and null until typed. */
  optics: z
    .object({
      coefficient: z
        .number()
        .refine((value) => value !== 0)
        .nullable(),
      wavelength: positive.nullable(),
      depth: positive.nullable(),
    })
    .catch({ coefficient: null, wavelength: null, depth: null }),
  /** The axis that the light follows. */
  sight: axis.catch(2),
  /** Which chain of an unbounded scene. */
  molecule: z.union([z.int().min(0), z.literal('all')]).catch(0),
  showTension: z.boolean().catch(true),
  showFlow: z.boolean().catch(true),
  showMarkers: z.boolean().catch(false),
  showLevels: z.boolean().catch(true),
  beadScale: z.number().min(0.5).max(4).catch(1),
  showChains: z.boolean().catch(true),
  showShapes: z.boolean().catch(true),
  showBox: z.boolean().catch(true),
  showAxes: z.boolean().catch(true),
  camera: cameraSchema.catch(presetCamera('oblique')),
  /** Null leaves the 2D view to suit the box. */
  flatCamera: flatCameraSchema.nullable().catch(null),
  frame: z.union([z.int().min(0), z.literal('newest')]).catch('newest'),
});
export type ViewState = z.infer<typeof viewSchema>;
/** A step of a drag is saved with the next change that is not one. */
export type ChangeView = (
  change: Partial<ViewState> | ((view: ViewState) => Partial<ViewState>),
  how?: { dragging?: boolean },
) => void;

/** Reads a saved view. One of another version, or none, gives the default view. */
export const parseView = (saved: unknown): ViewState =>
  viewSchema.safeParse(saved).data ?? viewSchema.parse({ version: 1 });

export const viewKey = (run: string): string => `viewer/${run}`;

/** `view`, made of the parts of `before` wherever they are equal, so that nothing is worked out again from those. */
export function withKeptParts(view: ViewState, before: ViewState): ViewState {
  const isEqual = ([key, part]: [string, unknown]) => isSameValue(part, view[key as keyof ViewState]);
  return { ...view, ...Object.fromEntries(Object.entries(before).filter(isEqual)) };
}

/** One number at each point: a field's component, or its magnitude. */
export interface Quantity {
  field: FieldDescription;
  component: number | 'magnitude';
}

/** What the view asks for, as far as the scene has it. */
export function quantityOf(view: Pick<ViewState, 'field' | 'component'>, fields: FieldDescription[]) {
  const field = fields.find(({ name }) => name === view.field) ?? fields.at(0);
  if (!field) return undefined;
  const count = field.components.length;
  const known = view.component !== 'magnitude' && view.component < count;
  const quantity: Quantity = { field, component: count === 1 ? 0 : known ? view.component : 'magnitude' };
  return quantity;
}

export const quantityKey = ({ field, component }: Quantity): string => `${field.name}:${component}`;

export const isSigned = ({ field, component }: Quantity): boolean => field.signed && component !== 'magnitude';

export function quantityLabel({ field, component }: Quantity): string {
  if (field.components.length === 1) return field.label;
  return `${field.label}, ${component === 'magnitude' ? component : field.components[component]}`;
}

/** The index of the frame that the view asks for; undefined while there is none. */
export function frameOf({ frame }: Pick<ViewState, 'frame'>, count: number): number | undefined {
  if (count === 0) return undefined;
  return frame === 'newest' ? count - 1 : Math.min(frame, count - 1);
}

/** Going to the last frame means following the run from then on. */
export const frameChoice = (index: number, count: number): ViewState['frame'] =>
  index >= count - 1 ? 'newest' : Math.max(0, index);

export const rangeChoiceOf = ({ ranges }: Pick<ViewState, 'ranges'>, quantity: Quantity): RangeChoice =>
  ranges[quantityKey(quantity)] ?? usualRange;

/** With a range that is the same in every frame. A start is often far from what follows, and would swamp it. */
export const withSteadyRange = (view: ViewState, quantity: Quantity): ViewState =>
  rangeChoiceOf(view, quantity).from === 'frame'
    ? { ...view, ranges: { ...view.ranges, [quantityKey(quantity)]: { from: 'later' } } }
    : view;
