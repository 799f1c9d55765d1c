/** View state, kept in the project. Each value carries its own version. */
import { isSameValue, mergeValues } from '../../engine/editing/merge.ts';
import { isValues } from '../../engine/editing/values.ts';
import type { RunEntry } from '../../main/api/types.ts';
import { call } from '../host/host.ts';
import { save } from './autosave.ts';
import { type Selection, validSelection } from './selection.ts';
import { changeProject, useStore, withEntry } from './store.ts';
import { attempt } from './toasts.ts';
import { remember } from './undo.ts';

export const saveView = (key: string, value: object): void => save({ method: 'view.save', parameters: { key, value } });

export const useView = (key: string): unknown => useStore(({ project }) => project?.views[key]);

/** What is saved under a key at this moment, which may be newer than what was last drawn. */
export const savedView = (key: string): unknown => useStore.getState().project?.views[key];

export interface ViewChange<Value = object> {
  key: string;
  before: Value;
  after: Value;
}

/** Makes the change `from` one value `to` another again, in what is saved `now`. */
type Merge<Value> = (from: Value, to: Value, now: unknown) => unknown;

/** Saves several values, as one step to undo. */
export function changeViews<Value extends object>(all: ViewChange<Value>[], merge: Merge<Value> = mergeValues): void {
  const changes = all.filter(({ before, after }) => !isSameValue(before, after));
  const { selection } = useStore.getState();
  const step = (from: 'before' | 'after', to: 'before' | 'after') => () => {
    const merged = changes.map((change) => merge(change[from], change[to], savedView(change.key)));
    if (!merged.every(isValues)) throw new Error('It has been changed in another window since.');
    for (const [n, { key }] of changes.entries()) saveView(key, merged[n]);
    select(validSelection(selection, useStore.getState().project));
  };
  for (const { key, after } of changes) saveView(key, after);
  if (changes.length > 0) remember({ undo: step('after', 'before'), redo: step('before', 'after') });
}

/** For a choice, such as a formula or a column's unit, that is worth undoing. A camera or a zoom is not. */
export const changeView = <Value extends object>(
  key: string,
  before: Value,
  after: Value,
  merge?: Merge<Value>,
): void => changeViews([{ key, before, after }], merge);

/** A project opens with its newest runs only, so the saved views of others come with them. */
export async function fetchRuns(ids: string[]): Promise<RunEntry[]> {
  const { runs, views } = await call('run.fetch', { ids });
  changeProject((old) => ({ views: { ...views, ...old.views } }));
  return runs;
}

export function select(selection: Selection): void {
  useStore.setState({ selection });
  saveView('selection', { version: 1, ...selection });
}

export function showRun(id: string): void {
  attempt(async () => {
    const runs = await fetchRuns([id]);
    if (runs.length === 0) throw new Error('That run is in the trash. Restore it from there.');
    changeProject((old) => ({ runs: withEntry(old.runs, runs[0]) }));
    select({ page: 'run', id, tab: 'overview' });
  });
}

export const showStudy = (id: string): void => select({ page: 'study', id });
