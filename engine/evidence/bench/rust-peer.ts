/** Peers that are Rust crates. They are built outside the project, which does not depend on them. */
import { spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, writeFileSync } from 'node:fs';
import { tmpdir, userInfo } from 'node:os';
import { join } from 'node:path';
import type { BenchOptions } from './benchmark.ts';

export interface RustPeer {
  /** What follows each crate's name in Cargo.toml, such as `{ rustfft: '"6"' }`. */
  crates: Record<string, string>;
  /** A main.rs, whose last line of output is JSON. */
  source: string;
}

const digest = (text: string) => createHash('sha256').update(text).digest('hex').slice(0, 12);

/** One folder for each set of crates, so that they are compiled once, whatever source uses them. */
function writePackage({ crates, source }: RustPeer): { folder: string; program: string } {
  const dependencies = Object.entries(crates).map(([name, version]) => `${name} = ${version}`);
  const manifest = ['[package]', 'name = "peer"', 'edition = "2024"', '[workspace]', '[dependencies]', ...dependencies];
  const folder = join(tmpdir(), `coilflow-peers-${userInfo().uid}`, digest(manifest.join()));
  const program = `peer-${digest(source)}`;
  mkdirSync(join(folder, 'src', 'bin'), { recursive: true, mode: 0o700 });
  // Cargo rebuilds whatever has been written again.
  const writeOnce = (path: string, text: string) => {
    if (!existsSync(path)) writeFileSync(path, text);
  };
  writeOnce(join(folder, 'Cargo.toml'), `${manifest.join('\n')}\n`);
  writeOnce(join(folder, 'src', 'bin', `${program}.rs`), source);
  return { folder, program };
}

/**
 * Builds a peer for this processor and runs it with the given arguments, and with RAYON_NUM_THREADS set.
 * Returns why not, when it cannot. The first build fetches the crates, and may take minutes.
 */
export function runRustPeer<Result>(
  { threads }: Pick<BenchOptions, 'threads'>,
  peer: RustPeer,
  input: (number | string)[],
): Result | string {
  const { folder, program } = writePackage(peer);
  const command = ['run', '--release', '--quiet', '--target-dir', 'target', '--bin', program, '--'];
  const { status, signal, stdout, stderr, error } = spawnSync('cargo', [...command, ...input.map(String)], {
    cwd: folder,
    env: { ...process.env, RUSTFLAGS: '-C target-cpu=native', RAYON_NUM_THREADS: String(threads), RUST_BACKTRACE: '0' },
    encoding: 'utf8',
  });
  if (error) return `not measured: cargo could not be run (${error.message})`;
  if (status === 0) return JSON.parse(stdout.trim().split('\n').pop() ?? '') as Result;
  const lines = stderr.split('\n').filter((line) => line.trim() !== '' && !line.startsWith('note:'));
  return `not measured: ${lines.find((line) => line.startsWith('error')) ?? lines.pop() ?? `ended by ${signal}`}`;
}
