import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';

const downloadPatience = 5 * 60_000;

/** The Electron executable, which its package downloads when first asked; undefined when it cannot be had. */
export function findElectron(): string | undefined {
  // In a process of its own, because a failed download prints a stack trace.
  const script = 'console.log(require("electron"))';
  const { status, stdout } = spawnSync(process.execPath, ['-e', script], {
    encoding: 'utf8',
    timeout: downloadPatience,
  });
  const path = status === 0 ? stdout.trim().split('\n').at(-1) : undefined;
  return path && existsSync(path) ? path : undefined;
}

export const hasDisplay = (): boolean =>
  process.platform !== 'linux' || Boolean(process.env.DISPLAY || process.env.WAYLAND_DISPLAY);

/** Chromium refuses to run as root with its sandbox on. */
export const sandboxFlags = process.getuid?.() === 0 ? ['--no-sandbox'] : [];
