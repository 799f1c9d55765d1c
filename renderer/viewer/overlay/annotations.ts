/** Axes, lengths and arrows over the canvas. They stay sharp while it holds a draft. */
import { displayUnit, formatQuantity } from '../../../engine/display/numbers.ts';
import { linearTicks, roundStep } from '../../../engine/display/ticks.ts';
import { axesWithin, type Pair } from '../../../engine/physics/geometry/plane.ts';
import { type Shape, vectorOf } from '../../../engine/physics/geometry/shape.ts';
import type { Scene, Vector } from '../../../engine/study/run-record.ts';
import { lengthPerPixel } from '../camera/camera.ts';
import { toPixel } from '../camera/flat-camera.ts';
import { pixelOf } from '../camera/lenses.ts';
import { inkOver, hexOf, inksOf } from '../colours/inks.ts';
import { lightnessOf, type Picture } from '../picture.ts';
import { axisNames, graphicsBox, longestSide, pointAt } from '../space/box.ts';
import { lengthOf, moved } from '../space/vectors.ts';
import { sideLabels } from './box-labels.ts';
import { arrow, stroke, text, widthOf } from './svg.ts';

type Flat = NonNullable<Picture['flat']>;

/** With ticks in one unit along both sides. */
function flatAxes({ space: { scene }, dark }: Picture, lens: Flat): string[] {
  const [{ left, top, width, height }, fill] = [lens.frame, inksOf(dark).text];
  const [right, bottom] = [left + width, top + height];
  const { factor, unit } = displayUnit(Math.max(...lens.sides), scene.lengthUnit);
  const [xTitle, yTitle] = axesWithin(lens.plane.axis).map((axis) => axisNames[axis] + (unit && ` (${unit})`));
  const [xTicks, yTicks] = [width / 56, height / 30].map((intervals, side) =>
    linearTicks(lens.low[side] / factor, lens.high[side] / factor, intervals).map(({ at, label }) => ({
      label,
      pixel: toPixel(lens, [at * factor, at * factor])[side],
    })),
  );
  const yTitleAt = Math.max(8, left - 22 - Math.max(0, ...yTicks.map(({ label }) => widthOf(label))));
  const frame: Pair[] = [
    [left, top],
    [right, top],
    [right, bottom],
    [left, bottom],
    [left, top],
  ];
  const ticks: Pair[][] = [
    ...xTicks.map(({ pixel }): Pair[] => [
      [pixel, bottom],
      [pixel, bottom + 6],
    ]),
    ...yTicks.map(({ pixel }): Pair[] => [
      [left, pixel],
      [left - 6, pixel],
    ]),
  ];
  return [
    stroke([frame, ...ticks], inksOf(dark).outline),
    ...xTicks.map(({ label, pixel }) => text(label, [pixel, bottom + 15], { fill, anchor: 'middle' })),
    ...yTicks.map(({ label, pixel }) => text(label, [left - 9, pixel], { fill, anchor: 'end' })),
    text(xTitle, [left + width / 2, bottom + 32], { fill, anchor: 'middle' }),
    text(yTitle, [yTitleAt, top + height / 2], { fill, anchor: 'middle', upright: true }),
  ];
}

function triad({ lens: { right, up, back, size }, dark }: Picture): string[] {
  const [{ axes, background: halo }, inset] = [inksOf(dark), size.height < 300 ? 22 : 44];
  const at = (axis: number, length: number): Pair => [
    inset + length * right[axis],
    size.height - inset - length * up[axis],
  ];
  const length = inset < 44 ? 15 : 24;
  return [0, 1, 2]
    .filter((axis) => Math.abs(back[axis]) < 0.985)
    .flatMap((axis) => [
      arrow(at(axis, 0), at(axis, length), 5, axes[axis]),
      text(axisNames[axis], at(axis, length + 8 / Math.hypot(right[axis], up[axis])), {
        fill: axes[axis],
        anchor: 'middle',
        halo,
      }),
    ]);
}

function sideLengths({ space: { scene }, lens, dark }: Picture): string[] {
  const { text: fill, background: halo } = inksOf(dark);
  return sideLabels(lens, graphicsBox(scene)).map(({ axis, x, y, anchor }) =>
    text(formatQuantity(scene.size[axis], scene.lengthUnit), [x, y], { fill, anchor, halo }),
  );
}

/** In the middle of a sliding wall; none for a shape at rest. */
export function wallArrow({ size }: Scene, { velocity, bounds }: Shape): { tail: Vector; head: Vector } | undefined {
  const speed = velocity ? lengthOf(velocity) : 0;
  if (!velocity || speed === 0) return undefined;
  const direction = vectorOf((axis) => velocity[axis] / speed);
  const half = 0.15 * Math.min(...direction.map((part, axis) => size[axis] / Math.abs(part)));
  return { tail: moved(bounds.center, -half, direction), head: moved(bounds.center, half, direction) };
}

/** In perspective it holds at the point that is looked at. In a stretched 2D view it holds along itself. */
function scaleBar({ space: { scene }, lens, flat, dark, layers }: Picture): string[] {
  const perPixel = flat ? (flat.high[0] - flat.low[0]) / flat.frame.width : lengthPerPixel(lens) * longestSide(scene);
  const { left, top, width, height } = flat?.frame ?? { left: 0, top: 0, ...lens.size };
  const length = roundStep(Math.min(60, 0.14 * width) * perPixel);
  const [right, y, pixels] = [left + width - 12, top + height - 10, length / perPixel];
  const label = formatQuantity(length, scene.lengthUnit);
  const end = right - Math.max(0, (widthOf(label) - pixels) / 2);
  // From close by, a slice fills the view.
  const lightness = flat || lens.halfHeight < 0.3 ? lightnessOf(layers) : undefined;
  const { text: fill, background: halo } =
    lightness === undefined
      ? inksOf(dark)
      : { text: hexOf(inkOver(lightness)), background: hexOf(inkOver(1 - lightness)) };
  const bar = (beyond: number): Pair[][] => [
    [
      [end - pixels - beyond, y],
      [end + beyond, y],
    ],
  ];
  return [
    stroke(bar(1), halo, 5),
    stroke(bar(0), fill, 3),
    text(label, [end - pixels / 2, y - 12], { fill, anchor: 'middle', halo }),
  ];
}

export function annotationsOf(picture: Picture): string {
  const { space, flat, layers, showAxes, showBox, showScaleBar, dark } = picture;
  const [{ text: fill, background: halo, axes }, pixel] = [
    inksOf(dark),
    (point: Vector) => pixelOf(picture, space, point),
  ];
  const sliding = !flat && layers.some(({ layer }) => layer.type === 'solids') ? space.shapes : [];
  const probed = layers.flatMap(({ layer }) => (layer.type === 'probe' ? [...layer.ends.entries()] : []));
  return [
    ...(showAxes ? (flat ? flatAxes(picture, flat) : triad(picture)) : []),
    ...(showBox && !flat && !space.scene.unbounded ? sideLengths(picture) : []),
    ...sliding
      .flatMap((shape) => wallArrow(space.scene, shape) ?? [])
      .map(({ tail, head }) => arrow(pixel(tail), pixel(head), 9, fill)),
    ...(showScaleBar ? scaleBar(picture) : []),
    ...probed.map(([n, end]) => {
      const [x, y] = pixel(pointAt(space.scene, end));
      return text('AB'[n], [x, y - 14], { fill: axes[0], anchor: 'middle', halo });
    }),
  ].join('');
}
