/** The files that a study names: finding them, and reading them once. */
import { createHash } from 'node:crypto';
import { existsSync, readFileSync, realpathSync, statSync } from 'node:fs';
import { isAbsolute, relative, resolve, sep } from 'node:path';
import { Refusal, refuse } from './problem.ts';
import type { Quantity } from './quantity.ts';
import { LARGEST_FILE_BYTES, requireReadableSize, Unreadable } from './unreadable.ts';

/** What a study carries of a file: its text or its bytes, or only the digest that the one on disk must have. */
export type HeldFile = string | { base64: string } | { sha256: string };

/** Where a study's file names start from. */
export interface StudyFolder {
  path: string;
  /** Whether files outside the folder are refused, as they are in a project. */
  confined: boolean;
  /** By name. They come before what is on disk. */
  held?: Record<string, HeldFile>;
}

/** The keys of a group that names a file of lengths. `scale` is the length that 1 in the file stands for. */
export interface FileSource {
  file: string;
  scale?: Quantity;
}

/** Throws Unreadable. What it returns is shared between plans, so nothing may change it. */
export type Reader<Content, Options extends unknown[] = []> = (
  bytes: Uint8Array,
  name: string,
  ...options: Options
) => Content;

type Outcome = { content: unknown } | { fault: string };

/** Forms plan on each key press, so the latest readings are kept, up to this many and one largest file's worth. */
const MOST_KEPT = 64;
const kept: { reader: unknown; stamp: string; bytes: number; outcome: Outcome }[] = [];

export const digestOf = (content: string | Uint8Array): string => createHash('sha256').update(content).digest('hex');

/** `stamp` changes whenever the bytes do. */
interface Source {
  stamp: unknown;
  size: number;
  bytes(): Buffer;
}

function outcomeOf<Options extends unknown[]>(
  source: Source,
  name: string,
  reader: Reader<unknown, Options>,
  options: Options,
): Outcome {
  const [{ size }, stamp] = [source, JSON.stringify([source.stamp, name, options])];
  const earlier = kept.find((entry) => entry.reader === reader && entry.stamp === stamp);
  if (earlier) return earlier.outcome;
  let outcome: Outcome;
  try {
    requireReadableSize(size);
    outcome = { content: reader(source.bytes(), name, ...options) };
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

  read<Content, Options extends unknown[] = []>(
    key: string,
    name: string,
    reader: Reader<Content, Options>,
    ...options: Options
  ): Content {
    const outcome = outcomeOf(this.sourceOf(key, name), name, reader, options);
    return 'fault' in outcome
      ? refuse(key, `"${name}" cannot be read. ${outcome.fault}`)
      : (outcome.content as Content);
  }

  bytes(key: string, name: string): Buffer {
    return this.sourceOf(key, name).bytes();
  }

  /** Undefined where the file would be refused. */
  readonly digest = (name: string): string | undefined => {
    try {
      return this.read('', name, digestOf);
    } catch (error) {
      if (error instanceof Refusal) return undefined;
      throw error;
    }
  };

  private sourceOf(key: string, name: string): Source {
    const all = this.folder?.held ?? {};
    const held = Object.hasOwn(all, name) ? all[name] : undefined;
    if (typeof held === 'string' || (held && 'base64' in held)) {
      const bytes = typeof held === 'string' ? Buffer.from(held) : Buffer.from(held.base64, 'base64');
      return { stamp: digestOf(bytes), size: bytes.length, bytes: () => bytes };
    }
    const path = this.locate(key, name);
    const { size, mtimeMs, ino } = statSync(path);
    const source = { stamp: [path, size, mtimeMs, ino], size, bytes: () => readFileSync(path) };
    const found = held && outcomeOf(source, name, digestOf, []);
    if (found && 'content' in found && found.content !== held.sha256)
      refuse(
        key,
        `${path} is not the file that the study was made with. Put that one there, or remove "${name}" from the study's "files".`,
      );
    return source;
  }
}
