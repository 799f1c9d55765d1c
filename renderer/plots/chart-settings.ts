/** What the user has changed on a chart. The project keeps it. */
import { useMemo } from 'react';
import * as z from 'zod';
import { measuredPoints } from '../data/measured-points.ts';
import { changeView, savedView, saveView, useView } from '../state/views.ts';

const interval = z.tuple([z.number(), z.number()]).refine(([low, high]) => low < high);

const schema = z.object({
  version: z.literal(1),
  /** Absent while an axis is as the chart has it. */
  xLog: z.boolean().optional(),
  yLog: z.boolean().optional(),
  hidden: z.array(z.string()).catch([]),
  formulas: z.array(z.string()).catch([]),
  measured: z.array(measuredPoints).catch([]),
  zoom: z.object({ x: interval.optional(), y: interval.optional() }).catch({}),
});
export type ChartSettings = z.infer<typeof schema>;
export type ChangeSettings = (change: Partial<ChartSettings>) => void;

export const parseSettings = (saved: unknown): ChartSettings =>
  schema.safeParse(saved).data ?? schema.parse({ version: 1 });

export const settingsKey = (owner: string, chart: string): string => `chart/${owner}/${chart}`;

/** `change` starts from what is saved when it is called, so it may be kept for as long as the key is the same. */
export function useChartSettings(key: string): [settings: ChartSettings, change: ChangeSettings] {
  const saved = useView(key);
  function change(changed: Partial<ChartSettings>): void {
    const before = parseSettings(savedView(key));
    const isZoom = Object.keys(changed).every((name) => name === 'zoom');
    if (isZoom) saveView(key, { ...before, ...changed });
    else changeView(key, before, { ...before, ...changed });
  }
  return [useMemo(() => parseSettings(saved), [saved]), change];
}
