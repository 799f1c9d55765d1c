/** What the user has changed on a chart. The project keeps it. */
import { useMemo } from 'react';
import * as z from 'zod';
import { legendPlaces, lineStyles, markers } from '../../engine/display/curve-look.ts';
import { measuredPoints } from '../data/measured-points.ts';
import { toastError } from '../state/toasts.ts';
import { type ViewChange, changeView, savedView, saveView, useView } from '../state/views.ts';
import { asJson, isNewer, newerNotice } from './saved-value.ts';

const VERSION = 2;

/** One bad value costs only itself. */
const optional = <Schema extends z.ZodType>(schema: Schema) => schema.optional().catch(undefined);

const interval = z.tuple([z.number(), z.number()]).refine(([low, high]) => low < high);

const limits = z
  .object({ low: z.number().optional(), high: z.number().optional() })
  .refine(({ low = -Infinity, high = Infinity }) => low < high);

const curve = z.object({
  label: optional(z.string()),
  line: optional(z.enum([...lineStyles, 'none'])),
  marker: optional(z.enum([...markers, 'none'])),
});

/** What is absent is as the chart has it. Version 1 had the keys up to `zoom`. */
const schema = z.object({
  version: z.literal([1, VERSION]),
  xLog: optional(z.boolean()),
  yLog: optional(z.boolean()),
  hidden: z.array(z.string()).catch([]),
  formulas: z.array(z.string()).catch([]),
  measured: z.array(measuredPoints).catch([]),
  zoom: z.object({ x: interval.optional(), y: interval.optional() }).catch({}),
  title: optional(z.string()),
  xTitle: optional(z.string()),
  yTitle: optional(z.string()),
  limits: z.object({ x: optional(limits), y: optional(limits) }).catch({}),
  legend: optional(z.enum(legendPlaces)),
  /** By their ids. Their colours belong to the project. */
  curves: z.record(z.string(), curve).catch({}),
});

/** They are `newer` where they stand in for those of a later version. */
export type ChartSettings = z.infer<typeof schema> & { newer?: boolean };
export type ChangeSettings = (change: Partial<ChartSettings>) => void;

export const NEWER_SETTINGS = newerNotice('This plot’s settings');

export function parseSettings(saved: unknown): ChartSettings {
  const settings = schema.safeParse(saved).data ?? schema.parse({ version: VERSION });
  return { ...settings, version: VERSION, ...(isNewer(saved, VERSION) && { newer: true }) };
}

export const settingsKey = (owner: string, chart: string): string => `chart/${owner}/${chart}`;

/** From the settings as they are saved at this moment. */
export function settingsChange(key: string, change: (before: ChartSettings) => ChartSettings): ViewChange {
  const before = parseSettings(savedView(key));
  if (before.newer) throw new Error(NEWER_SETTINGS);
  return { key, before: asJson(before), after: asJson(change(before)) };
}

/** `change` starts from what is saved when it is called, so it may be kept for as long as the key is the same. */
export function useChartSettings(key: string): [settings: ChartSettings, change: ChangeSettings] {
  const saved = useView(key);
  function change(changed: Partial<ChartSettings>): void {
    if (isNewer(savedView(key), VERSION)) return toastError(NEWER_SETTINGS);
    const { before, after } = settingsChange(key, (old) => ({ ...old, ...changed }));
    if (Object.keys(changed).every((name) => name === 'zoom')) saveView(key, after);
    else changeView(key, before, after);
  }
  return [useMemo(() => parseSettings(saved), [saved]), change];
}
