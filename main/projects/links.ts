/** A project may come from anyone, so nothing in it may lead elsewhere. */
import { lstatSync, readdirSync } from 'node:fs';
import { join } from 'node:path';

function refuseLink(path: string): never {
  throw new Error(
    `${path} is a link or a device, and a project may hold only files and folders. Replace it with a copy.`,
  );
}

/** Looks at `path`, if it is there, and at `depth` levels within it. */
export function requireNoLinks(path: string, depth: number): void {
  const status = lstatSync(path, { throwIfNoEntry: false });
  if (!status || status.isFile()) return;
  if (!status.isDirectory()) refuseLink(path);
  for (const entry of depth > 0 ? readdirSync(path, { withFileTypes: true }) : [])
    if (!entry.isFile()) requireNoLinks(join(path, entry.name), depth - 1);
}
