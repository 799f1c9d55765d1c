/** A chart for print, as SVG in which text stays text: alone, or as a panel whose frame is set from outside. */
import { rangeOf, type AxisScale, type Interval } from './axis-scale.ts';
import type { ChartModel } from './chart-model.ts';
import { rowsInView } from './chart-rows.ts';
import { chartThemes, curveColours } from './chart-theme.ts';
import { escapeMarkup, svgText } from './markup.ts';
import { PRINT_FAMILY, textWidth, wrapText } from './print-font.ts';
import { curveSvg, INK, short, type Frame, type Placing } from './svg-curves.ts';
import { legendSvg, LINE_HEIGHT, TEXT_SIZE, textSvg } from './svg-legend.ts';
import type { Tick } from './ticks.ts';

/** What a frame needs under it for numbers and one line of title, and to its right for the last number. */
export const [AXIS_ROOM, RIGHT_ROOM] = [42, 10];

const widthOf = (text: string): number => textWidth(text, TEXT_SIZE);

function axisOf(scale: AxisScale, zoom: Interval | undefined, [from, to]: Interval, room: (label: string) => number) {
  const [low, high] = rangeOf(scale, zoom);
  // Far outside the frame, a coordinate would overflow a renderer's arithmetic.
  const onPage = (at: number) => short(Math.max(-1e5, Math.min(1e5, from + ((to - from) * (at - low)) / (high - low))));
  const place: Placing = (value) => {
    const at = scale.toPlot(value);
    return at === null ? null : onPage(at);
  };
  const ticksFor = (intervals: number) =>
    scale.ticks(low, high, intervals).map((tick) => ({ ...tick, at: onPage(tick.at) }));
  const isCrowded = (ticks: Tick[]) =>
    ticks
      .filter(({ label }) => label)
      .some(
        (tick, n, all) => n > 0 && Math.abs(tick.at - all[n - 1].at) < (room(tick.label) + room(all[n - 1].label)) / 2,
      );
  let intervals = Math.max(4, Math.min(8, Math.round(Math.abs(to - from) / 32)));
  while (intervals > 2 && isCrowded(ticksFor(intervals))) intervals--;
  const ticks = ticksFor(intervals);
  // The numbers between the decades of a logarithmic axis go first.
  const decades = ticks.map((tick) => (/^(0\.0*)?[25]0*$|×/.test(tick.label) ? { ...tick, label: '' } : tick));
  return { place, ticks: isCrowded(ticks) && decades.filter(({ label }) => label).length > 1 ? decades : ticks };
}

function upAxis({ yScale, zoom }: ChartModel, { top, bottom }: Pick<Frame, 'top' | 'bottom'>) {
  const axis = axisOf(yScale, zoom.y, [bottom, top], () => LINE_HEIGHT + 3);
  const titleLines = wrapText(yScale.title, TEXT_SIZE, bottom - top + 6);
  const numbers = Math.max(0, ...axis.ticks.map(({ label }) => widthOf(label)));
  return { ...axis, titleLines, room: Math.ceil(LINE_HEIGHT * titleLines.length + numbers + 11) };
}

/** What a frame of this height needs to its left. */
export const leftRoom = (model: ChartModel, height: number): number => upAxis(model, { top: 0, bottom: height }).room;

