import type { Material } from '../../main/api/types.ts';
import { baseName } from '../data/table-source.ts';
import { confirm } from '../dialogs/ConfirmDialog.tsx';
import { chooseFiles, uploadOf } from '../host/browser-files.ts';
import { call, callUntil, isDesktop, messageOf } from '../host/host.ts';
import { ensureProject } from './project-actions.ts';
import { addStudy, importStudyFile } from './study-actions.ts';
import { cancellable, toast, toastError } from './toasts.ts';
import { addition, moveToTrash } from './trash-actions.ts';
import { type Deed, perform } from './undo.ts';
import { select } from './views.ts';

/** Returns its name in the project, unless the user cancels. */
export async function importData(file: File): Promise<string | undefined> {
  const upload = await uploadOf(file);
  await ensureProject();
  const imported = await perform(
    () => cancellable(`Reading ${file.name}…`, (signal) => callUntil(signal, 'data.import', upload)),
    (result) => (result?.isNew ? addition([{ type: 'data', id: result.file }]) : undefined),
  );
  if (imported && baseName(imported.file) !== file.name)
    toast(
      `${file.name} is in the project as ${baseName(imported.file)}. Studies that name another file keep to that.`,
      {
        icon: 'import',
        timeout: 15_000,
      },
    );
  return imported?.file;
}

const isStudy = ({ name }: File): boolean => /\.(jsonc?|coilflow)$/i.test(name);

/** Data first, which the studies may name. One that is refused does not stop the others. */
export async function importFiles(files: File[]): Promise<void> {
  const beside: Record<string, string> = {};
  async function importBeside(file: File): Promise<void> {
    const name = await importData(file);
    if (name === undefined) return;
    beside[file.name] = name;
    select({ page: 'data', file: name });
  }
  const report = (error: unknown) => toastError(messageOf(error));
  for (const file of files.filter((each) => !isStudy(each))) await importBeside(file).catch(report);
  for (const file of files.filter(isStudy)) await importStudyFile(file, beside).catch(report);
}

export async function chooseDataFiles(): Promise<void> {
  if (!isDesktop) return importFiles(await chooseFiles({ multiple: true }));
  const { files, refusals } = await call('desktop.chooseDataFiles', {});
  for (const refusal of refusals) toastError(refusal);
  return importFiles(files.map(({ name, bytes }) => new File([bytes], name)));
}

export const removeData = (file: string): Promise<unknown> => moveToTrash('data', [file], baseName(file));

function saving(material: Material): Deed {
  const { id = '' } = material;
  return { undo: () => call('material.remove', { id }), redo: () => call('material.save', material) };
}

export const addMaterial = (add: () => Promise<Material>): Promise<Material> => perform(add, saving);

export async function removeMaterial(material: Material): Promise<void> {
  const body = 'Studies that use it keep their values.';
  if (!(await confirm({ title: `Remove ${material.name}?`, body, verb: 'Remove', destructive: true }))) return;
  const { undo: redo, redo: undo } = saving(material);
  await perform(
    async () => await redo(),
    () => ({ undo, redo }),
  );
}

export async function startFlow({ name, units, keys }: Material, flow: 'microbead' | 'device'): Promise<void> {
  await addStudy(await call('material.flow', { name, keys, flow, units: units === 'physical' ? units : 'reduced' }));
}
