/** The level surface of a quantity that is the same all round an axis: its contour in a section, turned about that axis. */
import { contoursOf } from '../../fields/contours.ts';
import type { Scalar } from '../../fields/field.ts';
import { valueOn } from '../../fields/sheet.ts';
import { cutOf, pixelSides, type Raster } from '../../space/cut.ts';
import type { Space } from '../../space/space.ts';
import type { Triangles } from '../../space/triangles.ts';
import { coverOf, grown, sheetOver, valuesOn } from '../images.ts';

/** `points` are those of the section, and `turns` a multiple of four, so that a quarter can be cut away cleanly. */
export function revolvedSurface(space: Space, scalar: Scalar, level: number, points: number, turns: number): Triangles {
  const [length, width] = space.scene.size;
  const [axisAt, pixel] = [width / 2, Math.sqrt((length * width) / 2 / points)];
  const raster: Raster = {
    low: [0, axisAt],
    high: [length, width],
    width: Math.ceil(length / pixel),
    height: Math.ceil(axisAt / pixel),
  };
  const cut = cutOf({ axis: 2, coordinate: axisAt }, space.scene.size);
  // A pixel into the solids, for their true surfaces to cut it off.
  const sheet = sheetOver(raster, grown(valuesOn(cut, raster, coverOf(space, cut, raster), scalar), raster.width));
  const [[dx, dy], pieces] = [pixelSides(raster), contoursOf(sheet, [level]).at(0)?.pieces ?? []];
  const surface: Triangles = { points: [], normals: [], corners: [] };

  function downhill(x: number, y: number): number[] {
    const at = (right: number, up: number) => valueOn(sheet, [x + right * dx, y + up * dy], 0);
    const slope = [(at(-1, 0) - at(1, 0)) / dx || 0, (at(0, -1) - at(0, 1)) / dy || 0];
    return Math.hypot(...slope) > 0 ? slope.map((part) => part / Math.hypot(...slope)) : [0, 1];
  }
  function addRing([x, y]: number[]): number {
    // The first row of pixels is half a pixel from the axis, which would leave a hole at each tip.
    const [out, [along, outwards]] = [y - axisAt < 0.6 * dy ? 0 : y - axisAt, downhill(x, y)];
    for (let turn = 0; turn < turns; turn++) {
      const [cos, sin] = [Math.cos((2 * Math.PI * turn) / turns), Math.sin((2 * Math.PI * turn) / turns)];
      surface.points.push(x, axisAt + out * cos, axisAt + out * sin);
      surface.normals.push(along, outwards * cos, outwards * sin);
    }
    return surface.points.length / 3 - turns;
  }
  for (let at = 0; at < pieces.length; at += 4) {
    const [from, to] = [pieces.slice(at, at + 2), pieces.slice(at + 2, at + 4)];
    const [along, outwards] = downhill((from[0] + to[0]) / 2, (from[1] + to[1]) / 2);
    const isDownhillOnLeft = (from[1] - to[1]) * along + (to[0] - from[0]) * outwards > 0;
    const [a, b] = (isDownhillOnLeft ? [from, to] : [to, from]).map(addRing);
    for (let turn = 0; turn < turns; turn++) {
      const next = (turn + 1) % turns;
      surface.corners.push(a + turn, a + next, b + next, a + turn, b + next, b + turn);
    }
  }
  return surface;
}
