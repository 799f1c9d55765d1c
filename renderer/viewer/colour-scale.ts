/** What a colour bar shows, on the screen and in an exported image alike. Places run from 0 at its foot to 1. */
import { linearTicks, logTicks, type Tick } from '../../engine/display/ticks.ts';
import { colourStops, type Palette, shareOf } from './colour-maps.ts';
import { barUnit } from './controls.ts';
import type { Picture } from './picture.ts';
import { quantityLabel } from './view-state.ts';

export interface ColourScale {
  title: string;
  stops: string[];
  ticks: Tick[];
  /** Of contours, or of the isosurface. */
  marks: number[];
}

const MOST_MARKS = 50;

function ticksOf(range: Omit<Palette, 'table'>, factor: number): Tick[] {
  const [low, high] = [range.low / factor, range.high / factor];
  const ticks = range.log
    ? logTicks(Math.log10(low), Math.log10(high), 7).map(({ at, label }) => ({ at: 10 ** at, label }))
    : linearTicks(low, high, 7);
  return ticks.map(({ at, label }) => ({ at: shareOf(range, at * factor), label }));
}

export function colourScaleOf({ frame, palette, fringes, surface, contours }: Picture): ColourScale | undefined {
  if (fringes?.perFringe !== undefined)
    return { title: 'Intensity', stops: ['#000', '#fff'], ticks: ticksOf({ low: 0, high: 1 }, 1), marks: [] };
  const quantity = (frame?.field ?? frame?.tension)?.quantity;
  if (!quantity || !palette) return undefined;
  const { factor, unit } = barUnit(quantity.field.unit, palette);
  const marked = surface ? [surface.level] : (contours?.lines?.map(({ level }) => level) ?? []);
  return {
    title: quantityLabel(quantity) + (unit && ` (${unit})`),
    stops: colourStops(palette),
    ticks: ticksOf(palette, factor),
    marks:
      marked.length > MOST_MARKS ? [] : marked.map((value) => shareOf(palette, value)).filter((at) => at > 0 && at < 1),
  };
}
