import type { TrashEntry } from '../../main/api/types.ts';
import { confirm } from '../dialogs/ConfirmDialog.tsx';
import { call } from '../host/host.ts';
import { saveNow } from './autosave.ts';
import { attempt, toast } from './toasts.ts';
import { forgetDeeds, remember } from './undo.ts';

export async function moveToTrash(type: TrashEntry['type'], ids: string[], what: string): Promise<void> {
  const redo = () => call('trash.put', { type, ids });
  const undo = () => call('trash.restore', { ids });
  await saveNow();
  await redo();
  remember({ undo, redo });
  toast(`Moved ${what} to the trash.`, { icon: 'trash', action: { text: 'Undo', onClick: () => attempt(undo) } });
}

export async function emptyTrash(): Promise<void> {
  const question = {
    title: 'Empty the trash?',
    body: 'All that is in it will be deleted for good, with its results and frames.',
  };
  if (!(await confirm({ ...question, verb: 'Empty it', destructive: true }))) return;
  await call('trash.empty', {});
  forgetDeeds();
}
