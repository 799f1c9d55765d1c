import { readFile } from 'node:fs/promises';
import { extname, join } from 'node:path';

const contentTypes: Partial<Record<string, string>> = {
  '.html': 'text/html; charset=utf-8',
  '.js': 'text/javascript; charset=utf-8',
  '.css': 'text/css; charset=utf-8',
  '.svg': 'image/svg+xml',
  '.jpg': 'image/jpeg',
  '.png': 'image/png',
  '.woff2': 'font/woff2',
};

const policy = (socket: string): string =>
  [
    "default-src 'none'",
    "script-src 'self'",
    "style-src 'self'",
    "font-src 'self'",
    "img-src 'self' data: blob:",
    `connect-src ${socket}`,
    "base-uri 'none'",
    "form-action 'none'",
    "frame-ancestors 'none'",
  ].join('; ');

export interface PageFile {
  body: Buffer<ArrayBuffer>;
  headers: Record<string, string>;
}

/**
 * A file of the built renderer, with the headers that confine it. `path` is relative and still URL-encoded; names with
 * anything but letters, digits, dashes and inner dots are not found. `socket` is the one address it may connect to.
 */
export async function readPageFile(root: string, path: string, socket = "'none'"): Promise<PageFile | undefined> {
  const parts = (path || 'index.html').split('/');
  const type = contentTypes[extname(parts.join('/'))];
  if (!type || !parts.every((part) => /^[\w-][\w.-]*$/.test(part))) return undefined;
  const body = await readFile(join(root, ...parts)).catch(() => undefined);
  const headers = {
    'Content-Type': type,
    'Content-Security-Policy': policy(socket),
    'X-Content-Type-Options': 'nosniff',
    'Referrer-Policy': 'no-referrer',
    'Cross-Origin-Resource-Policy': 'same-origin',
    'Cache-Control': parts[0] === 'assets' ? 'private, max-age=86400, immutable' : 'no-store',
  };
  return body && { body, headers };
}
