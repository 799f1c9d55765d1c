/** A standalone SVG as it is printed: on the screen, and in each format. */
import { withResolution } from '../../engine/display/png-resolution.ts';
import { PRINT_FACE } from '../../engine/display/print-font.ts';
import { svgSize } from '../../engine/display/svg-size.ts';
import { blankCanvas, pngOf } from './images.ts';
import { pdfOfPages } from './pdf.ts';
import { saveAs } from './save-as.ts';

/** An image can use none of the page's fonts, so it is given those that a PDF embeds. */
export async function printImage(svg: string): Promise<Blob> {
  const face = (weight: string, { default: address }: { default: string }) =>
    `@font-face{font-family:"${PRINT_FACE}";font-weight:${weight};src:url(${address})}`;
  const faces = [face('normal', await import('dejavu-fonts-ttf/ttf/DejaVuSansCondensed.ttf?inline'))];
  if (svg.includes('font-weight='))
    faces.push(face('bold', await import('dejavu-fonts-ttf/ttf/DejaVuSansCondensed-Bold.ttf?inline')));
  const start = svg.indexOf('>', svg.indexOf('<svg')) + 1;
  return new Blob([svg.slice(0, start), '<style>', ...faces, '</style>', svg.slice(start)], { type: 'image/svg+xml' });
}

/** Beyond this, browsers fail in silence. */
const MOST_PIXELS_ACROSS = 16_384;

export async function pngAt(svg: string, dpi: number): Promise<Blob> {
  const size = svgSize(svg);
  const [width, height] = [size.width, size.height].map((points) => Math.round((points * dpi) / 72));
  if (Math.max(width, height) > MOST_PIXELS_ACROSS)
    throw new Error(`${width} × ${height} pixels are too many for one image. Lower the resolution, or export PDF.`);
  const image = Object.assign(new Image(), { src: URL.createObjectURL(await printImage(svg)) });
  await image.decode().finally(() => URL.revokeObjectURL(image.src));
  const pen = blankCanvas(width, height);
  pen.drawImage(image, 0, 0, width, height);
  return new Blob(withResolution(new Uint8Array(await (await pngOf(pen.canvas)).arrayBuffer()), dpi));
}

export const printFormats = ['pdf', 'svg', 'png'] as const;
export type PrintFormat = (typeof printFormats)[number];

/** The last of `name` is also the PDF's title. */
export async function savePrint(name: string[], format: PrintFormat, svg: string, dpi: number): Promise<void> {
  const content = { svg: () => svg, pdf: () => pdfOfPages([svg], name.at(-1)), png: () => pngAt(svg, dpi) };
  saveAs(name, format, await content[format]());
}
