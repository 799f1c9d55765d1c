/** Which page of the manual explains a study. */
import { asValues, textOf } from '../../engine/editing/values.ts';
import type { Draft } from '../../main/api/types.ts';

/** A topic is the name of a file in docs/. Each kind has one of its own name. */
export function topicFor(draft: Draft): string {
  const { type: place } = asValues(draft.geometry ?? draft.domain);
  if (place === 'device') return 'devices';
  if (draft.kind === 'rheometry' && draft.fit !== undefined) return 'fitting';
  if (draft.kind === 'brownian' && place === 'periodic') return 'solutions';
  if (draft.kind === 'brownian' && draft.sample !== undefined) return 'samples';
  return textOf(draft.kind);
}
