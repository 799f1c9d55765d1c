import { afterEach, expect, test, vi } from 'vitest';
import { ProgressMeter } from './progress.ts';

afterEach(() => vi.restoreAllMocks());

test('the time left counts down through a stage that cannot say how far it has come', () => {
  const clock = vi.spyOn(performance, 'now').mockReturnValue(0);
  const meter = new ProgressMeter({ done: 0 });
  const leftAt = (seconds, done) => {
    clock.mockReturnValue(1000 * seconds);
    return meter.read({ step: done, steps: 10, done, left: 10 - done }).secondsLeft;
  };
  // The first tenth takes 2 s, which leaves 18.
  expect([leftAt(1, 0), leftAt(3, 1), leftAt(8, 1), leftAt(30, 1)]).toEqual([null, 18, 13, null]);
});

test('a forecast gives the time left only until the run has a pace of its own', () => {
  const clock = vi.spyOn(performance, 'now').mockReturnValue(0);
  const meter = new ProgressMeter({ done: 0 }, 100);
  const leftAt = (seconds, done) => {
    clock.mockReturnValue(1000 * seconds);
    return meter.read({ step: done, steps: 10, done, left: 10 - done }).secondsLeft;
  };
  expect([leftAt(1, 0), leftAt(3, 1), leftAt(30, 1)]).toEqual([99, 18, null]);
});
