import type { HostEvent, ProjectSnapshot, RunEntry } from '../../main/api/types.ts';
import { call, connect, listen } from '../host/host.ts';
import { forgetAllEdits, saveNow, withUnsavedEdits } from './autosave.ts';
import { execute } from './commands.ts';
import { openProject } from './project-actions.ts';
import { validSelection } from './selection.ts';
import { changeProject, selectedRun, selectedStudy, useStore, withEntry } from './store.ts';
import { attempt, toast, toastError } from './toasts.ts';
import { forgetDeeds } from './undo.ts';
import { showRun, showStudy } from './views.ts';

function adopt(project: ProjectSnapshot | null): void {
  const before = useStore.getState();
  const isSame = before.project?.folder === project?.folder;
  if (!isSame && forgetAllEdits())
    toastError(`“${before.project?.name}” was closed before your last edits were saved.`);
  if (!isSame) forgetDeeds();
  const wanted = isSame ? before.selection : project?.views.selection;
  useStore.setState({
    project: project && withUnsavedEdits(project),
    selection: validSelection(wanted, project, selectedStudy(before)?.id),
  });
}

/** Tells the user of the end of a run that they are not watching. */
function announceEnd({ id, number, state, swept }: RunEntry): void {
  const now = useStore.getState();
  const wasRunning = now.project?.runs.some((run) => run.id === id && run.state === 'running');
  if (!wasRunning || swept || selectedRun(now)?.id === id) return;
  const action = { text: 'Show', onClick: () => showRun(id) };
  if (state === 'finished') toast(`Run ${number} has finished.`, { intent: 'success', icon: 'tick-circle', action });
  if (state === 'failed') toast(`Run ${number} has failed.`, { intent: 'danger', icon: 'error', action });
}

function apply(event: HostEvent): void {
  switch (event.type) {
    case 'project':
      return adopt(event.project);
    case 'preferences':
      return useStore.setState({ preferences: event.preferences });
    case 'library':
      return changeProject(() => ({ data: event.data, materials: event.materials }));
    case 'study':
      return changeProject((old) => withUnsavedEdits({ ...old, studies: withEntry(old.studies, event.study) }));
    case 'sweep':
      return changeProject((old) => ({ sweeps: withEntry(old.sweeps, event.sweep) }));
    case 'run':
      announceEnd(event.run);
      return changeProject((old) => withUnsavedEdits({ ...old, runs: withEntry(old.runs, event.run) }));
    case 'run-published':
      return useStore.setState(({ revisions }) => ({
        revisions: { ...revisions, [event.id]: (revisions[event.id] ?? 0) + 1 },
      }));
    case 'validation':
      return useStore.setState(({ validationRevision }) => ({ validationRevision: validationRevision + 1 }));
    case 'run-log':
      return;
    case 'notice':
      return toastError(event.message);
    case 'command':
      return execute(event.command);
    case 'show-study':
      return showStudy(event.id);
    case 'open-recent':
      return attempt(() => openProject(event.folder));
  }
}

async function readSession(): Promise<void> {
  const { host, preferences, project, notices } = await call('session.read', {});
  adopt(project);
  useStore.setState({ host, preferences, connection: 'connected' });
  for (const notice of notices) toast(notice, { intent: 'warning', icon: 'warning-sign', timeout: 0 });
  await saveNow();
}

/** Keeps the store in step with the host for the life of the page. */
export function followHost(): void {
  listen(apply);
  connect((connected) => (connected ? attempt(readSession) : useStore.setState({ connection: 'lost' })));
  window.addEventListener('beforeunload', (event) => {
    if (!useStore.getState().saving.failure) return;
    event.preventDefault();
    event.returnValue = true;
  });
}
