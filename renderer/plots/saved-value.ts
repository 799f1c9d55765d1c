/** Values of the project that carry their version. A newer one is never mistaken for a blank. */
import { isSameValue, mergeValues } from '../../engine/editing/merge.ts';
import { asValues, isValues } from '../../engine/editing/values.ts';
import { validSelection } from '../state/selection.ts';
import { useStore } from '../state/store.ts';
import { remember } from '../state/undo.ts';
import { savedView, saveView, select } from '../state/views.ts';

export function isNewer(saved: unknown, known: number): boolean {
  const { version } = asValues(saved);
  return typeof version === 'number' && version > known;
}

export const newerNotice = (what: string): string =>
  `${what} came from a newer Coilflow, and cannot be shown or changed here. Nothing is lost: update Coilflow.`;

/** Without the keys that are undefined, which the project cannot keep. */
export const asJson = <Value extends object>(value: Value): Value => JSON.parse(JSON.stringify(value)) as Value;

export interface ViewChange {
  key: string;
  before: object;
  after: object;
}

/** Saves several values, as one step to undo. */
export function changeViews(all: ViewChange[]): void {
  const changes = all.filter(({ before, after }) => !isSameValue(before, after));
  const { selection } = useStore.getState();
  const step = (from: 'before' | 'after', to: 'before' | 'after') => () => {
    const merged = changes.map((change) => mergeValues(change[from], change[to], savedView(change.key)));
    if (!merged.every(isValues)) throw new Error('It has been changed in another window since.');
    for (const [n, { key }] of changes.entries()) saveView(key, merged[n]);
    select(validSelection(selection, useStore.getState().project));
  };
  for (const { key, after } of changes) saveView(key, after);
  if (changes.length > 0) remember({ undo: step('after', 'before'), redo: step('before', 'after') });
}
