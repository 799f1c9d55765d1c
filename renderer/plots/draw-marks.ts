/** What uPlot's own lines and bands cannot show: the bars of a histogram, and the error bars of separate values. */
import uPlot from 'uplot';
import { standsAlone, type ChartModel } from '../../engine/display/chart-model.ts';

/** Runs `draw` with the pen kept inside the axes. */
export function withinAxes({ ctx, bbox }: uPlot, draw: () => void): void {
  ctx.save();
  ctx.beginPath();
  ctx.rect(bbox.left, bbox.top, bbox.width, bbox.height);
  ctx.clip();
  draw();
  ctx.restore();
}

/** In the canvas's pixels. A value with no place on a logarithmic axis is at its foot. */
export function heightOn(plot: uPlot, { yScale }: ChartModel, value: number): number {
  const coordinate = yScale.toPlot(value);
  return coordinate === null ? plot.bbox.top + plot.bbox.height : plot.valToPos(coordinate, 'y', true);
}

const placeOn = (plot: uPlot, { xScale }: ChartModel, value: number): number =>
  plot.valToPos(xScale.toPlot(value) ?? NaN, 'x', true);

export function drawBars(plot: uPlot, model: ChartModel, colours: string[]): void {
  const { ctx } = plot;
  const edges = model.binEdges?.map((edge) => Math.round(placeOn(plot, model, edge)));
  if (!edges) return;
  const foot = heightOn(plot, model, 0);
  withinAxes(plot, () =>
    model.curves.forEach(({ curve, hidden, values }, index) => {
      if (curve.style !== 'bars' || hidden) return;
      for (const [row, value] of values.entries()) {
        if (value === 0 || model.yScale.toPlot(value) === null) continue;
        const [top, room] = [heightOn(plot, model, value), edges[row + 1] - edges[row]];
        const width = room > 5 * uPlot.pxRatio ? room - uPlot.pxRatio : room;
        ctx.fillStyle = `${colours[index]}66`;
        ctx.fillRect(edges[row], top, width, foot - top);
        ctx.fillStyle = colours[index];
        ctx.fillRect(edges[row], top - uPlot.pxRatio / 2, width, uPlot.pxRatio);
      }
    }),
  );
}

export function drawErrorBars(plot: uPlot, model: ChartModel, colours: string[]): void {
  const [{ ctx }, { pxRatio }] = [plot, uPlot];
  withinAxes(plot, () =>
    model.curves.forEach(({ curve, hidden, values, band }, index) => {
      if (!standsAlone(curve) || hidden || !band) return;
      ctx.fillStyle = colours[index];
      for (const [row, value] of values.entries()) {
        if (!(band[1][row] > value) || model.yScale.toPlot(value) === null) continue;
        const x = placeOn(plot, model, model.x[row]);
        const [low, high] = band.map((edge) => heightOn(plot, model, edge[row]));
        ctx.fillRect(x - pxRatio / 2, high, pxRatio, low - high);
        if (curve.style !== 'points') continue;
        for (const end of [low, high]) ctx.fillRect(x - 3 * pxRatio, end - pxRatio / 2, 6 * pxRatio, pxRatio);
      }
    }),
  );
}
