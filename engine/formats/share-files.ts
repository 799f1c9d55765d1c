/** Putting the files of one run folder into another. They are only ever replaced whole, so the two can share them. */
import { copyFileSync, existsSync, linkSync, mkdirSync, readdirSync, renameSync, rmSync, statSync } from 'node:fs';
import { join } from 'node:path';

function isSameFile(one: string, other: string): boolean {
  const [a, b] = [one, other].map((path) => statSync(path, { bigint: true, throwIfNoEntry: false }));
  return a !== undefined && a.ino !== 0n && a.ino === b?.ino && a.dev === b.dev;
}

function shareFile(from: string, to: string): void {
  if (isSameFile(from, to)) return;
  const partial = `${to}.partial`;
  rmSync(partial, { force: true });
  try {
    linkSync(from, partial);
  } catch {
    // Not every disk has hard links.
    copyFileSync(from, partial);
  }
  renameSync(partial, to);
}

/** Those of the named files and folders that are there, in their order. Each file appears whole. */
export function shareFiles(from: string, to: string, names = readdirSync(from)): void {
  if (!existsSync(to)) mkdirSync(to);
  for (const name of names.filter((each) => !each.endsWith('.partial') && existsSync(join(from, each)))) {
    const [source, target] = [join(from, name), join(to, name)];
    if (statSync(source).isDirectory()) shareFiles(source, target);
    else shareFile(source, target);
  }
}
