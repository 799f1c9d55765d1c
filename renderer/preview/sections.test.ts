import { expect, test } from 'vitest';
import { detailWindow, previewPlanes } from './sections.ts';

const scene = { size: [100, 20, 20], periodic: [true, false, false], shapes: [] };
const plane = { axis: 2, coordinate: 10 };

test('the sections pass through the first obstacle, or its image in the box', () => {
  const shapes = [{ type: 'sphere', center: [130, 5, 6], radius: 2 }];
  expect(previewPlanes({ ...scene, shapes })).toEqual([
    { axis: 2, coordinate: 6 },
    { axis: 0, coordinate: 30 },
  ]);
  expect(previewPlanes({ ...scene, planar: true })).toEqual([plane]);
});

test('the enlarged part is whole cells round the nearest corner, and stays in the box', () => {
  const windowFor = (shape) => detailWindow({ ...scene, shapes: [shape] }, [200, 40, 40], plane, [20, 12]);
  expect(
    windowFor({
      type: 'prism',
      outline: [
        [55.1, 12],
        [80, 12],
        [80, 20],
      ],
    }),
  ).toEqual({ low: [50, 9], high: [60, 15] });
  expect(windowFor({ type: 'wall', axis: 1, side: 'low' })).toEqual({ low: [45, 0], high: [55, 6] });
});
