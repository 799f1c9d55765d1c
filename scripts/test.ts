// `npm test`: every check, the static ones first.
import { exec, spawnSync } from 'node:child_process';
import { hasCargo } from './build-native.ts';
import { pythonWithPeers } from './python-peers.ts';

const crate = '--manifest-path engine/native/Cargo.toml';
const rust = [`cargo fmt ${crate} --check`, `cargo clippy ${crate} --locked --quiet --all-targets -- -D warnings`];
const withRust = hasCargo() || Boolean(process.env.CI);
if (!withRust)
  console.error('Rust is not installed: the native kernels are neither linted nor tested, and the rest is slow.');

function failed(step: string): never {
  console.error(`\nFailed: ${step}`);
  process.exit(1);
}

/** One after another, beside other work, so each is printed whole once it has ended. Gives the first that fails. */
async function inTurn(...steps: string[]): Promise<string | undefined> {
  for (const step of steps) {
    const { error, output } = await new Promise<{ error: Error | null; output: string }>((resolve) =>
      exec(step, { maxBuffer: Infinity }, (fault, stdout, stderr) =>
        resolve({ error: fault, output: stdout + stderr }),
      ),
    );
    console.log(`\n$ ${step}\n${output}`.trimEnd());
    if (error) return step;
  }
  return undefined;
}

// None of these needs another, and each leaves a core free or waits for the network.
const [python, ...faults] = await Promise.all([
  pythonWithPeers(),
  inTurn('node scripts/build.ts', 'node scripts/study-reference.ts --check', 'tsc'),
  inTurn(...(withRust ? rust : []), 'node scripts/check-layers.ts'),
  inTurn('prettier --check --log-level warn .', 'oxlint --type-aware --deny-warnings'),
]);
if (faults.some(Boolean)) failed(faults.filter(Boolean).join('; '));

process.env.COILFLOW_PYTHON = python ?? '';
if (!python)
  console.error('Python with VTK, MDAnalysis and PDFium could not be set up: the exports are not read back with them.');
if (!python && process.env.CI) process.exit(1);

for (const step of ['vitest run', 'playwright test']) {
  console.log(`\n$ ${step}`);
  if (spawnSync(step, { shell: true, stdio: 'inherit' }).status !== 0) failed(step);
}
