/** The view as one image: the drawing, what is written over it, the colour bar and the time. */
import { linesOf, svgText } from '../../engine/display/markup.ts';
import { blankCanvas, svgImage } from '../export/images.ts';
import { BAR, barLayout, type ColourScale, colourScaleOf } from './colour-scale.ts';
import { cssColour, sceneColours } from './gl/scene-colours.ts';
import type { Picture } from './picture.ts';

const LOOKS = [
  'fill',
  'stroke',
  'stroke-width',
  'stroke-linecap',
  'stroke-linejoin',
  'paint-order',
  'dominant-baseline',
  'font-size',
  'font-weight',
];

/** An image has no style sheet, so each element takes its looks along. */
function standalone(overlay: Element): string {
  const copy = overlay.cloneNode(true) as Element;
  const [originals, copies] = [overlay, copy].map((root) => [...root.querySelectorAll('*')]);
  for (const [n, original] of originals.entries()) {
    const style = getComputedStyle(original);
    for (const look of LOOKS) copies[n].setAttribute(look, style.getPropertyValue(look));
  }
  return new XMLSerializer().serializeToString(copy);
}

/** In CSS pixels, on either side of the colour bar's title. */
const [LEAD, GAP] = [12, 6];

function barSvg(scale: ColourScale, left: number, viewHeight: number): string {
  const { height, title, titleWidth, ticks } = barLayout(scale, viewHeight);
  const { stops } = scale;
  const [x, top] = [left + LEAD + titleWidth + GAP, (viewHeight - height) / 2];
  const gradient = stops.map((colour, n) => `<stop offset="${n / (stops.length - 1)}" stop-color="${colour}"/>`);
  const marks = ticks.map(({ at, label }) => {
    const y = top + (1 - at) * height;
    return `<rect x="${x + BAR.ramp}" y="${y - 0.5}" width="4" height="1"/><text x="${x + BAR.ramp + 7}" y="${y + 4}">${svgText(label)}</text>`;
  });
  const lines = title.map((line, n) => `<text y="${BAR.line * (n + 1) - 3}">${svgText(line)}</text>`);
  return `<linearGradient id="ramp" x1="0" y1="1" x2="0" y2="0">${gradient.join('')}</linearGradient>
    <rect x="${x}" y="${top}" width="${BAR.ramp}" height="${height}" fill="url(#ramp)"/>${marks.join('')}
    <g transform="translate(${left + LEAD} ${viewHeight / 2}) rotate(-90)" text-anchor="middle">${lines.join('')}</g>`;
}

export function stillWidth(picture: Picture): number {
  const [scale, { width, height }] = [colourScaleOf(picture), picture.lens.size];
  if (!scale) return width;
  const { titleWidth, ticksWidth } = barLayout(scale, height);
  return width + LEAD + titleWidth + GAP + BAR.ramp + ticksWidth + GAP;
}

/** `drawing` has `resolution` pixels for each CSS pixel. The sides are even, as video needs. */
export async function stillOf(
  picture: Picture,
  drawing: HTMLCanvasElement,
  resolution: number,
  overlay: Element | null,
  notes: string[],
): Promise<HTMLCanvasElement> {
  const { size } = picture.lens;
  const [scale, { background, ink }] = [colourScaleOf(picture), sceneColours(picture.dark)];
  const [width, height] = [stillWidth(picture), size.height].map((side) => 2 * Math.round((side * resolution) / 2));
  const pen = blankCanvas(width, height);
  pen.fillStyle = cssColour(background);
  pen.fillRect(0, 0, width, height);
  pen.drawImage(drawing, 0, 0);
  const lines = notes.flatMap((note) => linesOf(note, (size.width - 20) / BAR.letter));
  const writing = `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}">
    <g transform="scale(${resolution})" font-family="Inter, Helvetica, Arial, sans-serif" font-size="12" fill="${cssColour(ink)}">
    ${overlay ? standalone(overlay) : ''}${scale ? barSvg(scale, size.width, size.height) : ''}
    ${lines.map((line, n) => `<text x="10" y="${20 + 16 * n}">${svgText(line)}</text>`).join('')}</g></svg>`;
  pen.drawImage(await svgImage(writing), 0, 0);
  return pen.canvas;
}
