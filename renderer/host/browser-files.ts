/** Files that the page is given, by its own dialog or by a drop. */
import type { ParametersOf } from '../../main/api/contract.ts';

/** In base 64 this fits one call. */
const MOST_MEGABYTES = 24;

function readAsBase64(file: File): Promise<string> {
  return new Promise((resolve, reject) => {
    const reader = new FileReader();
    reader.addEventListener('load', () => resolve((reader.result as string).split(',')[1] ?? ''));
    reader.addEventListener('error', () => reject(new Error(`${file.name} cannot be read.`)));
    reader.readAsDataURL(file);
  });
}

export function chooseFiles(options: { accept?: string; multiple?: boolean }): Promise<File[]> {
  const input = Object.assign(document.createElement('input'), { type: 'file', ...options });
  return new Promise((resolve) => {
    input.addEventListener('change', () => resolve([...(input.files ?? [])]));
    input.addEventListener('cancel', () => resolve([]));
    input.click();
  });
}

export async function uploadOf(file: File): Promise<ParametersOf<'data.import'>> {
  if (file.size > MOST_MEGABYTES * 1e6)
    throw new Error(
      `${file.name} is over ${MOST_MEGABYTES} MB, too large to import. If it is data, copy it into the folder "data" of the project.`,
    );
  return { fileName: file.name, base64: await readAsBase64(file) };
}
