import { afterEach, expect, test, vi } from 'vitest';
import { Standby } from './standby.ts';

afterEach(() => vi.useRealTimers());

function standing() {
  const started = [];
  const standby = new Standby((listeners) => {
    const process = { listeners, send: vi.fn(), kill: vi.fn() };
    started.push(process);
    return process;
  });
  const heard = [];
  const listeners = Object.fromEntries(
    ['spawn', 'message', 'stderr', 'exit'].map((name) => [name, (value) => heard.push(`${name} ${value}`)]),
  );
  return { standby, started, heard, launch: () => standby.launch(listeners) };
}

test('a process that has waited serves once, and its owner hears all that it has said', () => {
  const { standby, started, heard, launch } = standing();
  standby.prepare();
  standby.prepare();
  started[0].listeners.spawn(7);
  started[0].listeners.stderr('early');
  expect(launch()).toBe(started[0]);
  standby.dismiss();
  started[0].listeners.message('late');
  started[0].listeners.exit('code 1');
  expect(heard).toEqual(['spawn 7', 'stderr early', 'message late', 'exit code 1']);
  expect(started[0].kill).not.toHaveBeenCalled();
  expect(launch()).toBe(started[1]);
});

test('one that dies while it waits is given to nobody', () => {
  const { standby, started, heard, launch } = standing();
  standby.prepare();
  started[0].listeners.exit('signal SIGKILL');
  expect(launch()).toBe(started[1]);
  expect(heard).toEqual([]);
});

test('one that is not wanted for five minutes is ended, and its end does not lose the next', () => {
  vi.useFakeTimers();
  const { standby, started, launch } = standing();
  standby.prepare();
  vi.advanceTimersByTime(300_000);
  expect(started[0].kill).toHaveBeenCalledOnce();
  standby.prepare();
  started[0].listeners.exit('no exit code');
  expect(launch()).toBe(started[1]);
});
