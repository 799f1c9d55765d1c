#!/usr/bin/env node
// The installed `coilflow`. better-sqlite3 crashes on Node 20, so an older Node hands over to the one that is installed with it.
import { spawn } from 'node:child_process';
import module from 'node:module';
import { dirname, join } from 'node:path';

const require = module.createRequire(import.meta.url);

if (Number.parseInt(process.versions.node) >= 24) {
  module.enableCompileCache();
  require(require.resolve('../dist/cli.cjs'));
} else {
  const node = join(
    dirname(require.resolve('node/package.json')),
    'bin',
    process.platform === 'win32' ? 'node.exe' : 'node',
  );
  const child = spawn(node, process.argv.slice(1), { stdio: 'inherit' });
  process.on('SIGINT', () => child.kill('SIGINT'));
  process.on('SIGTERM', () => child.kill('SIGTERM'));
  child.on('exit', (code) => process.exit(code ?? 1));
}
