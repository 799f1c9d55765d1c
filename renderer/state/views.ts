/** View state, kept in the project. Each value carries its own version. */
import { mergeValues } from '../../engine/editing/merge.ts';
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

/** For a choice, such as a formula or a column's unit, that is worth undoing. A camera or a zoom is not. */
export function changeView(key: string, before: object, after: object): void {
  const { selection } = useStore.getState();
  const step = (from: object, to: object) => () => {
    const next = mergeValues(from, to, savedView(key));
    if (!isValues(next)) throw new Error('It has been changed in another window since.');
    saveView(key, next);
    select(validSelection(selection, useStore.getState().project));
  };
  saveView(key, after);
  remember({ undo: step(after, before), redo: step(before, after) });
}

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
