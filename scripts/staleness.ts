import { existsSync, readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';

function newestChange(path: string): number {
  const status = statSync(path, { throwIfNoEntry: false });
  if (!status?.isDirectory()) return status?.mtimeMs ?? 0;
  const names = readdirSync(path).filter((name) => name !== 'target' && !name.includes('.test.'));
  return Math.max(0, ...names.map((name) => newestChange(join(path, name))));
}

/** Whether `output` is missing, or older than a file under `sources`. */
export const isStale = (output: string, sources: string[]): boolean =>
  !existsSync(output) || Math.max(...sources.map(newestChange)) > statSync(output).mtimeMs;
