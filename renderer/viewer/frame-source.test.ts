import { expect, test } from 'vitest';
import { colourRange } from './colour-range.ts';
import { FrameSource, wantedBy } from './frame-source.ts';
import { notesOn } from './picture-notes.ts';
import { parseView, rangeChoiceOf, withSteadyRange } from './view-state.ts';

const field = { name: 'speed', components: [''], unit: '' };
const quantity = { field, component: 0 };
const scene = { size: [2, 1, 1], fields: [field] };
const viewWith = (from) => parseView({ version: 1, ranges: from ? { 'speed:0': { from } } : {} });

/** Gives the top of the colour bar at a frame, and the notes on it. A peak that is undefined is a damaged frame. */
function runWith(peaks) {
  const source = new FrameSource(scene);
  const loadField = async (frame) => {
    if (peaks[frame] === undefined) throw new Error('missing');
    return { dimensions: [2, 1, 1], components: 1, values: Float32Array.of(0, peaks[frame]) };
  };
  return async (index, view = viewWith()) => {
    const frames = peaks.map((_, time) => ({ time }));
    const frame = await source.read({ ...wantedBy(view, scene), frames, index, loadField });
    const palette = colourRange(rangeChoiceOf(view, quantity), frame.field);
    return { top: palette.high, notes: notesOn({ frame, palette }, scene, '').map(({ text }) => text) };
  };
}

test.each([
  [undefined, [400, 1, 5, 2]],
  ['run', [400, 1, 5, 2]],
  ['frame', [400, 1, 5, 2]],
  ['later', [5, 5, 5, 5]],
  ['all', [400, 400, 400, 400]],
])('the range %s does not depend on the frames that were visited', async (from, tops) => {
  const played = runWith([400, 1, 5, 2]);
  await played(0, viewWith('all'));
  for (const [index, top] of tops.entries()) {
    expect((await played(index, viewWith(from))).top).toBe(top);
    expect((await runWith([400, 1, 5, 2])(index, viewWith(from))).top).toBe(top);
  }
});

test('a movie has one range, which its start does not swamp, and the frame beyond it says so', async () => {
  const [at, view] = [runWith([400, 1, 5]), withSteadyRange(viewWith(), quantity)];
  expect(await at(0, view)).toEqual({ top: 5, notes: ['Beyond the colour range: this frame runs from 0 to 400'] });
  expect(await at(1, view)).toEqual({ top: 5, notes: [] });
  expect(withSteadyRange(viewWith('all'), quantity)).toEqual(viewWith('all'));
});

test('a damaged frame fails alone, is named, and counts again once it can be read', async () => {
  const peaks = [1, undefined, 2, undefined];
  const at = runWith(peaks);
  const notes = ['The colour range leaves out frames 2 and 4, which could not be read'];
  expect(await at(0, viewWith('all'))).toEqual({ top: 2, notes });
  await expect(at(1, viewWith('all'))).rejects.toThrow('missing');
  [peaks[1], peaks[3]] = [7, 3];
  expect(await at(0, viewWith('all'))).toEqual({ top: 7, notes: [] });
});

test('frames that a run has lost leave its range', async () => {
  const peaks = [1, 2, 9];
  const at = runWith(peaks);
  expect((await at(0, viewWith('all'))).top).toBe(9);
  peaks.pop();
  expect((await at(0, viewWith('all'))).top).toBe(2);
});
