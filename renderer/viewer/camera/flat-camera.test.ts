import { expect, test } from 'vitest';
import { automaticCamera, flatLensOf, flatPanned, flatZoomed, fromPixel, toPixel, wholeBox } from './flat-camera.ts';

/** Leaves 600 by 400 pixels inside the margins. */
const size = { width: 680, height: 496 };
const slit = [60e-6, 2e-6];

test('the whole box is seen in true proportions, with y upwards', () => {
  const lens = flatLensOf(wholeBox, slit, size);
  expect(lens.frame).toEqual({ left: 64, top: 238, width: 600, height: 20 });
  expect([toPixel(lens, [0, 0]), toPixel(lens, slit)]).toEqual([
    [64, 258],
    [664, 238],
  ]);
});

test('a long thin box is stretched, or seen close up if it holds an obstacle; a stout one is left whole', () => {
  const lensFor = (sides, obstacles) => flatLensOf(automaticCamera(sides, size, obstacles), sides, size);
  expect(lensFor(slit, false).frame).toMatchObject({ width: 600, height: 400 });
  expect(lensFor(slit, false).stretch).toBeCloseTo(20, 9);
  expect(lensFor(slit, true)).toMatchObject({ stretch: 1, frame: { width: 600, height: 200 } });
  expect(lensFor([3, 1], true)).toMatchObject({ stretch: 1, low: [0, 0], high: [3, 1] });
});

test('a zoom keeps the point under the pointer', () => {
  const [sides, pixel] = [
    [3, 2],
    [200, 300],
  ];
  const before = flatLensOf(wholeBox, sides, size);
  const after = flatLensOf(flatZoomed(wholeBox, before, 4, pixel), sides, size);
  expect(after.high[0] - after.low[0]).toBeCloseTo(0.75, 12);
  fromPixel(after, pixel).forEach((place, side) => expect(place).toBeCloseTo(fromPixel(before, pixel)[side], 12));
});

test('a drag moves the plane with the pointer, as far as the edge of the box', () => {
  const camera = { ...wholeBox, zoom: 10 };
  const lowAfter = (right) => flatLensOf(flatPanned(camera, flatLensOf(camera, slit, size), right, 50), slit, size).low;
  expect(lowAfter(100)[0] / 1e-6).toBeCloseTo(26, 9);
  expect(lowAfter(1e5)).toEqual([0, 0]);
});
