import * as z from 'zod';
import type { ProjectSnapshot } from '../../main/api/types.ts';

export const runTabs = ['overview', 'plots', 'summary', 'study', 'log'] as const;
export type RunTab = (typeof runTabs)[number];

const schema = z.discriminatedUnion('page', [
  z.object({ page: z.literal('welcome') }),
  z.object({ page: z.literal('study'), id: z.string() }),
  z.object({ page: z.literal('run'), id: z.string(), tab: z.enum(runTabs), plot: z.string().optional() }),
]);

/** What the main pane shows. */
export type Selection = z.infer<typeof schema>;

/** `wanted`, if it is a selection of something in the project; else the last study; else the welcome page. */
export function validSelection(wanted: unknown, project: ProjectSnapshot | null): Selection {
  const { data } = schema.safeParse(wanted);
  if (data?.page === 'welcome') return data;
  const candidates = data?.page === 'run' ? project?.runs : project?.studies;
  if (data && candidates?.some(({ id }) => id === data.id)) return data;
  const study = project?.studies.at(-1);
  return study ? { page: 'study', id: study.id } : { page: 'welcome' };
}
