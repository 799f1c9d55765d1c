/** Panels side by side as one figure, at its printed size. Lengths are points, unless they are said to be millimetres. */
import type { ChartModel } from './chart-model.ts';
import { AXIS_ROOM, framedChart, leftRoom, RIGHT_ROOM, svgDocument } from './chart-svg.ts';
import { textWidth, wrapText } from './print-font.ts';
import { short } from './svg-curves.ts';
import { LINE_HEIGHT, TEXT_SIZE, textSvg } from './svg-legend.ts';
import { POINTS_PER_MM } from './svg-size.ts';

export interface Layout {
  /** In millimetres. */
  width: number;
  /** In millimetres, from the top of a frame to the foot of its axis's title. */
  rowHeight?: number;
  columns: number;
  fontSize: number;
}

/** The room of one panel. */
export interface Cell {
  row: number;
  left: number;
  width: number;
  height: number;
}

/** A chart, or elements that fill the cell from its origin, or the reason why there is neither. */
export type Drawing = { model: ChartModel; title: string } | { svg: string } | { absence: string };

/** In the units of a chart, whose text has the size `TEXT_SIZE`. */
const [GAP, EDGE, LEAST_FRAME] = [12, 2, 40];

const pitchOf = ({ width, columns, fontSize }: Layout): number =>
  (width * POINTS_PER_MM + (GAP * fontSize) / TEXT_SIZE) / columns;

/** In whole millimetres: about 4 : 3 with a column, within what leaves room on a page. */
export const usualRowHeight = ({ width, columns }: Layout): number =>
  Math.round(Math.min(90, (0.75 * width) / columns));

/** Fills the rows in order. A panel that spans more columns than are left starts the next row. */
export function cellsOf(layout: Layout, spans: number[]): Cell[] {
  const [pitch, gap] = [pitchOf(layout), (GAP * layout.fontSize) / TEXT_SIZE];
  const height = short((layout.rowHeight ?? usualRowHeight(layout)) * POINTS_PER_MM);
  let [row, column] = [0, 0];
  return spans.map((wanted) => {
    const span = Math.min(wanted, layout.columns);
    if (column + span > layout.columns) [row, column] = [row + 1, 0];
    column += span;
    return { row, left: short((column - span) * pitch), width: short(span * pitch - gap), height };
  });
}

/** A figure of one panel has no letter. */
export const letterOf = (index: number, count: number): string =>
  count > 1 ? `(${String.fromCharCode(97 + index)})` : '';

function absenceSvg(text: string, width: number, height: number): string[] {
  const lines = wrapText(text, TEXT_SIZE, width - 24);
  const top = (height - LINE_HEIGHT * lines.length) / 2 + TEXT_SIZE;
  return [
    `<rect width="${short(width)}" height="${short(height)}" fill="#f6f7f9"/>`,
    ...lines.map((line, n) => textSvg(line, width / 2, top + LINE_HEIGHT * n, 'text-anchor="middle" fill="#ac2f33"')),
  ];
}

/** All frames have one margin at their left and one height, so that they line up along the rows and down the columns. */
export function figureSvg(name: string, layout: Layout, panels: { cell: Cell; drawing: Drawing }[]): string {
  const scale = layout.fontSize / TEXT_SIZE;
  const frameHeight = short((panels.at(0)?.cell.height ?? 0) / scale - AXIS_ROOM);
  const rooms = panels.map(({ drawing }) => ('model' in drawing ? leftRoom(drawing.model, frameHeight) : 0));
  const left = EDGE + Math.max(textWidth('(m)', TEXT_SIZE), ...rooms);

  /** Its `heading` has the origin at its foot, and its `parts` at the top of the frame. */
  function draw({ cell, drawing }: (typeof panels)[number]) {
    const [width, height] = [cell.width / scale, cell.height / scale];
    if ('svg' in drawing) return { heading: [], parts: [], bottom: height };
    if ('absence' in drawing) return { heading: [], parts: absenceSvg(drawing.absence, width, height), bottom: height };
    const right = short(width - RIGHT_ROOM);
    if (Math.min(right - left, frameHeight) < LEAST_FRAME)
      throw new Error(
        `At ${layout.fontSize} pt the writing leaves no room for the curves. Use smaller text, fewer columns or taller rows.`,
      );
    const lines = drawing.model.titled ? wrapText(drawing.title, TEXT_SIZE, right - left) : [];
    const heading = lines
      .toReversed()
      .map((line, n) => textSvg(line, (left + right) / 2, -8 - LINE_HEIGHT * n, 'text-anchor="middle"'));
    return { heading, ...framedChart(drawing.model, { left: short(left), right, top: 0, bottom: frameHeight }) };
  }

  const drawn = panels.map((panel, n) => ({ ...panel, ...draw(panel), letter: letterOf(n, panels.length) }));
  const parts: string[] = [];
  let foot = 0;
  for (const row of new Set(panels.map(({ cell }) => cell.row))) {
    const inRow = drawn.filter(({ cell }) => cell.row === row);
    const lines = Math.max(...inRow.map(({ heading, letter }) => heading.length || Number(letter !== '')));
    const top = short(foot + scale * (lines > 0 ? LINE_HEIGHT * lines + 4 : 7));
    for (const { cell, drawing, letter, heading, parts: own } of inRow) {
      const { width, height } = cell;
      if ('svg' in drawing)
        parts.push(
          `<svg x="${cell.left}" y="${top}" width="${width}" height="${height}" viewBox="0 0 ${width} ${height}">${drawing.svg}</svg>`,
        );
      parts.push(
        `<g transform="translate(${cell.left} ${top}) scale(${scale.toFixed(6)})" font-size="${TEXT_SIZE}">`,
        textSvg(letter, 0, -8, 'font-weight="bold"'),
        ...heading,
        ...own,
        '</g>',
      );
    }
    foot = top + scale * (Math.max(...inRow.map(({ bottom }) => bottom)) + EDGE);
  }
  const size = `width="${layout.width}mm" height="${short(foot / POINTS_PER_MM)}mm"`;
  return svgDocument(name, size, [layout.width * POINTS_PER_MM, foot], layout.fontSize, parts);
}
