/** A chart's legend as SVG elements: in a corner that the curves leave free, or else under the axis. */
import { standsAlone } from './chart-model.ts';
import type { LegendPlace } from './curve-look.ts';
import { svgText } from './markup.ts';
import { biasOf } from './measurements.ts';
import { textWidth, wrapText } from './print-font.ts';
import { markerSvg, short, strokeSvg, type Axes, type Drawn, type Frame } from './svg-curves.ts';

/** A chart is drawn in units in which its text has this size, and then scaled. */
export const TEXT_SIZE = 13;
export const LINE_HEIGHT = 17;

const [SWATCH, INDENT, INSET, COLUMN_GAP] = [24, 30, 11, 14];
const corners = ['top-right', 'top-left', 'bottom-right', 'bottom-left'] as const;

export const textSvg = (text: string, x: number, y: number, attributes = ''): string =>
  text && `<text x="${short(x)}" y="${short(y)}"${attributes && ' '}${attributes}>${svgText(text)}</text>`;

interface Entry {
  drawn: Drawn;
  lines: string[];
  width: number;
}

function entriesOf(curves: Drawn[], room: number): Entry[] {
  return curves.map((drawn) => {
    const lines = wrapText(drawn.curve.label, TEXT_SIZE, room - INDENT);
    return { drawn, lines, width: INDENT + Math.max(...lines.map((line) => textWidth(line, TEXT_SIZE))) };
  });
}

function entrySvg({ drawn, lines }: Entry, left: number, top: number): string[] {
  const [{ curve, colour }, x, y] = [drawn, short(left), short(top + LINE_HEIGHT / 2)];
  return [
    curve.binEdges
      ? `<path d="M${x + 5} ${y}m0 -5h14v10h-14z" fill="${colour}" fill-opacity="0.4" stroke="${colour}"/>`
      : strokeSvg(drawn, `M${x} ${y}h${SWATCH}`),
    markerSvg(drawn, curve.reference === true, short(x + SWATCH / 2), y),
    ...lines.map((line, n) => textSvg(line, x + INDENT, y + 4.5 + n * LINE_HEIGHT)),
  ];
}

/** Small boxes that together cover what is drawn of a curve. */
function coverOf({ curve, rows }: Drawn, { frame, across, up }: Axes): Frame[] {
  const { x, y, errors, results, binEdges, average } = curve;
  const boxes = rows.flatMap((row): Frame | [] => {
    const error = Math.max(errors?.[row] || 0, biasOf(results?.[row]));
    const [left, right] = (binEdges ? [binEdges[row], binEdges[row + 1]] : [x[row], x[row]]).map(across);
    const [top, bottom] = [up(y[row] + error), up(binEdges ? 0 : y[row] - error) ?? frame.bottom];
    return left === null || right === null || top === null ? [] : { left, right, top, bottom };
  });
  const between = boxes.slice(standsAlone(curve) && curve.line === 'none' ? Infinity : 1).flatMap((to, n) => {
    const from = boxes[n];
    const steps = Math.min(100, Math.floor(Math.hypot(to.left - from.left, to.top - from.top) / 6));
    return Array.from({ length: steps }, (_, step): Frame => {
      const mixed = (side: keyof Frame) => from[side] + ((to[side] - from[side]) * (step + 0.5)) / steps;
      return { left: mixed('left'), right: mixed('right'), top: mixed('top'), bottom: mixed('bottom') };
    });
  });
  const level = average && up(average.value);
  return [...boxes, ...between, ...(typeof level === 'number' ? [{ ...frame, top: level, bottom: level }] : [])];
}

const CLEARANCE = 5;

const meet = (a: Frame, b: Frame): boolean =>
  Math.max(a.left - b.right, b.left - a.right, a.top - b.bottom, b.top - a.bottom) < CLEARANCE;

function inCorner(place: LegendPlace, listed: Drawn[], curves: Drawn[], axes: Axes): string[] | undefined {
  const { frame } = axes;
  const entries = entriesOf(listed, frame.right - frame.left - 2 * INSET);
  const width = Math.max(...entries.map((entry) => entry.width));
  const linesAbove = (count: number) => entries.slice(0, count).reduce((sum, { lines }) => sum + lines.length, 0);
  const height = LINE_HEIGHT * linesAbove(entries.length);
  function boxIn(corner: string): Frame {
    const left = corner.endsWith('left') ? frame.left + INSET : frame.right - INSET - width;
    const top = corner.startsWith('top') ? frame.top + INSET - 3 : frame.bottom - INSET + 3 - height;
    return { left, top, right: left + width, bottom: top + height };
  }
  function freeBox(): Frame | undefined {
    if (height > frame.bottom - frame.top - 2 * INSET) return undefined;
    const cover = curves.flatMap((drawn) => coverOf(drawn, axes));
    return corners.map(boxIn).find((box) => !cover.some((other) => meet(box, other)));
  }
  const box = place === 'auto' ? freeBox() : boxIn(place);
  if (!box) return undefined;
  const ground = `M${short(box.left - 2)} ${short(box.top)}h${short(width + 4)}v${height}h${short(-width - 4)}z`;
  return [
    `<path d="${ground}" fill="#fff" fill-opacity="0.8"/>`,
    ...entries.flatMap((entry, n) => entrySvg(entry, box.left, box.top + LINE_HEIGHT * linesAbove(n))),
  ];
}

/** In as many columns as there is room for: under the frame, and if need be under the axis at its left too. */
function below(listed: Drawn[], { left, right }: Frame, top: number): { parts: string[]; bottom: number } {
  const entries = entriesOf(listed, right - INSET);
  const pitch = COLUMN_GAP + Math.max(...entries.map(({ width }) => width));
  const columns = Math.max(1, Math.min(entries.length, Math.floor((right - INSET + COLUMN_GAP) / pitch)));
  const width = columns * pitch - COLUMN_GAP;
  const start = Math.min((left + right - width) / 2, right - width);
  const parts: string[] = [];
  let bottom = top;
  for (let first = 0; first < entries.length; first += columns) {
    const row = entries.slice(first, first + columns);
    for (const [n, entry] of row.entries()) parts.push(...entrySvg(entry, start + n * pitch, bottom));
    bottom += LINE_HEIGHT * Math.max(...row.map(({ lines }) => lines.length));
  }
  return { parts, bottom: bottom + 2 };
}

/** `top` is where the room under the axis begins, and `bottom` where it begins afterwards. */
export function legendSvg(place: LegendPlace, curves: Drawn[], axes: Axes, top: number) {
  const listed = curves.filter(({ curve }) => curve.style !== 'trace');
  if (listed.length === 0 || place === 'off') return { parts: [], bottom: top };
  const inside = place === 'below' ? undefined : inCorner(place, listed, curves, axes);
  return inside ? { parts: inside, bottom: top } : below(listed, axes.frame, top + 2);
}
