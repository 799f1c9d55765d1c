import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { Pacer } from './pacer.ts';

beforeEach(() => void vi.useFakeTimers());
afterEach(() => void vi.useRealTimers());

/** A run that publishes each second, in a window that takes `cost` ms of the machine to draw each result. */
function watching(cost) {
  const sent = [];
  let spent = 0;
  const pacer = new Pacer(
    (event) => {
      sent.push(event);
      if (event.type === 'run-published') spent += cost;
    },
    () => {
      const share = spent / 500;
      spent = 0;
      return share;
    },
  );
  let step = 0;
  const watch = (seconds) => {
    const start = sent.length;
    for (let second = 0; second < seconds; second++) {
      vi.advanceTimersByTime(500);
      pacer.pass({ type: 'run-published', id: 'a', routine: true });
      vi.advanceTimersByTime(500);
      pacer.pass({ type: 'run', run: { id: 'a', step: ++step }, routine: true });
    }
    const count = (wanted) => sent.slice(start).filter(({ type }) => type === wanted).length;
    return { results: count('run-published'), progress: count('run') };
  };
  return { pacer, sent, watch };
}

test('a window that draws cheaply shows every result', () => {
  expect(watching(4).watch(100)).toEqual({ results: 100, progress: 100 });
});

test('a costly one is held to a hundredth of the machine, and still shows progress', () => {
  const { watch } = watching(200);
  watch(10);
  const { results, progress } = watch(1000);
  expect((results * 200) / 1e6).toBeWithin(0.01, 0.06);
  expect(progress).toBeGreaterThanOrEqual(250);
});

test('however costly, a result comes about twice a minute', () => {
  const { watch } = watching(1e5);
  watch(10);
  expect(watch(3000).results).toBeWithin(100, 0.05);
});

test('using the window brings the newest news at once, and other news never overtakes it', () => {
  const { pacer, sent, watch } = watching(400);
  watch(2);
  expect(watch(1)).toEqual({ results: 0, progress: 0 });
  pacer.used();
  expect(sent.findLast(({ type }) => type === 'run').run.step).toBe(3);
  expect(watch(1)).toEqual({ results: 1, progress: 1 });

  watch(2);
  const end = { type: 'run', run: { id: 'a', state: 'finished' } };
  pacer.pass(end);
  expect(sent.at(-1)).toBe(end);
  expect(sent.slice(-3).filter(({ routine }) => routine)).toHaveLength(2);
});
