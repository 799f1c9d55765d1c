/**
 * A line of JSON that lists arrays, then their bytes (little-endian), then the SHA-256 of all that. In format 2, which is
 * for the later stages of a run, the list begins with what the stage is made from: some JSON, and arrays of stated types.
 */
import { createHash } from 'node:crypto';
import { closeSync, createReadStream, existsSync, fstatSync, openSync, readSync } from 'node:fs';
import { isDeepStrictEqual } from 'node:util';
import type { NumericArray } from '../study/contract.ts';
import { refuse } from '../study/problem.ts';
import { type Write, writeAtomically } from './atomic-file.ts';

const FORMAT = 2;
const LONGEST_HEADER = 1 << 16;
const DIGEST_BYTES = 32;

const arrayTypes = { Float64Array, Float32Array, Int32Array, Uint8Array };
type ArrayType = keyof typeof arrayTypes;

/** What has to be known before there is a solver to read the rest into. */
export interface Preamble<Content = object> {
  content: Content;
  arrays: Record<string, NumericArray>;
}

interface Header<Progress> {
  checkpoint: number;
  progress: Progress;
  /** Each array's name and length in bytes, in the order of the file. */
  arrays: [string, number][];
  /** The types of the first arrays, which are the preamble's. */
  preamble?: ArrayType[];
}

const listOf = (arrays: Record<string, NumericArray>): [string, number][] =>
  Object.entries(arrays).map(([name, array]) => [name, array.byteLength]);

const typeOf = (array: NumericArray) =>
  Object.entries(arrayTypes).find(([, type]) => array instanceof type)?.[0] as ArrayType;

export function writeCheckpoint(
  path: string,
  progress: object,
  arrays: Record<string, NumericArray>,
  preamble?: Preamble,
): void {
  const groups = preamble ? [{ content: Buffer.from(JSON.stringify(preamble.content)) }, preamble.arrays] : [];
  const first = groups.flatMap((group) => Object.values<NumericArray>(group));
  const header: Header<object> = {
    checkpoint: preamble ? 2 : 1,
    progress,
    arrays: [...groups, arrays].flatMap(listOf),
    preamble: preamble && first.map(typeOf),
  };
  const content = (write: Write) => {
    const hash = createHash('sha256');
    for (const part of [`${JSON.stringify(header)}\n`, ...first, ...Object.values(arrays)]) {
      write(part);
      hash.update(part);
    }
    write(hash.digest());
  };
  writeAtomically(path, content, { durable: true });
}

function readHeader<Progress>(file: number): { line: Buffer; header?: Partial<Header<Progress>> } {
  const start = Buffer.alloc(LONGEST_HEADER);
  readSync(file, start, 0, start.length, 0);
  const line = start.subarray(0, start.indexOf('\n') + 1);
  try {
    return { line, header: JSON.parse(line.toString()) as Partial<Header<Progress>> };
  } catch {
    return { line };
  }
}

/** One that stands for the `start` holds no arrays. */
export type CheckpointState = 'missing' | 'damaged' | 'start' | 'saved';

/** From its header and its length. To `verify` it is to read it all as well. */
export async function checkpointState(path: string, verify: boolean): Promise<CheckpointState> {
  if (!existsSync(path)) return 'missing';
  const file = openSync(path, 'r');
  try {
    const { line, header } = readHeader(file);
    if (Number(header?.checkpoint) > FORMAT) return 'saved';
    if (!Array.isArray(header?.arrays)) return 'damaged';
    const end = header.arrays.reduce((sum, entry) => sum + Number(entry?.[1]), line.length);
    if (fstatSync(file).size < end + DIGEST_BYTES || !Number.isInteger(end)) return 'damaged';
    if (verify) {
      const [hash, stored] = [createHash('sha256'), Buffer.alloc(DIGEST_BYTES)];
      readSync(file, stored, 0, DIGEST_BYTES, end);
      for await (const part of createReadStream(path, { end: end - 1 })) hash.update(part as Buffer);
      if (!hash.digest().equals(stored)) return 'damaged';
    }
    return header.arrays.length > 0 ? 'saved' : 'start';
  } finally {
    closeSync(file);
  }
}

const refuseUse = (path: string, cause: string): never =>
  refuse('out', `${path} ${cause}. Restore it from a copy, or run the study again from the start.`);

/** Undefined for a run's first stage. A solver is built from it, so the whole file is verified first. */
export async function readPreamble<Content>(path: string): Promise<Preamble<Content> | undefined> {
  const file = openSync(path, 'r');
  try {
    const { line, header } = readHeader(file);
    if (header?.checkpoint !== 2) return undefined;
    const { preamble, arrays: listed } = header;
    if (!preamble || !listed || (await checkpointState(path, true)) === 'damaged') return refuseUse(path, 'is damaged');
    let position = line.length;
    const [[, text], ...arrays] = preamble.map((type, n): [string, NumericArray] => {
      const [name, bytes] = listed[n];
      const array = new arrayTypes[type](bytes / arrayTypes[type].BYTES_PER_ELEMENT);
      position += readSync(file, array, 0, bytes, position);
      return [name, array];
    });
    return { content: JSON.parse(new TextDecoder().decode(text)) as Content, arrays: Object.fromEntries(arrays) };
  } finally {
    closeSync(file);
  }
}

/**
 * Fills arrays in place, and returns the progress that was saved with them. `into` is given that progress, and says which
 * arrays those are, and whether they may have grown since.
 */
export function readCheckpoint<Progress>(
  path: string,
  into: (progress: Progress) => { arrays: Record<string, NumericArray>; grown: boolean },
): Progress {
  const unusable = (cause: string) => refuseUse(path, cause);
  const file = openSync(path, 'r');
  try {
    const { line, header } = readHeader<Progress>(file);
    if (typeof header?.checkpoint !== 'number') return unusable('is damaged');
    if (header.checkpoint > FORMAT) refuse('out', `${path} is from a newer version. Update Coilflow to resume it.`);
    if (!header.progress || !Array.isArray(header.arrays)) return unusable('is damaged');
    const { arrays, grown } = into(header.progress);
    const skipped = header.preamble?.length ?? 0;
    const [first, own] = [header.arrays.slice(0, skipped), header.arrays.slice(skipped)];
    const parts = Object.entries(arrays).map(([name, array], n): [string, NumericArray] => {
      const stored = Number(own.at(n)?.[1]) / array.BYTES_PER_ELEMENT;
      return [name, grown ? array.subarray(0, stored) : array];
    });
    if (!isDeepStrictEqual(own, listOf(Object.fromEntries(parts)))) return unusable('does not fit this study');

    const hash = createHash('sha256').update(line);
    let position = line.length;
    const fill = (array: NumericArray) => {
      if (readSync(file, array, 0, array.byteLength, position) < array.byteLength) unusable('is cut short');
      position += array.byteLength;
      return array;
    };
    for (const [, bytes] of first) hash.update(fill(new Uint8Array(bytes)));
    for (const [, array] of parts) hash.update(fill(array));
    if (!hash.digest().equals(fill(new Uint8Array(DIGEST_BYTES)) as Uint8Array)) return unusable('is damaged');
    return header.progress;
  } finally {
    closeSync(file);
  }
}
