import type { RunEntry, StudyEntry } from '../../main/api/types.ts';
import { confirm } from '../dialogs/ConfirmDialog.tsx';
import { call } from '../host/host.ts';
import { saveNow } from './autosave.ts';
import { showRun } from './views.ts';

export async function runStudy({ id }: StudyEntry): Promise<void> {
  await saveNow();
  showRun((await call('run.start', { studyId: id })).id);
}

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

export async function deleteRun({ id, number }: RunEntry): Promise<void> {
  const question = { title: `Delete run ${number}?`, body: 'Its results, frames and notes will be deleted for good.' };
  if (await confirm({ ...question, verb: 'Delete', destructive: true })) await call('run.delete', { id });
}
