/** Files that the page is given, by its own dialog or by a drop. */
import { tooLargeToImport } from '../../engine/formats/import-limit.ts';
import type { ParametersOf } from '../../main/api/contract.ts';

function readAsBase64(file: File): Promise<string> {
  return new Promise((resolve, reject) => {
    const reader = new FileReader();
    reader.addEventListener('load', () => resolve((reader.result as string).split(',')[1] ?? ''));
    reader.addEventListener('error', () => reject(new Error(`${file.name} cannot be read.`)));
    reader.readAsDataURL(file);
  });
}

/** A page may open this only on a click or a key of its own, so the commands of the native menu ask the host instead. */
export function chooseFiles(options: { accept?: string; multiple?: boolean }): Promise<File[]> {
  const input = Object.assign(document.createElement('input'), { type: 'file', ...options });
  return new Promise((resolve) => {
    input.addEventListener('change', () => resolve([...(input.files ?? [])]));
    input.addEventListener('cancel', () => resolve([]));
    input.click();
  });
}

export async function uploadOf(file: File): Promise<ParametersOf<'data.import'>> {
  const refusal = tooLargeToImport(file.name, file.size);
  if (refusal) throw new Error(refusal);
  return { fileName: file.name, base64: await readAsBase64(file) };
}
