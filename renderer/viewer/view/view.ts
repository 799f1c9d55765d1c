/** A view as it is saved: a scene of layers, a camera and a frame. */
import { z } from 'zod';
import { isSameValue } from '../../../engine/editing/merge.ts';
import { cameraSchema, presetCamera } from '../camera/camera.ts';
import { flatCameraSchema } from '../camera/flat-camera.ts';
import { treatmentSchema, untreated } from '../fields/treatment.ts';
import { type Layer, layerSchema } from '../layers/types.ts';

export const VIEW_VERSION = 2;

/** A setting that is missing or damaged takes its default, and costs none of the others. */
export const viewSchema = z.object({
  version: z.literal(VIEW_VERSION),
  layers: z.array(z.unknown()).transform((all) => all.flatMap((layer) => layerSchema.safeParse(layer).data ?? [])),
  /** The id of the layer whose controls show. */
  selected: z.string().nullable().catch(null),
  /** Whether a slice of a 3D scene is shown in the 2D view. */
  flat: z.boolean().catch(false),
  /** These two are for an axisymmetric flow. */
  revolved: z.boolean().catch(false),
  cutOpen: z.boolean().catch(true),
  treatment: treatmentSchema.catch(untreated),
  showBox: z.boolean().catch(true),
  showAxes: z.boolean().catch(true),
  showScaleBar: z.boolean().catch(false),
  camera: cameraSchema.catch(presetCamera('oblique')),
  /** Null leaves the 2D view to suit the box. */
  flatCamera: flatCameraSchema.nullable().catch(null),
  frame: z.union([z.int().min(0), z.literal('newest')]).catch('newest'),
});
export type View = z.infer<typeof viewSchema>;

/** A step of a drag is saved with the next change that is not one. Only a change that loses settings is worth undoing. */
export type ChangeView = (
  change: Partial<View> | ((view: View) => Partial<View>),
  how?: 'dragging' | 'undoable',
) => void;

export const viewOf = (settings: Partial<View>): View =>
  viewSchema.parse({ layers: [], ...settings, version: VIEW_VERSION });

export const viewKey = (run: string): string => `viewer/${run}`;

export const selectedLayer = ({ layers, selected }: View): Layer | undefined =>
  layers.find(({ id }) => id === selected) ?? layers.at(0);

export const withLayer = ({ layers }: View, id: string, change: Partial<Layer>): Pick<View, 'layers'> => ({
  layers: layers.map((layer) => (layer.id === id ? ({ ...layer, ...change } as Layer) : layer)),
});

/** Makes the change from one view to another again, in a view that has gone its own way since. */
export function replayed(from: View, to: View, saved: unknown): View | undefined {
  const now = viewSchema.safeParse(saved).data;
  if (!now) return undefined;
  const find = ({ layers }: View, { id }: Layer) => layers.find((each) => each.id === id);
  const layers = [
    ...to.layers.flatMap((layer) => (isSameValue(find(from, layer), layer) ? (find(now, layer) ?? []) : layer)),
    ...now.layers.filter((layer) => !find(from, layer) && !find(to, layer)),
  ];
  const changed = Object.entries(to).filter(([key, value]) => !isSameValue(from[key as keyof View], value));
  return { ...now, ...Object.fromEntries(changed), layers };
}
