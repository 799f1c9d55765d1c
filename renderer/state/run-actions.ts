import { inFormWords } from '../../engine/editing/labels.ts';
import type { RunEntry, StudyEntry, SweepEntry } from '../../main/api/types.ts';
import type { Resources } from '../../main/cluster/resources.ts';
import { askForResources } from '../dialogs/ClusterDialog.tsx';
import { confirm } from '../dialogs/ConfirmDialog.tsx';
import { askForName } from '../dialogs/RenameDialog.tsx';
import { loadForm } from '../forms/use-form.ts';
import { call, messageOf } from '../host/host.ts';
import { runName } from '../text/words.ts';
import { save, saveNow } from './autosave.ts';
import { useStore } from './store.ts';
import { moveToTrash, starting } from './trash-actions.ts';
import { perform, remember } from './undo.ts';
import { select, showRun } from './views.ts';

async function start({ id: studyId, draft }: StudyEntry, cluster?: Resources): Promise<void> {
  const type = draft.sweep === undefined ? 'run' : 'sweep';
  const { id } = await perform(
    () => saveNow().then<RunEntry | SweepEntry>(() => call(`${type}.start`, { studyId, cluster })),
    (started) => starting(type, started),
  ).catch(async (refusal: unknown) => {
    const form = await loadForm(draft).catch(() => undefined);
    throw form ? new Error(inFormWords(form, draft)(messageOf(refusal)), { cause: refusal }) : refusal;
  });
  if (type === 'sweep') select({ page: 'sweep', id });
  else if (draft.convergence === undefined) showRun(id);
  else select({ page: 'run', id, tab: 'convergence' });
}

export const runStudy = (study: StudyEntry): Promise<void> => start(study);

export const submitStudy = (study: StudyEntry): Promise<void> => askForResources((cluster) => start(study, cluster));

export async function repeatRun({ id }: RunEntry): Promise<void> {
  const run = await perform(
    () => call('run.repeat', { id }),
    (started) => starting('run', started),
  );
  showRun(run.id);
}

const resuming = (id: string) => () => call('run.resume', { id });
const stopping = (id: string) => () => call('run.cancel', { id, force: false });

export const resumeRun = ({ id }: RunEntry): Promise<void> =>
  perform(resuming(id), () => ({ undo: stopping(id), redo: resuming(id) }));

async function confirmGivingUp({ id, number }: RunEntry): Promise<boolean> {
  const question = {
    title: `Give up the extension of run ${number}?`,
    body: 'The steps that it has taken are dropped. The finished run stays as it is.',
    verb: 'Give it up',
    destructive: true,
  };
  if (!(await confirm(question))) return false;
  await call('run.giveUpExtension', { id });
  return true;
}

export function extendRun(run: RunEntry, times: number): Promise<void> {
  const redo = () => call('run.extend', { id: run.id, times });
  async function undo() {
    const [now] = (await call('run.fetch', { ids: [run.id] })).runs;
    if (!now?.extension) throw new Error(`Run ${run.number} is no longer being extended.`);
    return confirmGivingUp(run);
  }
  return perform(redo, () => ({ undo, redo }));
}

export async function giveUpExtension(run: RunEntry): Promise<void> {
  const { id, extension } = run;
  const undo = () => call('run.extend', { id, times: extension?.times ?? 2 });
  await perform(
    () => confirmGivingUp(run),
    (confirmed) => (confirmed ? { undo, redo: () => confirmGivingUp(run) } : undefined),
  );
}

/** A second request, while the run is still writing its checkpoint, offers to end it at once. */
export async function cancelRun({ id, number, live }: RunEntry): Promise<void> {
  const force = live?.stopping ?? false;
  const question = {
    title: `End run ${number} at once?`,
    body: 'It is writing a checkpoint. Ending it now loses the steps since the checkpoint before.',
    verb: 'End now',
    destructive: true,
  };
  if (!force) return perform(stopping(id), () => ({ undo: resuming(id), redo: stopping(id) }));
  if (await confirm(question)) await call('run.cancel', { id, force });
}

export const deleteRun = ({ id, number }: RunEntry): Promise<unknown> => moveToTrash('run', [id], `run ${number}`);

type Annotation = Partial<Pick<RunEntry, 'name' | 'notes' | 'tags'>>;

const annotate = (id: string, base: Annotation, changes: Annotation): void =>
  save({ method: 'run.annotate', parameters: { id, ...changes, base } });

/** Their text field has its own undo. */
export const editNotes = (run: RunEntry, notes: string): void => annotate(run.id, { notes: run.notes }, { notes });

export function annotateRuns(runs: RunEntry[], change: (run: RunEntry) => Omit<Annotation, 'notes'>): void {
  const edits = runs.map((run) => {
    const after = change(run);
    const before: Annotation = Object.fromEntries(Object.keys(after).map((key) => [key, run[key as keyof Annotation]]));
    return { id: run.id, before, after };
  });
  const redo = () => edits.forEach(({ id, before, after }) => annotate(id, before, after));
  function undo() {
    const shown = useStore.getState().project?.runs ?? [];
    const isRenamed = ({ id, after }: (typeof edits)[number]) =>
      after.name !== undefined && shown.some((run) => run.id === id && run.name !== after.name);
    if (edits.some(isRenamed)) throw new Error('The run has been renamed in another window since.');
    for (const { id, before, after } of edits) annotate(id, after, before);
  }
  redo();
  remember({ undo, redo });
}

export async function renameRun(run: RunEntry): Promise<void> {
  const name = await askForName(runName(run), `Rename run ${run.number}`);
  if (name) annotateRuns([run], () => ({ name }));
}
