import { expect, test } from 'vitest';
import { sideLabels } from '../overlay/box-labels.ts';
import { cornersOf } from '../space/box.ts';
import { cameraSchema, lensOf, panned, presetCamera, project, rotated, zoomed } from './camera.ts';

const size = { width: 600, height: 400 };
const box = [1, 0.5, 0.5];
const middle = [0.5, 0.25, 0.25];

test.each(['oblique', 'x', 'y', 'z'])('the %s view holds the whole box and fills the viewport', (preset) => {
  for (const shape of [box, [1, 0.02, 0.02], [0.1, 1, 0.1], [1, 1, 1]]) {
    const lens = lensOf(presetCamera(preset), shape, size);
    const shares = cornersOf(shape).flatMap((corner) => {
      const [x, y] = project(lens, corner);
      return [Math.abs(x / 300 - 1), Math.abs(y / 200 - 1)];
    });
    expect(Math.max(...shares)).toBeLessThan(1);
    expect(Math.max(...shares)).toBeGreaterThan(0.7);
  }
});

test('along z, x runs to the right and y upwards, and only those sides are labelled', () => {
  const lens = lensOf(presetCamera('z'), box, size);
  const [x, y] = project(lens, [1, 0.5, 0]);
  expect(x).toBeGreaterThan(300);
  expect(y).toBeLessThan(200);
  const [length, height, ...others] = sideLabels(lens, box);
  expect(length.y).toBeGreaterThan(project(lens, [0, 0, 0])[1]);
  expect(height.x).toBeLessThan(project(lens, [0, 0, 0])[0]);
  expect(others).toEqual([]);
});

test('a panned scene follows the pointer', () => {
  const camera = presetCamera('oblique');
  const moved = panned(camera, lensOf(camera, box, size), 30, -20);
  expect(project(lensOf(moved, box, size), middle)).toEqual([expect.closeTo(330), expect.closeTo(180)]);
});

test('zooming leaves the point under the pointer in place', () => {
  const camera = presetCamera('z');
  const lens = lensOf(camera, box, size);
  const pixel = project(lens, [0.9, 0.1, 0.25]);
  const after = lensOf(zoomed(camera, lens, 3, pixel), box, size);
  expect(after.halfHeight).toBeCloseTo(lens.halfHeight / 3);
  expect(project(after, [0.9, 0.1, 0.25])).toEqual(pixel.map((part) => expect.closeTo(part)));
});

test('no gesture gives a camera that could not be saved and read back', () => {
  const camera = presetCamera('z');
  const lens = lensOf(camera, box, size);
  const extremes = [rotated(camera, 1e4, 1e4), panned(camera, lens, 1e6, -1e6), zoomed(camera, lens, 1e-9, [0, 0])];
  for (const extreme of extremes) expect(cameraSchema.parse(extreme)).toEqual(extreme);
});
