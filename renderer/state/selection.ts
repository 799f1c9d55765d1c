import * as z from 'zod';
import type { ProjectSnapshot } from '../../main/api/types.ts';

export const runTabs = ['overview', 'plots', 'summary', 'convergence', 'study', 'log'] as const;
export type RunTab = (typeof runTabs)[number];

export const compareTabs = ['curves', 'differences', 'fields'] as const;
export type CompareTab = (typeof compareTabs)[number];

const schema = z.discriminatedUnion('page', [
  z.object({ page: z.literal('welcome') }),
  z.object({ page: z.literal('history'), studyId: z.string().optional() }),
  z.object({ page: z.literal('trash') }),
  z.object({ page: z.literal('validation') }),
  z.object({
    page: z.literal('manual'),
    topic: z.string().optional(),
    anchor: z.string().optional(),
    passage: z.int().optional(),
  }),
  z.object({ page: z.literal('figures'), figure: z.string().optional() }),
  z.object({ page: z.literal('data'), file: z.string().optional() }),
  z.object({ page: z.literal('compare'), ids: z.array(z.string()), tab: z.enum(compareTabs) }),
  z.object({ page: z.literal('study'), id: z.string() }),
  z.object({ page: z.literal('sweep'), id: z.string() }),
  z.object({ page: z.literal('run'), id: z.string(), tab: z.enum(runTabs), plot: z.string().optional() }),
]);

/** What the main pane shows. */
export type Selection = z.infer<typeof schema>;

/** `wanted`, if it is a selection of something in the project; else the study `home` or the last; else the welcome page. */
export function validSelection(wanted: unknown, project: ProjectSnapshot | null, home?: string): Selection {
  if (!project) return { page: 'welcome' };
  const { data } = schema.safeParse(wanted);
  const candidates = { study: project.studies, sweep: project.sweeps, run: project.runs };
  if (data && (!('id' in data) || candidates[data.page].some(({ id }) => id === data.id))) return data;
  const study = project.studies.find(({ id }) => id === home) ?? project.studies.at(-1);
  return study ? { page: 'study', id: study.id } : { page: 'welcome' };
}
