import type { HostEvent, ProjectSnapshot, RunEntry } from '../../main/api/types.ts';
import { call, connect, listen } from '../host/host.ts';
import {
  confirmBatch,
  confirmEdits,
  deliverStranded,
  discardEdits,
  editNext,
  saveNow,
  sendLastEdits,
  unsavedEdits,
  withUnsavedEdits,
} from './autosave.ts';
import { execute } from './commands.ts';
import { openProject } from './project-actions.ts';
import { validSelection } from './selection.ts';
import { changeProject, selectedRun, selectedStudy, useStore, withEntry } from './store.ts';
import { followStorage, takeFromAddress } from './stranded-edits.ts';
import { attempt, toast, toastError, toastWarning } from './toasts.ts';
import { forgetDeeds } from './undo.ts';
import { showRun, showStudy } from './views.ts';

function adopt(project: ProjectSnapshot | null, moved?: string): void {
  const before = useStore.getState();
  // The page keeps a project that has gone, with its edits, until the user has found it or given it up.
  if (moved !== undefined && before.project) return useStore.setState({ moved });
  const folder = before.project?.folder;
  const isSame = folder === project?.folder || (folder !== undefined && folder === project?.movedFrom);
  if (editNext(project).some(({ method }) => method !== 'view.save'))
    toastWarning(
      `“${before.project?.name}” was closed before your last edits reached it. They are kept until it is opened here again.`,
    );
  if (!isSame) forgetDeeds();
  const wanted = isSame ? before.selection : project?.views.selection;
  useStore.setState({
    project: project && withUnsavedEdits(project),
    moved,
    selection: validSelection(wanted, project, selectedStudy(before)?.id),
  });
}

/** This page's own edits, and those that others could not deliver. */
async function catchUp(): Promise<void> {
  if (useStore.getState().moved === undefined) await Promise.all([deliverStranded(), saveNow()]);
}

/** Tells the user of the end of a run that they are not watching. */
function announceEnd({ id, number, state, swept, extension }: RunEntry): void {
  const now = useStore.getState();
  const wasRunning = now.project?.runs.some((run) => run.id === id && run.state === 'running');
  if (!wasRunning || swept || selectedRun(now)?.id === id) return;
  const action = { text: 'Show', onClick: () => showRun(id) };
  if (extension?.failure)
    toast(`The extension of run ${number} has failed.`, { intent: 'danger', icon: 'error', action });
  if (state === 'finished' && !extension)
    toast(`Run ${number} has finished.`, { intent: 'success', icon: 'tick-circle', action });
  if (state === 'failed') toast(`Run ${number} has failed.`, { intent: 'danger', icon: 'error', action });
}

function apply(event: HostEvent): void {
  switch (event.type) {
    case 'project':
      adopt(event.project);
      return attempt(catchUp);
    case 'project-moved':
      return useStore.setState({ moved: event.folder });
    case 'edits-saved':
      return confirmEdits(event.author, event.sequence);
    case 'view':
      if (event.author === unsavedEdits().author) return;
      return changeProject((old) => withUnsavedEdits({ ...old, views: { ...old.views, [event.key]: event.value } }));
    case 'host':
      return useStore.setState({ host: event.host });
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
  const { author } = unsavedEdits();
  const { host, preferences, project, savedThrough, moved, notices } = await call('session.read', { author });
  confirmEdits(author, savedThrough);
  adopt(project, moved);
  useStore.setState({ host, preferences, connection: 'connected' });
  for (const notice of notices) toastWarning(notice);
  await catchUp();
}

/** Keeps the store in step with the host for the life of the page. */
export function followHost(): void {
  takeFromAddress();
  followStorage(() => attempt(deliverStranded), confirmBatch);
  listen(apply);
  connect((connected) => (connected ? attempt(readSession) : useStore.setState({ connection: 'lost' })));
  // A tab can go without being asked.
  window.addEventListener('pagehide', sendLastEdits);
  window.addEventListener('beforeunload', (event) => {
    if (sendLastEdits() || useStore.getState().leaving) return;
    event.preventDefault();
    event.returnValue = true;
  });
}

/** For an edit that the host will never take. The page goes back to what is stored. */
export async function discardUnsaved(): Promise<void> {
  discardEdits();
  forgetDeeds();
  await readSession();
}
