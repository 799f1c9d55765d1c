/** What a colour bar shows, on the screen and in an exported image alike. Places run from 0 at its foot to 1. */
import { linesOf } from '../../engine/display/markup.ts';
import { linearTicks, logTicks, type Tick } from '../../engine/display/ticks.ts';
import { colourStops, type Palette, shareOf } from './colour-maps.ts';
import { barUnit } from './controls.ts';
import type { Picture } from './picture.ts';
import { quantityLabel } from './view-state.ts';

export interface ColourScale {
  title: string;
  stops: string[];
  /** At most about so many steps apart. */
  ticks: (intervals: number) => Tick[];
  /** Of contours, or of the isosurface. */
  marks: number[];
}

const MOST_MARKS = 50;

function ticksOf(range: Omit<Palette, 'table'>, factor: number, intervals: number): Tick[] {
  const [low, high] = [range.low / factor, range.high / factor];
  const ticks = range.log
    ? logTicks(Math.log10(low), Math.log10(high), intervals).map(({ at, label }) => ({ at: 10 ** at, label }))
    : linearTicks(low, high, intervals);
  return ticks.map(({ at, label }) => ({ at: shareOf(range, at * factor), label }));
}

export function colourScaleOf({ frame, palette, fringes, surface, contours }: Picture): ColourScale | undefined {
  if (fringes?.perFringe !== undefined)
    return {
      title: 'Intensity',
      stops: ['#000', '#fff'],
      ticks: (intervals) => ticksOf({ low: 0, high: 1 }, 1, intervals),
      marks: [],
    };
  const quantity = (frame?.field ?? frame?.tension)?.quantity;
  if (!quantity || !palette) return undefined;
  const { factor, unit } = barUnit(quantity.field.unit, palette);
  const marked = surface ? [surface.level] : (contours?.lines?.map(({ level }) => level) ?? []);
  return {
    title: quantityLabel(quantity) + (unit && ` (${unit.replaceAll(' ', '\u00a0')})`),
    stops: colourStops(palette),
    ticks: (intervals) => ticksOf(palette, factor, intervals),
    marks:
      marked.length > MOST_MARKS ? [] : marked.map((value) => shareOf(palette, value)).filter((at) => at > 0 && at < 1),
  };
}

/** In CSS pixels. */
export const BAR = { tallest: 320, shortest: 40, above: 40, below: 14, ramp: 12, line: 14, letter: 6.4 };

/** How a scale fits beside a view of some height: a short bar has fewer numbers, and its title more lines. */
export function barLayout(scale: ColourScale, viewHeight: number) {
  const height = Math.max(BAR.shortest, Math.min(BAR.tallest, viewHeight - BAR.above - BAR.below));
  const title = linesOf(scale.title, (height + BAR.below) / BAR.letter);
  let lastLabelled = -Infinity;
  const ticks = scale.ticks(Math.min(7, height / 20)).map(({ at, label }) => {
    if (!label || height * (at - lastLabelled) < BAR.line) return { at, label: '' };
    lastLabelled = at;
    return { at, label };
  });
  const ticksWidth = Math.max(52, ...ticks.map(({ label }) => 10 + 7 * label.length));
  return { height, title, titleWidth: BAR.line * title.length, ticks, ticksWidth };
}
