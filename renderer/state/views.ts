/** View state, kept in the project. Each value carries its own version. */
import { call } from '../host/host.ts';
import type { Selection } from './selection.ts';
import { changeProject, useStore, withEntry } from './store.ts';
import { attempt } from './toasts.ts';

export function saveView(key: string, value: object): void {
  const { project, connection } = useStore.getState();
  if (!project) return;
  changeProject(({ views }) => ({ views: { ...views, [key]: value } }));
  if (connection === 'connected') attempt(() => call('view.save', { key, value }));
}

export const useView = (key: string): unknown => useStore(({ project }) => project?.views[key]);

export function select(selection: Selection): void {
  useStore.setState({ selection });
  saveView('selection', { version: 1, ...selection });
}

/** A project opens with its newest runs only, so the run and its saved views are fetched first. */
export function showRun(id: string): void {
  attempt(async () => {
    const { runs, views } = await call('run.fetch', { ids: [id] });
    if (runs.length === 0) throw new Error('That run is in the trash. Restore it from there.');
    changeProject((old) => ({ runs: withEntry(old.runs, runs[0]), views: { ...views, ...old.views } }));
    select({ page: 'run', id, tab: 'overview' });
  });
}

export const showStudy = (id: string): void => select({ page: 'study', id });
