/** What History was last asked for. */
import * as z from 'zod';
import type { HistoryQuery, StudyEntry } from '../../main/api/types.ts';

const schema = z.object({
  version: z.literal(1),
  query: z.object({
    text: z.string(),
    state: z.string(),
    kind: z.string(),
    tag: z.string(),
    studyId: z.string(),
    points: z.boolean(),
    page: z.int().nonnegative(),
  }),
});

export const everything: HistoryQuery = { text: '', state: '', kind: '', tag: '', studyId: '', points: false, page: 0 };

/** The earlier runs of one study, to which the tree leads, have a search of their own. */
export const queryKey = (studyId: string): string => (studyId ? `history/${studyId}` : 'history');

/** A study that has since been deleted is no longer filtered by. */
export function queryOf(saved: unknown, studyId: string, studies: StudyEntry[]): HistoryQuery {
  const query = schema.safeParse(saved).data?.query ?? { ...everything, studyId };
  const isGone = query.studyId !== '' && !studies.some(({ id }) => id === query.studyId);
  return isGone ? { ...query, studyId: '', page: 0 } : query;
}