/** The frame, its axes, the curves and the legend. They reach from x = 0 to `RIGHT_ROOM` past the frame, and down to `bottom`. */
export function framedChart(model: ChartModel, frame: Frame): { parts: string[]; bottom: number } {
  const { left, right, top, bottom } = frame;
  const [width, height] = [short(right - left), short(bottom - top)];
  const up = upAxis(model, frame);
  const across = axisOf(model.xScale, model.zoom.x, [left, right], (label) => widthOf(label) + 12);
  const axes = { frame, across: across.place, up: up.place };
  const colours = curveColours(model.curves, chartThemes.light);
  // Ink stands out from a noisy curve, but would not tell whose level it is among several.
  const isOneLevel = model.curves.filter(({ hidden, average }) => average && !hidden).length === 1;
  const drawn = model.curves.flatMap((curve, n) => {
    if (curve.hidden) return [];
    const rows = rowsInView(curve, model, Math.ceil(2 * width));
    return { curve, rows, colour: colours[n], levelColour: isOneLevel ? INK : colours[n] };
  });
  const ticks = [
    ...across.ticks.map(({ at, label }) => `M${at} ${bottom}v${label ? -6 : -3}M${at} ${top}v${label ? 6 : 3}`),
    ...up.ticks.map(({ at, label }) => `M${left} ${at}h${label ? 6 : 3}M${right} ${at}h${label ? -6 : -3}`),
  ];
  const place = `x="${left}" y="${top}" width="${width}" height="${height}"`;
  const middle = 'text-anchor="middle"';
  const titleLines = wrapText(model.xScale.title, TEXT_SIZE, width + RIGHT_ROOM);
  const foot = bottom + AXIS_ROOM + LINE_HEIGHT * (titleLines.length - 1);
  const legend = legendSvg(model.needsLegend ? model.legend : 'off', drawn, axes, foot);
  const parts = [
    // An inner svg clips what it holds, and needs no id that another figure on the page might share.
    `<svg ${place} viewBox="${left} ${top} ${width} ${height}" stroke-linejoin="round">`,
    ...drawn.flatMap((each) => curveSvg(each, axes)),
    '</svg>',
    `<rect ${place} fill="none" stroke="${INK}"/><path d="${ticks.join('')}" stroke="${INK}"/>`,
    ...across.ticks.map(({ at, label }) =>
      textSvg(label, Math.min(at, right + RIGHT_ROOM - widthOf(label) / 2), bottom + 17, middle),
    ),
    ...up.ticks.map(({ at, label }) => textSvg(label, left - 5, at + 4.5, 'text-anchor="end"')),
    ...titleLines.map((line, n) => textSvg(line, (left + right) / 2, bottom + 36 + n * LINE_HEIGHT, middle)),
    ...up.titleLines.map((line, n) => {
      const origin = `${short(left - up.room + 12 + n * LINE_HEIGHT)} ${short((top + bottom) / 2)}`;
      return `<text transform="translate(${origin}) rotate(-90)" ${middle}>${svgText(line)}</text>`;
    }),
    ...legend.parts,
  ];
  return { parts, bottom: legend.bottom };
}

/** Black on white, in the typeface of figures. `size` holds the attributes that say how large it is printed. */
export function svgDocument(title: string, size: string, box: Interval, fontSize: number, parts: string[]): string {
  const [width, height] = box.map(short);
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" ${size} viewBox="0 0 ${width} ${height}" ` +
      `font-family="${PRINT_FAMILY}" font-size="${fontSize}" fill="${INK}">`,
    `<title>${escapeMarkup(title)}</title>`,
    `<rect width="${width}" height="${height}" fill="#fff"/>`,
    ...parts,
    '</svg>',
  ]
    .filter(Boolean)
    .join('\n');
}

const [WIDTH, FRAME_HEIGHT, USUAL_LEFT, MARGIN] = [640, 360, 78, 8];

/** A chart alone, 640 pixels or 169 mm wide, with its notes under it. A `footer` says whose it is. */
export function chartSvg(title: string, model: ChartModel, footer = ''): string {
  const left = Math.max(USUAL_LEFT, MARGIN + leftRoom(model, FRAME_HEIGHT));
  const right = WIDTH - MARGIN - RIGHT_ROOM;
  const wrapped = (text: string) => (text ? wrapText(text, TEXT_SIZE, right - left) : []);
  const heading = wrapped(model.titled ? title : '');
  const top = 14 + LINE_HEIGHT * heading.length;
  const { parts, bottom } = framedChart(model, { left, right, top, bottom: top + FRAME_HEIGHT });
  const notes = [
    [model.errorKey, INK],
    ...model.cautions.map((text) => [text, '#935610']),
    [footer, '#5f6b7c'],
  ].flatMap(([text, colour]) => wrapped(text).map((line) => ({ line, colour })));
  const height = bottom + LINE_HEIGHT * notes.length + MARGIN;
  return svgDocument(title, `width="${WIDTH}px" height="${height}px"`, [WIDTH, height], TEXT_SIZE, [
    ...heading.map((line, n) => textSvg(line, (left + right) / 2, 21 + LINE_HEIGHT * n, 'text-anchor="middle"')),
    ...parts,
    ...notes.map(({ line, colour }, n) => textSvg(line, left, bottom + 15 + LINE_HEIGHT * n, `fill="${colour}"`)),
  ]);
}
