/** The curves of a chart as SVG elements. */
import { hasOpenMark, standsAlone, type Curve } from './chart-model.ts';
import { markedRows } from './chart-rows.ts';
import { dashes, markerPaths } from './curve-look.ts';
import { biasOf } from './measurements.ts';

export const INK = '#1c2127';

export type Frame = Record<'left' | 'right' | 'top' | 'bottom', number>;

/** From a value to its place on the page, or null where it has none. */
export type Placing = (value: number) => number | null;

export interface Axes {
  frame: Frame;
  across: Placing;
  up: Placing;
}

/** A curve with its colour, and those of its rows that are in view. */
export interface Drawn {
  curve: Curve;
  colour: string;
  rows: number[];
  /** Of its average's level. */
  levelColour: string;
}

export const short = (value: number): number => Math.round(100 * value) / 100;

function polyline(points: [number | null, number | null][]): string {
  return points
    .map(([x, y], n) => (y === null ? '' : `${n > 0 && points[n - 1][1] !== null ? 'L' : 'M'}${x} ${y}`))
    .join('');
}

export function strokeSvg({ curve: { style, line, dense }, colour }: Drawn, path: string): string {
  if (line === 'none' || !path) return '';
  const weight = style === 'trace' || dense ? 'stroke-opacity="0.25"' : 'stroke-width="1.5"';
  const dash = line === 'solid' ? '' : ` stroke-dasharray="${dashes[line].join(' ')}"`;
  return `<path d="${path}" fill="none" stroke="${colour}" ${weight}${dash}/>`;
}

export function markerSvg({ curve: { marker }, colour }: Drawn, isOpen: boolean, x: number | null, y: number | null) {
  if (marker === 'none') return '';
  const shape =
    marker === 'circle' ? `circle cx="${x}" cy="${y}" r="3.2"` : `path d="M${x} ${y}${markerPaths[marker]}"`;
  return `<${shape} stroke="${colour}" stroke-width="1.3" fill="${isOpen ? 'none' : colour}"/>`;
}

function averageSvg({ curve: { average }, colour, levelColour }: Drawn, { frame, across, up }: Axes): string[] {
  if (!average || up(average.value) === null) return [];
  const left = Math.max(frame.left, across(average.from) ?? frame.left);
  const either = (error: number) => [-1, 1].map((sign) => up(average.value + sign * error) ?? frame.bottom);
  const level = (height: number | null) => `M${left} ${height}H${frame.right}`;
  const [low, high] = either(average.error);
  return [
    `<path d="${level(low)}V${high}H${left}Z" fill="${colour}" fill-opacity="0.27"/>`,
    `<path d="${level(up(average.value))}" stroke="${levelColour}" stroke-width="1.5"/>`,
    biasOf(average) > 0
      ? `<path d="${either(biasOf(average)).map(level).join('')}" stroke="${levelColour}" stroke-dasharray="2 3"/>`
      : '',
  ];
}

export function curveSvg(drawn: Drawn, axes: Axes): string[] {
  const [{ curve, colour, rows }, { frame, across, up }] = [drawn, axes];
  const { x, y, errors, results, binEdges } = curve;
  const foot = (value: number) => up(value) ?? frame.bottom;
  const placed = rows.filter((row) => up(y[row]) !== null);
  const uncertain = errors ? placed.filter((row) => errors[row] < Infinity) : [];
  const end = (row: number, sign: number) => `${across(x[row])} ${foot(y[row] + sign * (errors?.[row] ?? 0))}`;
  const parts: string[] = [];
  const add = (pieces: string[], paint: string) =>
    pieces.length > 0 && parts.push(`<path d="${pieces.join('')}" ${paint}/>`);
  if (binEdges) {
    const bar = (row: number) =>
      `M${across(binEdges[row])} ${foot(0)}V${up(y[row])}H${across(binEdges[row + 1])}V${foot(0)}`;
    add(placed.map(bar), `fill="${colour}" fill-opacity="0.4" stroke="${colour}"`);
  }
  const boxes = placed.flatMap((row) => {
    const bias = biasOf(results?.[row]);
    return bias > 0
      ? `M${across(x[row])} ${foot(y[row] - bias)}h6V${up(y[row] + bias)}h-12V${foot(y[row] - bias)}Z`
      : [];
  });
  add(boxes, `fill="${colour}" fill-opacity="0.27"`);
  if (standsAlone(curve)) {
    const bar = (row: number) => `M${end(row, -1)}m-3 0h6m-3 0L${end(row, 1)}m-3 0h6`;
    add(uncertain.filter((row) => errors?.[row]).map(bar), `fill="none" stroke="${colour}"`);
  } else if (uncertain.length > 0) {
    const outline = [...uncertain.map((row) => end(row, 1)), ...uncertain.toReversed().map((row) => end(row, -1))];
    add([`M${outline.join('L')}Z`], `fill="${colour}" fill-opacity="0.22"`);
  }
  return [
    ...parts,
    strokeSvg(drawn, polyline(rows.map((row) => [across(x[row]), up(y[row])]))),
    ...markedRows(curve, placed).map((row) => markerSvg(drawn, hasOpenMark(curve, row), across(x[row]), up(y[row]))),
    ...averageSvg(drawn, axes),
  ];
}
