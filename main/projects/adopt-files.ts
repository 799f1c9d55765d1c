/** Bringing the files of a study from elsewhere into a project. */
import { mapAllFiles } from '../../engine/editing/file-names.ts';
import type { GroupNode } from '../../engine/study/form.ts';
import { type HeldFile, StudyFiles, type StudyFolder } from '../../engine/study/files.ts';
import type { Draft } from '../api/types.ts';
import { type DataFolder, lastName } from './data-folder.ts';

export interface FileOrigins {
  held?: Record<string, HeldFile>;
  /** Where the study was on this machine. */
  folder?: StudyFolder;
  /** The project's names for the files that were imported with the study, by their own. */
  beside?: Record<string, string>;
}

/**
 * The study with the project's names for its files. One that did not come with it is never taken to be the project's
 * file of that name: it keeps its bare name, which the check then asks about.
 */
export function adoptFiles(
  data: DataFolder,
  form: GroupNode,
  study: Draft,
  { held = {}, folder, beside = {} }: FileOrigins,
) {
  const files = new StudyFiles({ path: '', confined: true, ...folder, held });
  const [added, missing] = [new Set<string>(), new Set<string>()];

  function adopt(name: string): string | undefined {
    const entry = Object.hasOwn(held, name) ? held[name] : undefined;
    const wanted = typeof entry === 'object' && 'sha256' in entry ? entry.sha256 : undefined;
    const isWhole = entry !== undefined && wanted === undefined;
    if (isWhole || (folder && files.digest(name))) {
      const { file, isNew } = data.add(name, files.bytes('', name));
      if (isNew) added.add(file);
      return file;
    }
    if (wanted) return data.all().find(({ sha256 }) => sha256 === wanted)?.file;
    return Object.hasOwn(beside, lastName(name)) ? beside[lastName(name)] : undefined;
  }

  const draft = mapAllFiles(form, study, (name) => {
    const file = adopt(name);
    if (file === undefined) missing.add(lastName(name));
    return file ?? lastName(name);
  });
  const notes = [...missing].map((name) => `${name} did not come with the study. Import it, or choose it in the form.`);
  return { draft, added: [...added], notes };
}
