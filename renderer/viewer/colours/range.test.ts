import { expect, test } from 'vitest';
import { steadied } from '../export/steady.ts';
import { spreadOfValues } from '../fields/spread.ts';
import { barLayout } from '../overlay/colour-bars.ts';
import { LETTER } from '../overlay/svg.ts';
import { draw, gridOf, notesIn, runWith } from '../testing/runs.ts';
import { colouredBy } from './colouring.ts';
import { levelOf, paletteOf } from './maps.ts';
import { automaticRange } from './range.ts';

const entry = (palette, value) => [...palette.table.subarray(4 * levelOf(palette, value)).subarray(0, 4)];

test('viridis runs between its published ends, #440154 and #fde725, from clear to opaque', () => {
  const palette = paletteOf('viridis', { low: 0, high: 1 });
  expect([entry(palette, -5), entry(palette, 5)]).toEqual([
    [0x44, 0x01, 0x54, 0],
    [0xfd, 0xe7, 0x25, 255],
  ]);
});

test('a diverging map is grey at zero, even in a lopsided range, and values of one sign take all of it', () => {
  const [red, , blue] = entry(paletteOf('coolWarm', { low: -1, high: 4 }), 0);
  expect(Math.abs(red - blue)).toBeLessThan(3);
  expect(entry(paletteOf('coolWarm', { low: 2, high: 4 }), 2)).toEqual([
    ...entry(paletteOf('coolWarm', { low: -1, high: 1 }), -1).slice(0, 3),
    0,
  ]);
});

test.each([
  ['values of both signs are centred on zero', [-1, 3], true, [-3, 3]],
  ['a pressure of one sign uses the whole bar', [40, 50], true, [40, 50]],
  ['so does a negative one', [-50, -1], true, [-50, 0]],
  ['a slight undershoot does not halve it', [-0.1, 50], true, [-0.1, 50]],
  ['values that nearly reach zero start there', [0.1, 3], false, [0, 3]],
  ['a uniform field is measured from zero', [1e-13, 1e-13], false, [0, 1e-13]],
  ['rounding noise is not magnified', [1, 1 + 1e-7], false, [0, 1 + 1e-7]],
  ['a field of zeros still has a range', [0, 0], true, [-1, 1]],
])('%s', (_name, [low, high], signed, range) => {
  expect(automaticRange({ low, high }, signed)).toEqual({ low: range[0], high: range[1] });
});

test('a few outliers are left out of the bulk, but not the ends of a smooth field, nor a feature of one point in a hundred', () => {
  const bulkWith = (outliers) =>
    spreadOfValues(Float32Array.from({ length: 10_001 }, (_, n) => (n < outliers ? 900 : n / 1e4))).bulk;
  expect([0, 3, 100].map((outliers) => bulkWith(outliers).high)).toEqual([1, 1, 900]);
  // On a mesh it is the area that counts, however many nodes crowd into a corner.
  const weights = Array.from({ length: 1000 }, (_, n) => (n < 500 ? 1e-6 : 1));
  expect(
    spreadOfValues(
      Float32Array.from(weights, (_, n) => (n < 500 ? 900 : n / 999)),
      0,
      weights,
    ).bulk.high,
  ).toBe(1);
});

/** A peak that is undefined is a damaged frame. */
function peaked(peaks) {
  const psd = (frame) => {
    if (peaks[frame] === undefined) throw new Error('missing');
    return gridOf([2, 1, 1], [2, 1, 1], (x) => (x > 1 ? peaks[frame] : 0));
  };
  return runWith({ size: [2, 1, 1] }, { psd }, { times: [...peaks.keys()] });
}
const ranged = (from) => ({ colouring: { ...colouredBy('psd'), looks: { 'psd:0': { range: { from } } } } });
async function barAt(run, frame, settings, sources?) {
  const drawing = await draw(run, [['volume', settings]], { frame, sources });
  return { top: drawing.scale.palette.high, notes: notesIn(drawing) };
}

test.each([
  ['frame', [400, 1, 5, 2]],
  ['later', [5, 5, 5, 5]],
  ['all', [400, 400, 400, 400]],
])('the range %s does not depend on the frames that were visited', async (from, tops) => {
  const played = peaked([400, 1, 5, 2]);
  await barAt(played, 0, ranged('all'));
  for (const [frame, top] of tops.entries())
    for (const run of [played, peaked([400, 1, 5, 2])]) expect((await barAt(run, frame, ranged(from))).top).toBe(top);
});

test('a movie has one range, which its start does not swamp, and the frame beyond it says so', async () => {
  const run = peaked([400, 1, 5]);
  const [layer] = steadied({ layers: [{ colouring: colouredBy('psd') }] }, run.scene).layers;
  expect(await barAt(run, 0, layer)).toEqual({
    top: 5,
    notes: ['Beyond the colour range: this frame runs from 0 to 400'],
  });
  expect(await barAt(run, 1, layer)).toEqual({ top: 5, notes: [] });
});

test('a damaged frame fails alone, is named, and counts again once it can be read', async () => {
  const peaks = [1, undefined, 2, undefined];
  const run = peaked(peaks);
  expect(await barAt(run, 0, ranged('all'))).toEqual({
    top: 2,
    notes: ['The colour range leaves out frames 2 and 4, which could not be read'],
  });
  await expect(barAt(run, 1, ranged('all'))).rejects.toThrow('missing');
  [peaks[1], peaks[3]] = [7, 3];
  expect(await barAt(run, 0, ranged('all'))).toEqual({ top: 7, notes: [] });
});

test('runs that are compared share one range, each at its own newest frame', async () => {
  const [weak, strong] = [peaked([9, 1]), peaked([99, 99, 6])];
  expect((await barAt(weak, 'newest', ranged('frame'), { peers: [{ run: strong }] })).top).toBe(6);
  expect((await barAt(strong, 'newest', ranged('frame'), { peers: [{ run: weak }] })).top).toBe(6);
});

test('a bar that leaves out an outlier gives its value', async () => {
  const psd = () => gridOf([1, 1, 1], [20, 20, 20], (x, y, z) => (x + y + z < 0.1 ? 500 : x));
  const { scale } = await draw(runWith({ size: [1, 1, 1] }, { psd }), [['volume', {}]]);
  expect([scale.palette.high, scale.beyond]).toEqual([expect.closeTo(0.975), [null, 500]]);
  expect(barLayout(scale, 200, true).extremes).toEqual(['', '500']);
});

test.each([
  [126, { low: 0, high: 1.3e-7 }],
  [126, { low: 1e-7, high: 9e-6, log: true }],
  [500, { low: 0, high: 1.3e-7 }],
])('on a bar of %d pixels, the title is whole and no two numbers touch', (length, range) => {
  const scale = {
    label: 'Velocity relative to the bead',
    unit: 'm/s',
    palette: paletteOf('viridis', range),
    beyond: [null, null],
  };
  const { ramp, title, ticks } = barLayout(scale, length, true);
  expect(title.join(' ')).toMatch(/^Velocity relative to the bead \(.m\/s\)$/);
  for (const line of title) expect(line.length * LETTER).toBeLessThan(length + 11);
  const places = ticks.filter(({ label }) => label).map(({ at }) => at * ramp);
  expect(places.length).toBeGreaterThan(1);
  for (let n = 1; n < places.length; n++) expect(places[n] - places[n - 1]).toBeGreaterThan(12);
});
