import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { Calibrator } from './calibrator.ts';

beforeEach(() => void vi.useFakeTimers());
afterEach(() => void vi.useRealTimers());

const fresh = { measuredAt: 'now', busy: false };

/** Its helpers take five seconds to give `answer`. */
function calibrating(answer = { type: 'done', answer: { calibration: fresh } }) {
  const world = { computing: false, started: 0, living: 0 };
  function launch({ message, exit }) {
    world.started++;
    world.living++;
    let timer = setTimeout(() => message({ type: 'ready' }));
    return {
      send: () => (timer = setTimeout(() => message(answer), 5000)),
      kill() {
        clearTimeout(timer);
        setTimeout(() => (world.living--, exit('killed')));
      },
    };
  }
  return { world, calibrator: new Calibrator('', launch, () => world.computing) };
}

test.each([
  [undefined, 1],
  [{ measuredAt: 'before', busy: true }, 1],
  [fresh, 0],
])('with %j stored, the machine is timed %d times', async (stored, times) => {
  const { world, calibrator } = calibrating();
  calibrator.begin(stored);
  await vi.advanceTimersByTimeAsync(60_000);
  expect(world).toMatchObject({ started: times, living: 0 });
  expect(calibrator.state).toEqual({ calibration: fresh, measuring: false });
});

test('the timing gives way to a run, and is made after it', async () => {
  const { world, calibrator } = calibrating();
  calibrator.begin();
  await vi.advanceTimersByTimeAsync(4000);
  expect(calibrator.state.measuring).toBe(true);

  world.computing = true;
  calibrator.giveWay();
  await vi.advanceTimersByTimeAsync(60_000);
  expect([world.started, world.living, calibrator.state.calibration]).toEqual([1, 0, undefined]);
  expect(() => calibrator.measure()).toThrow('A run is using the cores');

  world.computing = false;
  await vi.advanceTimersByTimeAsync(60_000);
  expect(calibrator.state).toEqual({ calibration: fresh, measuring: false });
});

test('a timing that fails says why, and is not tried again unasked', async () => {
  const { world, calibrator } = calibrating({ type: 'failed', reason: 'No memory.' });
  calibrator.begin();
  await vi.advanceTimersByTimeAsync(60_000);
  calibrator.giveWay();
  await vi.advanceTimersByTimeAsync(60_000);
  expect([world.started, calibrator.state.failure]).toEqual([1, 'No memory.']);
});
