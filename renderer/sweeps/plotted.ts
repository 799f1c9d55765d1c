/** Which result a sweep's page plots, and against which parameter. */
import * as z from 'zod';
import { plottableParameters } from '../../engine/display/sweep-axis.ts';
import { likeliestResult, resultsOf } from '../../engine/display/sweep-table.ts';
import type { SweepResults } from '../../engine/study/sweep-record.ts';

const schema = z.object({ version: z.literal(1), result: z.string().optional(), along: z.int() });

export const plottedKey = (id: string): string => `sweep/${id}`;

/** `along` is −1 where no parameter is a number, and `result` is absent until a point has finished. */
export function plottedOf(sweep: SweepResults, saved: unknown): { result?: string; along: number } {
  const { result = '', along = 0 } = schema.safeParse(saved).data ?? {};
  const plottable = plottableParameters(sweep);
  return {
    result: resultsOf(sweep).has(result) ? result : likeliestResult(sweep),
    along: plottable.includes(along) ? along : (plottable.at(0) ?? -1),
  };
}
