import { closeSync, fsyncSync, openSync, renameSync, rmSync, writeFileSync } from 'node:fs';

export type Write = (data: string | NodeJS.ArrayBufferView) => void;

/** A reader sees the old file or the whole new one, never a part. A `durable` file also survives a power cut. */
export function writeAtomically(
  path: string,
  content: string | ((write: Write) => void),
  { durable = false } = {},
): void {
  const partial = `${path}.partial`;
  const file = openSync(partial, 'w');
  try {
    const write: Write = (data) => writeFileSync(file, data);
    if (typeof content === 'string') write(content);
    else content(write);
    if (durable) fsyncSync(file);
  } catch (error) {
    closeSync(file);
    rmSync(partial);
    throw error;
  }
  closeSync(file);
  renameSync(partial, path);
}
