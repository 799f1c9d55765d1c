/** The files that a study names: finding them, reading them once, and a run folder's own copies. */
import { existsSync, mkdirSync, readFileSync, realpathSync, statSync } from 'node:fs';
import { dirname, isAbsolute, join, posix, relative, resolve, sep } from 'node:path';
import { writeAtomically } from '../formats/atomic-file.ts';
import { LARGEST_FILE_BYTES, requireReadableSize, Unreadable } from '../formats/input-file.ts';
import { runFiles } from '../formats/run-folder.ts';
import type { FormNode } from './form.ts';
import { refuse } from './problem.ts';

/** Where a study's file names start from. */
export interface StudyFolder {
  path: string;
  /** Whether files outside the folder are refused, as they are in a project. */
  confined: boolean;
}

/** Throws Unreadable. What it returns is shared between plans, so nothing may change it. */
export type Reader<Content> = (bytes: Uint8Array, name: string, option?: string) => Content;

type Outcome = { content: unknown } | { fault: string };

/** Forms plan on each key press, so the latest readings are kept, up to this many and one largest file's worth. */
const MOST_KEPT = 64;
const kept: { reader: Reader<unknown>; stamp: string; bytes: number; outcome: Outcome }[] = [];

function outcomeOf(path: string, name: string, reader: Reader<unknown>, option?: string): Outcome {
  const { size, mtimeMs, ino } = statSync(path);
  const stamp = JSON.stringify([path, size, mtimeMs, ino, option]);
  const earlier = kept.find((entry) => entry.reader === reader && entry.stamp === stamp);
  if (earlier) return earlier.outcome;
  let outcome: Outcome;
  try {
    requireReadableSize(size);
    outcome = { content: reader(readFileSync(path), name, option) };
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === 'EACCES') return { fault: 'Check its permissions.' };
    if (!(error instanceof Unreadable)) throw error;
    outcome = { fault: error.message };
  }
  kept.push({ reader, stamp, bytes: size, outcome });
  const isOverfull = () => kept.reduce((sum, { bytes }) => sum + bytes, 0) > LARGEST_FILE_BYTES;
  while (kept.length > MOST_KEPT || (kept.length > 1 && isOverfull())) kept.shift();
  return outcome;
}

function isInside(folder: string, path: string): boolean {
  const way = relative(folder, path);
  return !isAbsolute(way) && way.split(sep)[0] !== '..';
}

/** What a plan reads files through. Each refusal names `key`, the study key that holds the file's name. */
export class StudyFiles {
  private readonly folder?: StudyFolder;

  constructor(folder?: StudyFolder) {
    this.folder = folder;
  }

  locate(key: string, name: string): string {
    const { folder } = this;
    if (!folder) refuse(key, `names "${name}", but the study is in no folder. Save the study beside the file.`);
    const outside = () => refuse(key, `"${name}" is outside the project. Import the file, and choose that copy.`);
    const path = resolve(folder.path, name.replaceAll('\\', '/'));
    if (folder.confined && !isInside(resolve(folder.path), path)) outside();
    if (!existsSync(path)) {
      refuse(
        key,
        folder.confined
          ? `the project has no file "${name}". Import it, or choose another.`
          : `there is no file ${path}. Give its path from the study's folder.`,
      );
    }
    if (folder.confined && !isInside(realpathSync(folder.path), realpathSync(path))) outside();
    if (!statSync(path).isFile()) refuse(key, `"${name}" is not a file. Name one.`);
    return path;
  }

  read<Content>(key: string, name: string, reader: Reader<Content>, option?: string): Content {
    const outcome = outcomeOf(this.locate(key, name), name, reader, option);
    return 'fault' in outcome
      ? refuse(key, `"${name}" cannot be read. ${outcome.fault}`)
      : (outcome.content as Content);
  }
}

/** A copy of `value`, which may be any draft, with each file name replaced by what `rename` makes of it. */
export function mapFiles(
  node: FormNode,
  value: unknown,
  rename: (name: string, key: string) => string,
  path: string[] = [],
): unknown {
  if (node.type === 'file') return typeof value === 'string' ? rename(value, path.join('.')) : value;
  if (node.type === 'list' && Array.isArray(value))
    return value.map((item, index) => mapFiles(node.item, item, rename, [...path, String(index)]));
  if (typeof value !== 'object' || value === null) return value;
  const values = value as Record<string, unknown>;
  const group = node.type === 'variant' ? node.options.find((each) => each.value === values[node.tag])?.group : node;
  if (group?.type !== 'group') return value;
  const given = group.fields.filter(({ key }) => Object.hasOwn(values, key));
  const mapped = given.map(({ key, node: child }) => [key, mapFiles(child, values[key], rename, [...path, key])]);
  return { ...values, ...(Object.fromEntries(mapped) as object) };
}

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
    const [bytes, target] = [readFileSync(files.locate(key, name)), join(out, copy)];
    mkdirSync(dirname(target), { recursive: true });
    writeAtomically(target, (write) => write(bytes));
  }
}
