import type { TrashEntry } from '../../main/api/types.ts';
import { confirm } from '../dialogs/ConfirmDialog.tsx';
import { call } from '../host/host.ts';
import { saveNow } from './autosave.ts';
import { attempt, toast } from './toasts.ts';
import { type Deed, forgetDeeds, perform, takeStep } from './undo.ts';

export type Trashable = Pick<TrashEntry, 'type' | 'id'>;

async function put(entries: Trashable[]): Promise<void> {
  await saveNow();
  for (const type of new Set(entries.map((entry) => entry.type)))
    await call('trash.put', { type, ids: entries.filter((entry) => entry.type === type).map(({ id }) => id) });
}

const restore = (entries: Trashable[]) => call('trash.restore', { ids: entries.map(({ id }) => id) });

/** Of having added them. Undoing it loses nothing, since they go to the trash. */
export const addition = (entries: Trashable[]): Deed => ({ undo: () => put(entries), redo: () => restore(entries) });

const listed = (numbers: number[]): string => new Intl.ListFormat('en').format(numbers.map(String));

async function mayLeaveSweeps(runIds: string[], what: string): Promise<boolean> {
  const numbers = (await call('sweep.holding', { runIds })).map(({ number }) => number).sort((a, b) => a - b);
  const [sweeps, their] = numbers.length > 1 ? ['Sweeps', 'their curves'] : ['Sweep', 'its curve'];
  const body = `${sweeps} ${listed(numbers)} will lose ${runIds.length > 1 ? 'points' : 'a point'} of ${their}, until you restore it from the trash.`;
  return numbers.length === 0 || confirm({ title: `Delete ${what}?`, body, verb: 'Delete', destructive: true });
}

/** False if the user thought better of it. */
export async function moveToTrash(type: TrashEntry['type'], ids: string[], what: string): Promise<boolean> {
  if (type === 'run' && !(await mayLeaveSweeps(ids, what))) return false;
  const entries = ids.map((id) => ({ type, id }));
  const deed = { undo: () => restore(entries), redo: () => put(entries) };
  await perform(deed.redo, () => deed);
  const action = { text: 'Undo', onClick: () => attempt(() => takeStep('undo', deed)) };
  toast(`Moved ${what} to the trash.`, { icon: 'trash', action });
  return true;
}

export const restoreFromTrash = (entry: Trashable): Promise<unknown> => perform(() => restore([entry]), addition);

export async function emptyTrash(): Promise<void> {
  const question = {
    title: 'Empty the trash?',
    body: 'All that is in it will be deleted for good, with its results and frames. Nothing done so far can then be undone.',
  };
  if (!(await confirm({ ...question, verb: 'Empty it', destructive: true }))) return;
  await call('trash.empty', {});
  forgetDeeds();
}

/**
 * Of having started a run or a sweep. Undoing it asks first, since it may be hours of work and long ago. One that is going
 * is stopped at a checkpoint, and Redo resumes it.
 */
export function starting(type: 'run' | 'sweep', { id, number }: { id: string; number: number }): Deed {
  let wasGoing = false;
  const question = {
    title: `Undo ${type} ${number}?`,
    body: 'It goes to the trash, and is stopped at a checkpoint if it is still going. If you keep it, the next Undo goes on to what came before.',
    verb: 'Move to the trash',
    dismissal: 'Keep it',
  };
  return {
    async undo() {
      if (!(await confirm(question))) return false;
      wasGoing = await call('trash.put', { type, ids: [id], stop: true });
      return true;
    },
    async redo() {
      await restore([{ type, id }]);
      const isLeft = type === 'sweep' || (await call('run.fetch', { ids: [id] })).runs.at(0)?.resumable;
      if (wasGoing && isLeft) await call(`${type}.resume`, { id });
    },
  };
}
