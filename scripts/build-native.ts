import { spawnSync } from 'node:child_process';
import { copyFileSync, mkdirSync, renameSync } from 'node:fs';
import { isStale } from './staleness.ts';

const output = 'dist/kernels.node';
const libraries: Partial<Record<NodeJS.Platform, string>> = {
  win32: 'coilflow_kernels.dll',
  darwin: 'libcoilflow_kernels.dylib',
};

export const hasCargo = (): boolean => spawnSync('cargo', ['--version']).status === 0;

/** Compiles the Rust kernels. Without Rust there is no output, and the engine says that it runs on their twins. */
export function buildNative(): void {
  if (!isStale(output, ['engine/native']) || !hasCargo()) return;
  console.error('Compiling the native kernels…');
  const options = ['build', '--release', '--locked', '--quiet', '--target-dir', 'target'];
  const { status } = spawnSync('cargo', options, { cwd: 'engine/native', stdio: ['ignore', 2, 2] });
  if (status !== 0) throw new Error('The native kernels did not compile. They need Rust 1.89 or later: rustup update.');
  mkdirSync('dist', { recursive: true });
  // A rename leaves the old file whole for the processes that have it loaded.
  const partial = `${output}.${process.pid}`;
  copyFileSync(`engine/native/target/release/${libraries[process.platform] ?? 'libcoilflow_kernels.so'}`, partial);
  renameSync(partial, output);
}
