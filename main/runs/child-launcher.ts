import { fork } from 'node:child_process';
import { createInterface } from 'node:readline';
import type { FromWorker, Launch } from './protocol.ts';

/** Runs `script` as a child process of Node. */
export const childLauncher =
  (script: string): Launch =>
  (listeners) => {
    const child = fork(script, { stdio: ['ignore', 'ignore', 'pipe', 'ipc'], execArgv: [] });
    if (child.stderr) createInterface(child.stderr).on('line', (line) => listeners.stderr(line));
    child.on('spawn', () => listeners.spawn(child.pid ?? 0));
    child.on('message', (message) => listeners.message(message as FromWorker));
    child.on('error', (error) => listeners.stderr(error.message));
    child.on('close', (code, signal) => listeners.exit(signal ? `signal ${signal}` : `exit code ${code}`));
    return {
      send: (message) => {
        if (child.connected) child.send(message);
      },
      kill: () => void child.kill('SIGKILL'),
    };
  };
