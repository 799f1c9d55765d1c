// `npm run -s coilflow -- …`: brings the build up to date, then runs the command line.
import { createRequire, enableCompileCache } from 'node:module';
import { buildNative } from './build-native.ts';
import { bundle } from './bundle.ts';

buildNative();
await Promise.all([bundle('cli', 'main/cli/main.ts'), bundle('run-worker', 'main/runs/worker.ts')]);
if (process.argv[2] === 'serve') await (await import('./build-app.ts')).buildApp();

const require = createRequire(import.meta.url);
// npm starts scripts in the project's root; paths on the command line are relative to where the user stands.
process.chdir(process.env.INIT_CWD ?? '.');
enableCompileCache();
require('../dist/cli.cjs');
