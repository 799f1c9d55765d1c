import { protocol, session } from 'electron';
import { readPageFile } from '../workbench/page-files.ts';

const scheme = 'coilflow';
export const pageUrl = `${scheme}://app/`;

/** Must be called before the app is ready. */
export function registerPageScheme(): void {
  protocol.registerSchemesAsPrivileged([{ scheme, privileges: { standard: true, secure: true } }]);
}

/** Gives the page its own files, and neither the network nor any device. */
export function servePage(root: string): void {
  protocol.handle(scheme, async ({ url }) => {
    const file = url.startsWith(pageUrl) ? await readPageFile(root, new URL(url).pathname.slice(1)) : undefined;
    return file ? new Response(file.body, { headers: file.headers }) : new Response('Not found', { status: 404 });
  });
  const { defaultSession } = session;
  defaultSession.setPermissionRequestHandler((_, permission, grant) =>
    grant(permission === 'clipboard-sanitized-write'),
  );
  // The spelling checker would download its dictionaries.
  defaultSession.setSpellCheckerEnabled(false);
  defaultSession.setSpellCheckerLanguages([]);
}
