import { randomUUID } from 'node:crypto';
import { expect, test, vi } from 'vitest';
import { dispatch } from './dispatch.ts';

const id = randomUUID();

test.each(['run.explode', 'constructor', '__proto__', 7, undefined])('%s is no method', async (method) => {
  expect(await dispatch({}, method, {})).toEqual({ ok: false, message: expect.stringContaining('There is no method') });
});

test.each([
  ['run.beads', { id: '../..', frame: 0 }, 'id:'],
  ['run.beads', { id, frame: -1 }, 'frame:'],
  ['run.beads', { id, frame: 0, extra: 1 }, 'extra'],
  ['run.beads', null, 'parameters:'],
  ['study.save', { id, draft: [] }, 'draft:'],
  ['study.save', { id, draft: { seed: NaN } }, 'draft.seed:'],
  ['study.import', { fileName: 'a.json', base64: '#' }, 'base64:'],
])('%s refuses %j before its handler sees it', async (method, parameters, named) => {
  const handler = vi.fn();
  const reply = await dispatch({ [method]: handler }, method, parameters);
  expect(reply).toEqual({ ok: false, message: expect.stringContaining(named) });
  expect(handler).not.toHaveBeenCalled();
});

test('what a handler returns or throws becomes the reply', async () => {
  const handlers = { 'run.beads': ({ frame }) => frame + 1, 'run.log': () => Promise.reject(new Error('No log.')) };
  expect(await dispatch(handlers, 'run.beads', { id, frame: 1 })).toEqual({ ok: true, value: 2 });
  expect(await dispatch(handlers, 'run.log', { id })).toEqual({ ok: false, message: 'No log.' });
});
