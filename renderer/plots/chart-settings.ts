/** What the user has changed on a chart. The project keeps it. */
import * as z from 'zod';
import { measuredPoints } from '../data/measured-points.ts';
import { saveView, useView } from '../state/views.ts';

const schema = z.object({
  version: z.literal(1),
  /** Absent while an axis is as the chart has it. */
  xLog: z.boolean().optional(),
  yLog: z.boolean().optional(),
  hidden: z.array(z.string()).catch([]),
  formulas: z.array(z.string()).catch([]),
  measured: z.array(measuredPoints).catch([]),
});
export type ChartSettings = z.infer<typeof schema>;
export type ChangeSettings = (change: Partial<ChartSettings>) => void;

export const parseSettings = (saved: unknown): ChartSettings =>
  schema.safeParse(saved).data ?? schema.parse({ version: 1 });

export const settingsKey = (owner: string, chart: string): string => `chart/${owner}/${chart}`;

export function useChartSettings(key: string): [saved: unknown, change: ChangeSettings] {
  const saved = useView(key);
  return [saved, (change) => saveView(key, { ...parseSettings(saved), ...change })];
}
