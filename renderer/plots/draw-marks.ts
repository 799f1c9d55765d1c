/** What uPlot's own lines and bands cannot show: the bars of a histogram, and separate points with their error bars. */
import uPlot from 'uplot';
import { hasOpenMark, standsAlone, type ChartModel } from '../../engine/display/chart-model.ts';
import { markedRows } from '../../engine/display/chart-rows.ts';
import { markerPaths } from '../../engine/display/curve-look.ts';
import { biasOf } from '../../engine/display/measurements.ts';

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
  const foot = heightOn(plot, model, 0);
  withinAxes(plot, () =>
    model.curves.forEach(({ hidden, y, binEdges }, index) => {
      if (!binEdges || hidden) return;
      const edges = binEdges.map((edge) => Math.round(placeOn(plot, model, edge)));
      for (const [row, value] of y.entries()) {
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

export function drawPoints(plot: uPlot, model: ChartModel, rows: number[][], colours: string[]): void {
  const [{ ctx }, { pxRatio }] = [plot, uPlot];
  withinAxes(plot, () =>
    model.curves.forEach((curve, index) => {
      const { y, errors, results, style, marker } = curve;
      if (!standsAlone(curve) && marker === 'none') return;
      const placed = rows[index].filter((each) => model.yScale.toPlot(y[each]) !== null);
      for (const row of standsAlone(curve) ? placed : []) {
        const x = placeOn(plot, model, curve.x[row]);
        const ends = (error: number) => [-1, 1].map((sign) => heightOn(plot, model, y[row] + sign * error));
        const [foot, top] = ends(biasOf(results?.[row]));
        ctx.fillStyle = `${colours[index]}50`;
        ctx.fillRect(x - 6 * pxRatio, top, 12 * pxRatio, foot - top);
        ctx.fillStyle = colours[index];
        if (errors && errors[row] > 0) {
          const [low, high] = ends(errors[row]);
          ctx.fillRect(x - pxRatio / 2, high, pxRatio, low - high);
          for (const end of style === 'points' ? [low, high] : [])
            ctx.fillRect(x - 3 * pxRatio, end - pxRatio / 2, 6 * pxRatio, pxRatio);
        }
      }
      if (marker === 'none') return;
      const [shape, size] = [new Path2D(`M0 0${markerPaths[marker]}`), 0.9 * pxRatio];
      ctx.save();
      Object.assign(ctx, { strokeStyle: colours[index], fillStyle: colours[index], lineWidth: 1.5 });
      ctx.setLineDash([]);
      for (const row of markedRows(curve, placed)) {
        ctx.setTransform(size, 0, 0, size, placeOn(plot, model, curve.x[row]), heightOn(plot, model, y[row]));
        ctx.stroke(shape);
        if (!hasOpenMark(curve, row)) ctx.fill(shape);
      }
      ctx.restore();
    }),
  );
}
