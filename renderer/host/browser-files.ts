/** A browser's stand-ins for the native file dialogs. */
import type { ParametersOf } from '../../main/api/contract.ts';

const maxStudyBytes = 16 * 2 ** 20;

function readAsBase64(file: File): Promise<string> {
  return new Promise((resolve, reject) => {
    const reader = new FileReader();
    reader.addEventListener('load', () => resolve((reader.result as string).split(',')[1] ?? ''));
    reader.addEventListener('error', () => reject(new Error(`${file.name} cannot be read.`)));
    reader.readAsDataURL(file);
  });
}

export async function uploadStudyFile(): Promise<ParametersOf<'study.import'> | null> {
  const input = Object.assign(document.createElement('input'), { type: 'file', accept: '.json,.jsonc' });
  const file = await new Promise<File | undefined>((resolve) => {
    input.addEventListener('change', () => resolve(input.files?.[0]));
    input.addEventListener('cancel', () => resolve(undefined));
    input.click();
  });
  if (!file) return null;
  if (file.size > maxStudyBytes) throw new Error(`${file.name} is too large to be a study.`);
  return { fileName: file.name, base64: await readAsBase64(file) };
}
