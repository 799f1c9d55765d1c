/** A run folder's own copies of the files that its study names. */
import { mkdirSync } from 'node:fs';
import { dirname, join, posix } from 'node:path';
import { mapFiles } from '../editing/file-names.ts';
import { writeAtomically } from '../formats/atomic-file.ts';
import { runFiles } from '../formats/run-folder.ts';
import type { StudyFiles } from '../study/files.ts';
import type { FormNode } from '../study/form.ts';

/** A file of a study, and the name of its copy in a run folder. */
export interface Input {
  key: string;
  name: string;
  copy: string;
}

/** The study as its run folder holds it, naming the copies. A study that already names them stays as it is. */
export function withCopies<Parsed>(form: FormNode, study: Parsed): { study: Parsed; inputs: Input[] } {
  const inputs: Input[] = [];
  const renamed = mapFiles(form, study, (name, key) => {
    const same = inputs.find((input) => input.name === name);
    if (same) return same.copy;
    const base = posix.basename(name.replaceAll('\\', '/'));
    let copy = `${runFiles.inputs}/${base}`;
    for (let n = 2; inputs.some((input) => input.copy.toLowerCase() === copy.toLowerCase()); n++)
      copy = `${runFiles.inputs}/${n}-${base}`;
    inputs.push({ key, name, copy });
    return copy;
  });
  return { study: renamed as Parsed, inputs };
}

export function copyInputs(inputs: Input[], files: StudyFiles, out: string): void {
  for (const { key, name, copy } of inputs) {
    const [bytes, target] = [files.bytes(key, name), join(out, copy)];
    mkdirSync(dirname(target), { recursive: true });
    writeAtomically(target, (write) => write(bytes));
  }
}
