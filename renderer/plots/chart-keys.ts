import { rangeOf, type AxisScale, type Interval } from '../../engine/display/axis-scale.ts';
import type { ChartModel } from '../../engine/display/chart-model.ts';
import { rowsInView } from '../../engine/display/chart-rows.ts';
import type { Zoom } from '../../engine/display/chart.ts';

export interface Looking {
  zoom: Zoom;
  /** Where the values are read out. */
  x?: number;
}

export const keyInstructions = 'Arrow keys read its values, plus and minus zoom on them, and 0 shows it all.';

function zoomed(scale: AxisScale, zoom: Interval | undefined, about: number | undefined, factor: number): Interval {
  const [low, high] = rangeOf(scale, zoom);
  const centre = (about === undefined ? null : scale.toPlot(about)) ?? (low + high) / 2;
  return [scale.fromPlot(centre + factor * (low - centre)), scale.fromPlot(centre + factor * (high - centre))];
}

/** Where a key takes the eye, or undefined if it is not one of a chart's keys. */
export function afterKey(key: string, model: ChartModel, x: number | undefined): Looking | undefined {
  const { zoom } = model;
  const curve = model.curves.find(({ hidden, style }) => !hidden && style !== 'trace');
  const stops = curve ? rowsInView(curve, model, 40).map((row) => curve.x[row]) : [];
  const zoomBy = (factor: number) => ({ x, zoom: { ...zoom, x: zoomed(model.xScale, zoom.x, x, factor) } });
  const moves: Partial<Record<string, Looking>> = {
    ArrowRight: { zoom, x: stops.find((stop) => x === undefined || stop > x) ?? x },
    ArrowLeft: { zoom, x: stops.findLast((stop) => x === undefined || stop < x) ?? x },
    '+': zoomBy(0.5),
    '=': zoomBy(0.5),
    '-': zoomBy(2),
    '0': { zoom: {}, x },
  };
  return moves[key];
}
