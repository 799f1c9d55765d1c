import type { RunEntry, StudyEntry } from '../../main/api/types.ts';
import type { Resources } from '../../main/cluster/resources.ts';
import { askForResources } from '../dialogs/ClusterDialog.tsx';
import { confirm } from '../dialogs/ConfirmDialog.tsx';
import { askForName } from '../dialogs/RenameDialog.tsx';
import { call } from '../host/host.ts';
import { runName } from '../text/words.ts';
import { saveNow } from './autosave.ts';
import { moveToTrash } from './trash-actions.ts';
import { remember } from './undo.ts';
import { select, showRun } from './views.ts';

async function start({ id: studyId, draft }: StudyEntry, cluster?: Resources): Promise<void> {
  await saveNow();
  if (draft.sweep === undefined) showRun((await call('run.start', { studyId, cluster })).id);
  else select({ page: 'sweep', id: (await call('sweep.start', { studyId, cluster })).id });
}

export const runStudy = (study: StudyEntry): Promise<void> => start(study);

export const submitStudy = (study: StudyEntry): Promise<void> => askForResources((cluster) => start(study, cluster));

export const repeatRun = async ({ id }: RunEntry): Promise<void> => showRun((await call('run.repeat', { id })).id);

export const resumeRun = ({ id }: RunEntry): Promise<void> => call('run.resume', { id });

/** A second request, while the run is still writing its checkpoint, offers to end it at once. */
export async function cancelRun({ id, number, live }: RunEntry): Promise<void> {
  const force = live?.stopping ?? false;
  const question = {
    title: `End run ${number} at once?`,
    body: 'It is writing a checkpoint. Ending it now loses the steps since the checkpoint before.',
    verb: 'End now',
    destructive: true,
  };
  if (!force || (await confirm(question))) await call('run.cancel', { id, force });
}

export const deleteRun = ({ id, number }: RunEntry): Promise<void> => moveToTrash('run', [id], `run ${number}`);

export async function annotateRuns(
  runs: RunEntry[],
  change: (run: RunEntry) => Partial<Pick<RunEntry, 'name' | 'tags'>>,
): Promise<void> {
  const set = (changed: typeof change) =>
    Promise.all(runs.map((run) => call('run.annotate', { id: run.id, ...changed(run) })));
  await set(change);
  remember({ undo: () => set(({ name, tags }) => ({ name, tags })), redo: () => set(change) });
}

export async function renameRun(run: RunEntry): Promise<void> {
  const name = await askForName(runName(run), `Rename run ${run.number}`);
  if (name) await annotateRuns([run], () => ({ name }));
}
