import { closeSync, fsyncSync, openSync, renameSync, rmSync, writeFileSync } from 'node:fs';

export type Write = (data: string | NodeJS.ArrayBufferView) => void;

const full = 'the disk is full. Free some space, and go on.';
const readOnly = 'its folder is read-only. Copy that to a place where you can write.';
const causes: Partial<Record<string, string>> = {
  ENOSPC: full,
  EDQUOT: full,
  EROFS: readOnly,
  EACCES: readOnly,
  ENOENT: 'its folder is not there. If that was moved, go on from its new place.',
};

function writeNew(path: string, content: string | ((write: Write) => void), durable: boolean): void {
  // What a killed process left here is never written through, since it could be a link.
  rmSync(path, { force: true });
  const file = openSync(path, 'wx');
  try {
    const write: Write = (data) => writeFileSync(file, data);
    if (typeof content === 'string') write(content);
    else content(write);
    if (durable) fsyncSync(file);
  } catch (error) {
    closeSync(file);
    rmSync(path);
    throw error;
  }
  closeSync(file);
}

/** A reader sees the old file or the whole new one, never a part. A `durable` file also survives a power cut. */
export function writeAtomically(
  path: string,
  content: string | ((write: Write) => void),
  { durable = false } = {},
): void {
  try {
    writeNew(`${path}.partial`, content, durable);
    renameSync(`${path}.partial`, path);
  } catch (error) {
    const cause = causes[(error as NodeJS.ErrnoException).code ?? ''];
    throw cause ? new Error(`${path} could not be written: ${cause}`, { cause: error }) : error;
  }
}
