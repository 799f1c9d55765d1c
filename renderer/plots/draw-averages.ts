import uPlot from 'uplot';
import type { ChartModel } from '../../engine/display/chart-model.ts';
import { heightOn, withinAxes } from './draw-marks.ts';

/** Draws each curve's average as a level with its error band, from where averaging began. */
export function drawAverages(plot: uPlot, model: ChartModel, colours: string[], ink: string): void {
  const { ctx, bbox } = plot;
  const heightOf = (value: number) => heightOn(plot, model, value);

  withinAxes(plot, () =>
    model.curves.forEach(({ average, hidden }, index) => {
      if (!average || hidden || model.yScale.toPlot(average.value) === null) return;
      const start = model.xScale.toPlot(average.from);
      const left = start === null ? bbox.left : Math.max(bbox.left, plot.valToPos(start, 'x', true));
      const width = Math.max(0, bbox.left + bbox.width - left);
      if (average.error > 0) {
        const top = heightOf(average.value + average.error);
        ctx.fillStyle = `${colours[index]}45`;
        ctx.fillRect(left, top, width, heightOf(average.value - average.error) - top);
      }
      // Ink over the curve's own colour, so that the level stands out from a noisy curve.
      const thickness = 1.5 * uPlot.pxRatio;
      for (const fill of [colours[index], `${ink}d8`]) {
        ctx.fillStyle = fill;
        ctx.fillRect(left, heightOf(average.value) - thickness / 2, width, thickness);
      }
    }),
  );
}
