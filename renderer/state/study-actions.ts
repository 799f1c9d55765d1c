import type { Draft, StudyEntry } from '../../main/api/types.ts';
import { askForNewStudy } from '../dialogs/NewStudyDialog.tsx';
import { askForName } from '../dialogs/RenameDialog.tsx';
import { saveAs } from '../export/save-as.ts';
import { chooseFiles, uploadOf } from '../host/browser-files.ts';
import { call, isDesktop } from '../host/host.ts';
import { studyName } from '../text/words.ts';
import { saveNow } from './autosave.ts';
import { editStudy } from './edit-study.ts';
import { ensureProject } from './project-actions.ts';
import { toast } from './toasts.ts';
import { moveToTrash } from './trash-actions.ts';
import { showStudy } from './views.ts';

async function addAndShow(add: () => Promise<StudyEntry>): Promise<void> {
  await ensureProject();
  showStudy((await add()).id);
}

export const addExample = (example: string): Promise<void> => addAndShow(() => call('study.fromExample', { example }));

export const addStudy = (draft: Draft): Promise<void> => addAndShow(() => call('study.add', { draft }));

export const importStudyFile = async (file: File): Promise<void> => {
  const upload = await uploadOf(file);
  await addAndShow(() => call('study.import', upload));
};

export async function newStudy(): Promise<void> {
  const answers = await askForNewStudy();
  if (answers) await addAndShow(() => call('study.create', answers));
}

export async function importStudy(): Promise<void> {
  if (isDesktop) {
    const file = await call('desktop.chooseStudyFile', {});
    if (file) await addAndShow(() => call('study.import', file));
  } else for (const file of await chooseFiles({ accept: '.json,.jsonc,.coilflow' })) await importStudyFile(file);
}

export async function exportStudy({ id, draft }: StudyEntry): Promise<void> {
  await saveNow();
  if (!isDesktop) return saveAs(studyName(draft), 'json', (await call('study.export', { id })).text);
  const path = await call('desktop.saveStudyFile', { id });
  if (path) toast(`Exported to ${path}`, { icon: 'export' });
}

export async function duplicateStudy({ id }: StudyEntry): Promise<void> {
  await saveNow();
  await addAndShow(() => call('study.duplicate', { id }));
}

export async function renameStudy({ id, draft }: StudyEntry): Promise<void> {
  const name = await askForName(studyName(draft), 'Rename study');
  if (name) editStudy(id, { ...draft, name });
}

export const deleteStudy = ({ id, draft }: StudyEntry): Promise<void> =>
  moveToTrash('study', [id], `“${studyName(draft)}”`);
