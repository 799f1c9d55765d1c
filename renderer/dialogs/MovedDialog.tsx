import { useEffect } from 'react';
import { call } from '../host/host.ts';
import { useHost, useStore } from '../state/store.ts';
import { attempt } from '../state/toasts.ts';
import { ask, type Answer } from './ask.tsx';
import { chooseFolder } from './FolderDialog.tsx';
import { FormDialog } from './FormDialog.tsx';

function MovedDialog({ folder, answer }: { folder: string; answer: Answer<void> }) {
  const { projectsFolder } = useHost();
  const isMoved = useStore(({ moved }) => moved !== undefined);
  useEffect(() => {
    if (!isMoved) answer();
  }, [isMoved, answer]);
  async function find() {
    const chosen = await chooseFolder('project', projectsFolder);
    if (chosen) await call('project.open', { folder: chosen });
  }
  return (
    <FormDialog
      title="Where is the project now?"
      verb="Find it…"
      dismissal="Close the project"
      focusVerb
      onSubmit={find}
      onCancel={() => attempt(() => call('project.close', {}))}
    >
      <p>
        It is no longer in <code className="path">{folder}</code>: its folder has been moved, renamed or deleted.
      </p>
      <p>Nothing is written there. Runs that were going have been stopped, and can be resumed once it is found.</p>
    </FormDialog>
  );
}

/** Asks as soon as the host has missed the project's folder. */
export function useMovedDialog(): void {
  const folder = useStore(({ moved }) => moved);
  useEffect(() => {
    if (folder !== undefined) void ask<void>((answer) => <MovedDialog folder={folder} answer={answer} />);
  }, [folder]);
}
