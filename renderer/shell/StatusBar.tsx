import { Button, Icon } from '@blueprintjs/core';
import { confirm } from '../dialogs/ConfirmDialog.tsx';
import { call, isDesktop, messageOf } from '../host/host.ts';
import { saveNow } from '../state/autosave.ts';
import { execute } from '../state/commands.ts';
import { discardUnsaved } from '../state/follow-host.ts';
import { useHost, useStore } from '../state/store.ts';
import { attempt } from '../state/toasts.ts';
import { counted } from '../text/words.ts';
import { useDark } from './use-dark.ts';

/** What the host itself refuses twice may never be stored, and holds up all that follows it. */
async function retry(): Promise<void> {
  try {
    await saveNow();
  } catch (error) {
    if (useStore.getState().connection !== 'connected') throw error;
    const body = `${messageOf(error)} Keep them if you can mend that, and try again.`;
    if (await confirm({ title: 'Discard the unsaved edits?', body, verb: 'Discard them', destructive: true }))
      await discardUnsaved();
  }
}

function SaveStatus() {
  const { pending, failure } = useStore(({ saving }) => saving);
  if (failure) {
    return (
      <button type="button" className="status-failure" title={failure} onClick={() => attempt(retry)}>
        <Icon icon="error" size={12} /> Not saved. Try again
      </button>
    );
  }
  return (
    <span data-testid="save-status">
      <Icon icon="tick" size={12} /> {pending > 0 ? 'Saving' : 'Saved'}
    </span>
  );
}

function ProjectFolder({ folder }: { folder: string }) {
  const content = (
    <>
      <Icon icon="folder-close" size={12} /> <span className="ellipsis">{folder}</span>
    </>
  );
  if (!isDesktop) return <span>{content}</span>;
  return (
    <button type="button" title="Show in the file manager" onClick={() => attempt(() => call('desktop.reveal', {}))}>
      {content}
    </button>
  );
}

export function StatusBar() {
  const { machine } = useHost();
  const folder = useStore(({ project }) => project?.folder);
  const other = useDark() ? 'light' : 'dark';
  return (
    <footer className="status-bar">
      {folder ? <ProjectFolder folder={folder} /> : <span>No project is open</span>}
      {folder && <SaveStatus />}
      <span className="status-machine">
        {machine.backend === 'native' ? 'Native' : 'TypeScript'} kernels · {counted(machine.threads, 'thread')}
      </span>
      <Button
        variant="minimal"
        size="small"
        icon={<Icon icon={other === 'dark' ? 'moon' : 'flash'} size={12} />}
        aria-label={`Switch to the ${other} theme`}
        title={`Switch to the ${other} theme`}
        onClick={() => execute(`theme.${other}`)}
      />
    </footer>
  );
}
