// Installs the packages when the lock file has changed. Plain JavaScript, because it runs on the user's own Node,
// before the project's Node 24 is there to run the TypeScript scripts.
import { spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';

const stamp = 'node_modules/.coilflow-lock';
const lock = createHash('sha256').update(readFileSync('package-lock.json')).digest('hex');

if (!existsSync(stamp) || readFileSync(stamp, 'utf8') !== lock) {
  console.error('Installing packages…');
  // Both follow the lock file. Only the first keeps what is already right.
  const command = existsSync(stamp) ? 'npm install --no-save' : 'npm ci';
  const env = { ...process.env, COILFLOW_PACKAGES_ONLY: '1' };
  const { status } = spawnSync(`${command} --include=dev --loglevel=error`, {
    shell: true,
    stdio: ['ignore', 2, 2],
    env,
  });
  if (status !== 0) {
    console.error('The packages could not be installed. Mend the error above and run the command again.');
    process.exit(1);
  }
  writeFileSync(stamp, lock);
}
