/** Colour bars, upright or lying, on the screen and in print alike. Lengths are CSS pixels. */
import { linesOf } from '../../../engine/display/markup.ts';
import { displayUnit, type DisplayUnit, formatNumber } from '../../../engine/display/numbers.ts';
import { linearTicks, logTicks, type Tick } from '../../../engine/display/ticks.ts';
import type { Pair } from '../../../engine/physics/geometry/plane.ts';
import { hexOf, inksOf } from '../colours/inks.ts';
import { type ColourRange, LEVELS, shareOf } from '../colours/maps.ts';
import type { Extent } from '../fields/spread.ts';
import type { ColourScale } from '../layers/contract.ts';
import { LETTER, LINE, short, stroke, text, widthOf } from './svg.ts';

const [RAMP, POINT, STRIPES, MOST_MARKS, GAP] = [11, 8, 128, 50, 12];

/** The unit of a colour bar, in which levels and intervals are typed too. */
export const barUnit = (unit: string, { low, high }: Extent = { low: 0, high: 1 }): DisplayUnit =>
  displayUnit(Math.max(Math.abs(low), Math.abs(high)), unit);

/** Their places run from 0 to 1. */
function ticksOf(range: ColourRange, factor: number, intervals: number): Tick[] {
  const [low, high] = [range.low / factor, range.high / factor];
  const ticks = range.log
    ? logTicks(Math.log10(low), Math.log10(high), intervals).map(({ at, label }) => ({ at: 10 ** at, label }))
    : linearTicks(low, high, intervals);
  return ticks.map(({ at, label }) => ({ at: shareOf(range, at * factor), label }));
}

/** How a scale fits in some length: a short bar has fewer numbers, and its title more lines. */
export function barLayout({ label, unit: given, palette, beyond }: ColourScale, length: number, isUpright: boolean) {
  const { factor, unit } = barUnit(given, palette);
  const title = linesOf(label + (unit && ` (${unit.replaceAll(' ', '\u00a0')})`), (length + 10) / LETTER);
  // An end that values pass is pointed, and gives the furthest of them.
  const extremes = beyond.map((value) => (value === null ? '' : formatNumber(value / factor, 3)));
  const [before, after] = extremes.map((each) => (each ? POINT + 3 + (isUpright ? LINE : widthOf(each)) : 0));
  const ramp = Math.max(20, length - before - after);
  let free = -Infinity;
  const ticks = ticksOf(palette, factor, Math.min(7, ramp / (isUpright ? 22 : 44))).map(({ at, label: number }) => {
    const half = (isUpright ? LINE : widthOf(number) + 6) / 2;
    if (!number || ramp * at - half < free) return { at, label: '' };
    free = ramp * at + half;
    return { at, label: number };
  });
  const numbers = isUpright ? Math.max(...ticks.map((tick) => widthOf(tick.label))) : LINE;
  return { title, extremes, before, ramp, ticks, numbers, thickness: RAMP + 9 + numbers + LINE * title.length };
}

/** From the corner where it is lowest in value, on the side away from its writing. */
function barSvg(scale: ColourScale, [x, y]: Pair, length: number, isUpright: boolean, dark: boolean): string {
  const { title, extremes, before, ramp, ticks, numbers } = barLayout(scale, length, isUpright);
  const [{ text: fill, outline }, { table }] = [inksOf(dark), scale.palette];
  const at = (share: number, out: number): Pair =>
    isUpright ? [x + out, y - before - share * ramp] : [x + before + share * ramp, y + out];
  const patch = (corners: Pair[], level: number) =>
    `<path d="M${corners.map((corner) => corner.map(short).join(' ')).join('L')}Z" fill="${hexOf(table.subarray(4 * level))}"/>`;
  // Each stripe reaches under the next, so that no seams show.
  const stripes = Array.from({ length: STRIPES }, (_, n) => {
    const [from, to] = [n / STRIPES, Math.min(1, (n + 3) / STRIPES)];
    return patch(
      [at(from, 0), at(from, RAMP), at(to, RAMP), at(to, 0)],
      Math.round((n * (LEVELS - 1)) / (STRIPES - 1)),
    );
  });
  const tips = [0, 1].map((end) => at(end + ((2 * end - 1) * (extremes[end] ? POINT : 0)) / ramp, RAMP / 2));
  const points = extremes.flatMap((extreme, end) => {
    const place = at(end + ((2 * end - 1) * (POINT + 3 + (isUpright ? LINE / 2 : 0))) / ramp, isUpright ? 0 : RAMP / 2);
    const anchor = isUpright || end === 1 ? 'start' : 'end';
    return extreme
      ? [patch([at(end, 0), at(end, RAMP), tips[end]], end * (LEVELS - 1)), text(extreme, place, { fill, anchor })]
      : [];
  });
  const marks = scale.marks.length > MOST_MARKS ? [] : scale.marks.map((value) => shareOf(scale.palette, value));
  const across = marks.filter((share) => share > 0 && share < 1).map((share) => [at(share, 0), at(share, RAMP)]);
  const middle = (length / 2 - before) / ramp;
  return [
    ...stripes,
    ...points,
    stroke(across, '#ffffff', 2),
    stroke(across, '#111418', 0.75),
    stroke(
      [
        [at(0, 0), tips[0], at(0, RAMP), at(1, RAMP), tips[1], at(1, 0), at(0, 0)],
        ...ticks.map((tick) => [at(tick.at, RAMP), at(tick.at, RAMP + 4)]),
      ],
      outline,
      0.75,
    ),
    ...ticks.map(
      (tick) =>
        tick.label &&
        text(tick.label, at(tick.at, RAMP + (isUpright ? 6 : 12)), { fill, anchor: isUpright ? 'start' : 'middle' }),
    ),
    ...title.map((line, n) =>
      text(line, at(middle, RAMP + 9 + numbers + LINE * (n + 0.5) - (isUpright ? 0 : 3)), {
        fill,
        anchor: 'middle',
        upright: isUpright,
      }),
    ),
  ].join('');
}

const shareOfLength = (count: number, length: number): number => (length - 2 * GAP * (count - 1)) / count;

/** What bars that follow each other along some length take up across it. */
export const thicknessOf = (scales: ColourScale[], length: number, isUpright: boolean): number =>
  Math.max(0, ...scales.map((scale) => barLayout(scale, shareOfLength(scales.length, length), isUpright).thickness));

/** One after the other, from the top left. */
export function barsSvg(
  scales: ColourScale[],
  [left, top]: Pair,
  length: number,
  isUpright: boolean,
  dark: boolean,
): string {
  const each = shareOfLength(scales.length, length);
  const cornerOf = (n: number): Pair =>
    isUpright ? [left, top + n * (each + 2 * GAP) + each] : [left + n * (each + 2 * GAP), top];
  return scales.map((scale, n) => barSvg(scale, cornerOf(n), each, isUpright, dark)).join('');
}
