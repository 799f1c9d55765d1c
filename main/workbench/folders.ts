import { existsSync, statSync } from 'node:fs';
import { readdir } from 'node:fs/promises';
import { homedir } from 'node:os';
import { basename, dirname, isAbsolute, join, resolve } from 'node:path';
import { codeOf } from '../api/errors.ts';
import type { FolderEntry, FolderListing } from '../api/types.ts';
import { isProject } from '../projects/project.ts';

/** A path as a user typed it, with `~` for the home folder. */
export function fullPath(typed: string): string {
  const path = typed.trim().replace(/^~(?=$|[\\/])/, () => homedir());
  if (!isAbsolute(path))
    throw new Error(`"${typed}" is not a full path. Write it like ${join(homedir(), 'Projects')}.`);
  return resolve(path);
}

export function checkedFolderName(typed: string): string {
  const name = typed.trim();
  if (name === '' || /^\.|\.$|[\\/:*?"<>|\p{Cc}]/u.test(name)) {
    throw new Error('The name becomes a folder, so leave out \\ / : * ? " < > | and any dot at its ends.');
  }
  return name;
}

export const describeFolder = (path: string): FolderEntry => ({
  name: basename(path) || path,
  path,
  isProject: isProject(path),
});

export const nearestExisting = (path: string): string =>
  existsSync(path) || dirname(path) === path ? path : nearestExisting(dirname(path));

function leadsToFolder(link: string): boolean {
  try {
    return statSync(link).isDirectory();
  } catch {
    return false;
  }
}

/** For the folder chooser of a browser, which cannot see the host's disks. */
export async function listFolder(path: string): Promise<FolderListing> {
  const entries = await readdir(path, { withFileTypes: true }).catch((error: unknown) => {
    const cause = codeOf(error) === 'EACCES' ? 'You may not read' : 'There is no folder';
    throw new Error(`${cause} ${path}. Choose another.`, { cause: error });
  });
  const folders = entries
    .filter((entry) => entry.isDirectory() || (entry.isSymbolicLink() && leadsToFolder(join(path, entry.name))))
    .filter(({ name }) => !name.startsWith('.'))
    .map(({ name }) => describeFolder(join(path, name)))
    .sort((a, b) => a.name.localeCompare(b.name, 'en', { numeric: true }));
  return { ...describeFolder(path), parent: dirname(path) === path ? null : dirname(path), folders };
}
