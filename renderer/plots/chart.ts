import uPlot from 'uplot';
import 'uplot/dist/uPlot.min.css';
import type { PlotCurve } from '../../engine/study/run-record.ts';
import type { AxisScale, Interval } from '../../engine/display/axis-scale.ts';
import { standsAlone, type ChartModel } from '../../engine/display/chart-model.ts';
import { curveColours, type ChartTheme } from '../../engine/display/chart-theme.ts';
import { drawAverages } from './draw-averages.ts';
import { drawBars, drawErrorBars } from './draw-marks.ts';
import type { Size } from './use-size.ts';

/** In the study's units. An axis that is left out follows the data. */
export interface Zoom {
  x?: Interval;
  y?: Interval;
}

export interface ChartEvents {
  /** The row under the pointer. */
  onHover: (row: number | undefined) => void;
  onZoom: (zoom: Zoom) => void;
}

const leastDrag = 6;
const mostMarkers = 40;

function rangeOf(scale: AxisScale, zoom: Interval | undefined): Interval {
  const [low, high] = zoom?.map(scale.toPlot) ?? [null, null];
  return low === null || high === null ? scale.whole : [low, high];
}

/** Three series a curve: the line, and the lower and upper edges of its band. */
function seriesData({ x, curves, xScale, yScale }: ChartModel): uPlot.AlignedData {
  const belowAxis = 2 * yScale.whole[0] - yScale.whole[1];
  const lowerEdge = (value: number) => (Number.isFinite(value) ? (yScale.toPlot(value) ?? belowAxis) : null);
  const gaps = x.map(() => null);
  return [
    x.map((value) => xScale.toPlot(value) ?? NaN),
    ...curves.flatMap(({ values, band, hidden }) =>
      hidden
        ? [gaps, gaps, gaps]
        : [values.map(yScale.toPlot), band?.[0].map(lowerEdge) ?? gaps, band?.[1].map(yScale.toPlot) ?? gaps],
    ),
  ];
}

const hasBand = (curve: PlotCurve): boolean => curve.errorColumn !== undefined && !standsAlone(curve);

function lineStyle(curve: PlotCurve, colour: string, amongTraces: boolean): uPlot.Series {
  if (curve.style === 'trace') return { stroke: `${colour}40`, width: 1, points: { show: false } };
  if (standsAlone(curve)) {
    const fill = curve.reference ? 'transparent' : colour;
    return { stroke: colour, paths: () => null, points: { show: curve.style === 'points', size: 7, width: 1.5, fill } };
  }
  const recedes = curve.average !== undefined && !amongTraces;
  return {
    // A curve recedes behind its average.
    stroke: recedes ? `${colour}b0` : colour,
    width: amongTraces ? 2.25 : recedes ? 1 : 1.5,
    dash: curve.reference ? [6 * uPlot.pxRatio, 4 * uPlot.pxRatio] : undefined,
    points: {
      size: 5,
      fill: colour,
      show: (_plot, _series, first, last) => last - first < (curve.reference ? 1 : mostMarkers),
    },
  };
}

function seriesStyles(curves: PlotCurve[], colours: string[]): uPlot.Series[] {
  const traced = curves.some(({ style }) => style === 'trace');
  return curves.flatMap((curve, index) => {
    const edge: uPlot.Series = { show: hasBand(curve), width: 0, points: { show: false } };
    return [lineStyle(curve, colours[index], traced && !curve.reference), edge, edge];
  });
}

/** A uPlot chart for a fixed list of curves. The owner holds the zoom, so new data never resets it. */
export class Chart {
  private readonly plot: uPlot;
  private model: ChartModel;
  private zoom: Zoom = {};

  constructor(parent: HTMLElement, model: ChartModel, theme: ChartTheme, events: ChartEvents) {
    this.model = model;
    const curves = model.curves.map(({ curve }) => curve);
    const colours = curveColours(curves, theme);
    const font = `11px ${getComputedStyle(parent).fontFamily}`;
    const options: uPlot.Options = {
      width: parent.clientWidth,
      height: parent.clientHeight,
      padding: [8, 16, 0, 0],
      legend: { show: false },
      scales: {
        x: { time: false, range: () => rangeOf(this.model.xScale, this.zoom.x) },
        y: { range: () => rangeOf(this.model.yScale, this.zoom.y) },
      },
      axes: [this.axis('x', theme, font), this.axis('y', theme, font)],
      series: [{}, ...seriesStyles(curves, colours)],
      bands: curves.flatMap((curve, index): uPlot.Band[] =>
        hasBand(curve) ? [{ series: [3 * index + 3, 3 * index + 2], fill: `${colours[index]}38` }] : [],
      ),
      cursor: {
        y: false,
        drag: { x: true, y: true, uni: 20, dist: leastDrag, setScale: false },
        points: {
          size: (_plot, series) => (series % 3 === 1 && curves[(series - 1) / 3].style !== 'trace' ? 7 : 0),
          width: 0,
        },
        bind: { dblclick: () => () => (events.onZoom({}), null) },
      },
      hooks: {
        drawAxes: [(plot) => drawBars(plot, this.model, colours)],
        draw: [
          (plot) => drawErrorBars(plot, this.model, colours),
          (plot) => drawAverages(plot, this.model, colours, theme.reference),
        ],
        setCursor: [({ cursor }) => events.onHover(cursor.idx ?? undefined)],
        setSelect: [() => events.onZoom(this.takeSelection())],
      },
    };
    this.plot = new uPlot(options, seriesData(model), parent);
  }

  show(model: ChartModel, zoom: Zoom): void {
    const data = model === this.model ? this.plot.data : seriesData(model);
    this.model = model;
    this.zoom = zoom;
    this.plot.setData(data);
  }

  resize(size: Size): void {
    this.plot.setSize(size);
  }

  destroy(): void {
    this.plot.destroy();
  }

  private axis(name: 'x' | 'y', theme: ChartTheme, font: string): uPlot.Axis {
    let labels: string[] = [];
    return {
      font,
      stroke: theme.text,
      grid: { stroke: theme.grid, width: 1 },
      ticks: { stroke: theme.grid, width: 1, size: 4 },
      gap: 3,
      size: () => (name === 'x' ? 24 : Math.max(36, 12 + 6.5 * Math.max(...labels.map(({ length }) => length)))),
      splits: ({ width, height }, _axis, low, high) => {
        const intervals = Math.max(3, name === 'x' ? width / 70 : height / 36);
        const ticks = this.model[`${name}Scale`].ticks(low, high, intervals);
        labels = ticks.map(({ label }) => label);
        return ticks.map(({ at }) => at);
      },
      values: () => labels,
    };
  }

  /** The zoom that the dragged rectangle asks for. An axis that it spans whole stays as it was. */
  private takeSelection(): Zoom {
    const { plot } = this;
    const { left, top, width, height } = plot.select;
    plot.setSelect({ left: 0, top: 0, width: 0, height: 0 }, false);
    const along = (name: 'x' | 'y', from: number, to: number, whole: number): Interval | undefined => {
      const length = Math.abs(to - from);
      if (length < leastDrag || length >= whole - 1) return this.zoom[name];
      const [low, high] = [from, to].map((pixel) => plot.posToVal(pixel, name));
      const { fromPlot } = this.model[`${name}Scale`];
      const resolvable = high - low > 1e-10 * Math.max(1, Math.abs(low), Math.abs(high));
      return resolvable ? [fromPlot(low), fromPlot(high)] : this.zoom[name];
    };
    return {
      x: along('x', left, left + width, plot.over.clientWidth),
      y: along('y', top + height, top, plot.over.clientHeight),
    };
  }
}
