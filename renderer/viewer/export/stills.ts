/** One view or several, side by side, as one file. */
import { blankCanvas } from '../../export/images.ts';
import { inksOf } from '../colours/inks.ts';
import { short } from '../overlay/svg.ts';
import { canvasOf, elementsOf, FAMILY, type Photograph, photograph, type Shot } from './photograph.ts';

/** Of the picture under the text of an SVG or a PDF: 400 dots an inch, at 96 CSS pixels. */
const VECTOR_RESOLUTION = 400 / 96;
/** In CSS pixels. */
const GAP = 12;

/** Wide pictures go one above the other. */
function gridOf(taken: Photograph[]) {
  const [across, down] = (['width', 'height'] as const).map(
    (side) => GAP + Math.max(...taken.map(({ layout }) => layout.size[side])),
  );
  const columns = Math.min(taken.length, Math.max(1, Math.round(Math.sqrt((1.5 * taken.length * down) / across))));
  return {
    width: columns * across - GAP,
    height: Math.ceil(taken.length / columns) * down - GAP,
    corners: taken.map((_, n) => [(n % columns) * across, Math.floor(n / columns) * down]),
  };
}

async function inTurn(shots: Shot[], resolution: number): Promise<Photograph[]> {
  const taken: Photograph[] = [];
  for (const shot of shots) taken.push(await photograph(shot, () => resolution));
  return taken;
}

/** So many pixels wide. */
export async function imageOf(shots: Shot[], pixels: number): Promise<HTMLCanvasElement> {
  if (shots.length === 1) return canvasOf(await photograph(shots[0], ({ width }) => pixels / width));
  const resolution = pixels / gridOf(await inTurn(shots, 0.25)).width;
  const taken = await inTurn(shots, resolution);
  const { height, corners } = gridOf(taken);
  const pen = blankCanvas(pixels, Math.round(height * resolution));
  pen.fillStyle = inksOf(shots[0].dark).background;
  pen.fillRect(0, 0, pen.canvas.width, pen.canvas.height);
  for (const [n, [x, y]] of corners.entries())
    pen.drawImage(await canvasOf(taken[n]), Math.round(x * resolution), Math.round(y * resolution));
  return pen.canvas;
}

/** On white, with writing of 9 points. */
export async function svgOf(shots: Shot[]): Promise<string> {
  const taken = await inTurn(
    shots.map((shot) => ({ ...shot, dark: false })),
    VECTOR_RESOLUTION,
  );
  const { width, height, corners } = gridOf(taken);
  const size = `width="${short(0.75 * width)}pt" height="${short(0.75 * height)}pt" viewBox="0 0 ${short(width)} ${short(height)}"`;
  const parts = taken.map(
    (each, n) => `<g transform="translate(${corners[n].map(short).join(' ')})">${elementsOf(each)}</g>`,
  );
  return `<svg xmlns="http://www.w3.org/2000/svg" ${size} ${FAMILY}><rect width="${short(width)}" height="${short(height)}" fill="#fff"/>${parts.join('')}</svg>`;
}
