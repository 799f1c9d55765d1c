/** Every edit goes to the host at once. One that does not arrive is kept and sent again. */
import type { Draft, ProjectSnapshot } from '../../main/api/types.ts';
import { call, messageOf } from '../host/host.ts';
import { changeProject, useStore } from './store.ts';

interface Edit {
  apply(project: ProjectSnapshot): Partial<ProjectSnapshot>;
  send(): Promise<void>;
  failure?: string;
}

/** The newest edit of each study or run that the host has not yet confirmed, by id. */
const unsaved = new Map<string, Edit>();

function showStatus(): void {
  const failure = [...unsaved.values()].find((edit) => edit.failure)?.failure;
  useStore.setState({ saving: { pending: unsaved.size, failure } });
}

async function deliver(id: string, edit: Edit): Promise<void> {
  try {
    await edit.send();
    if (unsaved.get(id) === edit) unsaved.delete(id);
  } catch (error) {
    edit.failure = messageOf(error);
  }
  showStatus();
}

function record(id: string, edit: Edit): void {
  unsaved.set(id, edit);
  changeProject((project) => edit.apply(project));
  showStatus();
  void deliver(id, edit);
}

export function storeStudy(id: string, draft: Draft): void {
  record(id, {
    apply: ({ studies }) => ({ studies: studies.map((study) => (study.id === id ? { id, draft } : study)) }),
    send: () => call('study.save', { id, draft }),
  });
}

export function editNotes(id: string, notes: string): void {
  record(id, {
    apply: ({ runs }) => ({ runs: runs.map((run) => (run.id === id ? { ...run, notes } : run)) }),
    send: () => call('run.annotate', { id, notes }),
  });
}

/** Lays the unconfirmed edits over what the host has said, which is older. */
export const withUnsavedEdits = (project: ProjectSnapshot): ProjectSnapshot =>
  [...unsaved.values()].reduce((edited, edit) => ({ ...edited, ...edit.apply(edited) }), project);

/** For when another project takes the place of theirs. Says whether there were any. */
export function forgetAllEdits(): boolean {
  const hadAny = unsaved.size > 0;
  unsaved.clear();
  showStatus();
  return hadAny;
}

/** Resolves when the host has every edit, and rejects if it cannot take them. */
export async function saveNow(): Promise<void> {
  await Promise.all([...unsaved].map(([id, edit]) => deliver(id, edit)));
  const { failure } = useStore.getState().saving;
  if (failure) throw new Error(`Your last edits are not saved. ${failure}`);
}
