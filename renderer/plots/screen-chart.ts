import uPlot from 'uplot';
import 'uplot/dist/uPlot.min.css';
import { rangeOf, type Interval } from '../../engine/display/axis-scale.ts';
import { standsAlone, type ChartModel, type Curve } from '../../engine/display/chart-model.ts';
import { rowsInView } from '../../engine/display/chart-rows.ts';
import { curveColours, type ChartTheme } from '../../engine/display/chart-theme.ts';
import type { Zoom } from '../../engine/display/chart.ts';
import { dashes } from '../../engine/display/curve-look.ts';
import { drawAverages } from './draw-averages.ts';
import { drawBars, drawPoints } from './draw-marks.ts';
import type { Size } from './use-size.ts';

export interface ChartEvents {
  /** The x of the point nearest to the pointer. */
  onHover: (x: number | undefined) => void;
  onZoom: (zoom: Zoom) => void;
}

const leastDrag = 6;
const mostMarkers = 40;

/** Three series a curve: the line, and the lower and upper edges of its band. */
function seriesData({ curves, xScale, yScale }: ChartModel, rowsOfCurves: number[][]): uPlot.AlignedData {
  const belowAxis = 2 * yScale.whole[0] - yScale.whole[1];
  const tables = curves.map(({ x, y, errors }, index): uPlot.AlignedData => {
    const rows = rowsOfCurves[index];
    const edge = (sign: number) =>
      rows.map((row) => {
        const value = errors ? y[row] + sign * errors[row] : NaN;
        return Number.isFinite(value) ? (yScale.toPlot(value) ?? belowAxis) : null;
      });
    return [
      rows.map((row) => xScale.toPlot(x[row]) ?? NaN),
      rows.map((row) => yScale.toPlot(y[row])),
      edge(-1),
      edge(1),
    ];
  });
  return uPlot.join(tables);
}

const hasBand = (curve: Curve): boolean => curve.errors !== undefined && !standsAlone(curve);

function lineStyle(curve: Curve, colour: string, amongTraces: boolean, isSparse: () => boolean): uPlot.Series {
  const dash = curve.line === 'none' ? [] : dashes[curve.line].map((length) => length * uPlot.pxRatio);
  const line = { dash, points: { show: false }, ...(curve.line === 'none' && { paths: () => null }) };
  if (curve.style === 'trace' || curve.dense) return { ...line, stroke: `${colour}40`, width: 1 };
  // Separate points are drawn with their error bars, since several may share an x.
  if (standsAlone(curve)) return { ...line, stroke: colour };
  const recedes = curve.average !== undefined && !amongTraces;
  return {
    ...line,
    // A curve recedes behind its average.
    stroke: recedes ? `${colour}b0` : colour,
    width: amongTraces ? 2.25 : recedes ? 1 : 1.5,
    // Dots show where a curve has few values, unless the user has chosen its markers.
    points: { size: 5, fill: colour, show: curve.look?.marker ? false : isSparse },
  };
}

function seriesStyles(curves: Curve[], colours: string[], rowsOf: (curve: number) => number[]): uPlot.Series[] {
  const traced = curves.some(({ style }) => style === 'trace');
  return curves.flatMap((curve, index) => {
    const edge: uPlot.Series = { show: hasBand(curve), width: 0, points: { show: false } };
    const isSparse = () => rowsOf(index).length <= (curve.reference ? 1 : mostMarkers);
    return [lineStyle(curve, colours[index], traced && !curve.reference, isSparse), edge, edge];
  });
}

/** A uPlot chart for a fixed list of curves. The owner holds the zoom, so new data never resets it. */
export class ScreenChart {
  private readonly plot: uPlot;
  private model: ChartModel;
  /** Of each curve, those that are drawn. */
  private rows: number[][];

  constructor(parent: HTMLElement, model: ChartModel, theme: ChartTheme, events: ChartEvents) {
    this.model = model;
    const { curves } = model;
    this.rows = curves.map(() => []);
    const colours = curveColours(curves, theme);
    const font = `11px ${getComputedStyle(parent).fontFamily}`;
    const options: uPlot.Options = {
      width: parent.clientWidth,
      height: parent.clientHeight,
      padding: [8, 16, 0, 0],
      legend: { show: false },
      scales: {
        x: { time: false, range: () => rangeOf(this.model.xScale, this.model.zoom.x) },
        y: { range: () => rangeOf(this.model.yScale, this.model.zoom.y) },
      },
      axes: [this.axis('x', theme, font), this.axis('y', theme, font)],
      series: [{}, ...seriesStyles(curves, colours, (curve) => this.rows[curve])],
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
          (plot) => drawPoints(plot, this.model, this.rows, colours),
          (plot) => drawAverages(plot, this.model, colours, theme.reference),
        ],
        setCursor: [
          ({ cursor: { idx }, data }) =>
            events.onHover(typeof idx === 'number' ? this.model.xScale.fromPlot(data[0][idx]) : undefined),
        ],
        setSelect: [() => events.onZoom(this.takeSelection())],
      },
    };
    this.plot = new uPlot(options, seriesData(model, this.rows), parent);
  }

  show(model: ChartModel): void {
    this.model = model;
    const strips = Math.max(600, Math.ceil(this.plot.width * uPlot.pxRatio));
    this.rows = model.curves.map((curve) => (curve.hidden ? [] : rowsInView(curve, model, strips)));
    this.plot.setData(seriesData(model, this.rows));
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
      if (length < leastDrag || length >= whole - 1) return this.model.zoom[name];
      const [low, high] = [from, to].map((pixel) => plot.posToVal(pixel, name));
      const { fromPlot } = this.model[`${name}Scale`];
      const resolvable = high - low > 1e-10 * Math.max(1, Math.abs(low), Math.abs(high));
      return resolvable ? [fromPlot(low), fromPlot(high)] : this.model.zoom[name];
    };
    return {
      x: along('x', left, left + width, plot.over.clientWidth),
      y: along('y', top + height, top, plot.over.clientHeight),
    };
  }
}
