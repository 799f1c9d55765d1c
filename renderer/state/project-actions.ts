import { confirm } from '../dialogs/ConfirmDialog.tsx';
import { chooseFolder } from '../dialogs/FolderDialog.tsx';
import { askForNewProject } from '../dialogs/NewProjectDialog.tsx';
import { call, messageOf } from '../host/host.ts';
import { saveNow } from './autosave.ts';
import { isActive, useStore } from './store.ts';
import { toast } from './toasts.ts';

async function mayLeaveProject(): Promise<boolean> {
  try {
    await saveNow();
  } catch (error) {
    const question = { title: 'Leave without saving?', body: messageOf(error), verb: 'Leave', destructive: true };
    if (!(await confirm(question))) return false;
  }
  const { project } = useStore.getState();
  if (!project?.runs.some(isActive) && !project?.sweeps.some(({ active }) => active > 0)) return true;
  return confirm({
    title: 'Stop the runs of this project?',
    body: 'Leaving a project stops its runs at a checkpoint. You can resume them when you come back.',
    verb: 'Stop and continue',
  });
}

export async function newProject(): Promise<void> {
  if (await mayLeaveProject()) await askForNewProject();
}

/** Asks which project when `folder` is not given. */
export async function openProject(folder?: string): Promise<void> {
  const { host, project } = useStore.getState();
  const chosen = folder ?? (await chooseFolder('project', host?.projectsFolder ?? '~'));
  if (chosen && chosen !== project?.folder && (await mayLeaveProject())) await call('project.open', { folder: chosen });
}

export async function closeProject(): Promise<void> {
  if (await mayLeaveProject()) await call('project.close', {});
}

/** Makes a project in the usual place if none is open, so that a first study needs no questions. */
export async function ensureProject(): Promise<void> {
  if (useStore.getState().project) return;
  const { folder } = await call('project.createDefault', {});
  toast(`Your work is saved as you go, in a new project at ${folder}`, { icon: 'folder-new', timeout: 10_000 });
}
