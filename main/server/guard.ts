import { timingSafeEqual } from 'node:crypto';
import type { IncomingMessage } from 'node:http';

export type Verdict = { path: string; host: string } | { status: 401 | 403; reason: string };

// Any port, because an SSH tunnel may arrive from another.
const loopbackHost = /^(127\.0\.0\.1|localhost|\[::1\])(:\d{1,5})?$/;

function isToken(given: string, token: string): boolean {
  const [a, b] = [Buffer.from(given), Buffer.from(token)];
  return a.length === b.length && timingSafeEqual(a, b);
}

/**
 * Admits a request and gives its path after the token, or says why not. The token is the first part of every path,
 * and not a cookie, which browsers would also hand to every other port of the machine.
 */
export function admit({ headers, url = '' }: IncomingMessage, token: string, needsOrigin: boolean): Verdict {
  const { host = '', origin } = headers;
  if (!loopbackHost.test(host)) return { status: 403, reason: 'The workbench answers only as localhost.' };
  if (origin === undefined ? needsOrigin : origin !== `http://${host}`) {
    return { status: 403, reason: 'The workbench answers only its own page.' };
  }
  const [, given = '', path = ''] = /^\/([^/?]*)\/([^?]*)/.exec(url) ?? [];
  if (!isToken(given, token)) {
    return { status: 401, reason: 'Open the whole address that "coilflow serve" printed. It changes at every launch.' };
  }
  return { path, host };
}
