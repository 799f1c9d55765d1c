/** SVG pages as a PDF, whose text stays text in embedded fonts. It is bundled apart, and loaded only when it is wanted. */
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { buffer } from 'node:stream/consumers';
import { create, type Font } from 'fontkit';
import PDFDocument from 'pdfkit';
import drawSvg from 'svg-to-pdfkit';
import { printFonts } from '../../display/print-font.ts';
import { svgSize } from '../../display/svg-size.ts';
import { embedFonts } from './pdf-text.ts';

export interface Pdf {
  bytes: Uint8Array;
  /** Names the characters that could not be printed. */
  warning?: string;
}

/** Beside the bundle, or else in their package. */
function readFont(name: string): Buffer {
  const folders = ['fonts', '../../../node_modules/dejavu-fonts-ttf/ttf'];
  const path = folders.map((folder) => join(import.meta.dirname, folder, name)).find(existsSync);
  if (!path) throw new Error(`The font ${name} is missing, so no PDF can be made. Install Coilflow again.`);
  return readFileSync(path);
}

const isBold = (weight: string): boolean => /^(bold|[6-9]00)$/.test(weight);

/** Replaces each character that the fonts lack by �, and adds it to `lacking`. */
function printable(svg: string, fonts: Font[], lacking: Set<string>): string {
  const checked = (sign: string) => {
    if (fonts.every((font) => font.hasGlyphForCodePoint(sign.codePointAt(0) ?? 0))) return sign;
    lacking.add(sign);
    return '�';
  };
  return (
    svg
      .replace(/<text\b.*?<\/text>/gs, (text) => text.normalize().replace(/[^\s -~]/gu, checked))
      // The converter knows only the word `bold`.
      .replace(/font-weight="(\w+)"/g, (_, weight: string) => `font-weight="${isBold(weight) ? 'bold' : 'normal'}"`)
  );
}

function warningOf(lacking: Set<string>): string | undefined {
  if (lacking.size === 0) return undefined;
  const code = (sign: string) => (sign.codePointAt(0) ?? 0).toString(16).toUpperCase().padStart(4, '0');
  const named = [...lacking].slice(0, 12).map((sign) => `${sign} (U+${code(sign)})`);
  return `The PDF’s font has no ${named.join(', ')}${lacking.size > 12 ? ' and more' : ''}, so it shows � there. Reword the text, or export SVG or PNG from the workbench.`;
}

/** Each page has the size of its SVG. */
export async function pdfOfPages(pages: string[], title = ''): Promise<Pdf> {
  const [regular, bold] = [printFonts.regular, printFonts.bold].map(readFont);
  const fonts = [regular, bold].map((bytes) => create(bytes) as Font);
  // With no font named, pdfkit would load Helvetica, which is not embedded.
  const info = { Title: title, Creator: 'Coilflow' };
  const document = new PDFDocument({ autoFirstPage: false, font: '', pdfVersion: '1.4', info });
  embedFonts(document, { regular, bold });
  const [lacking, faults] = [new Set<string>(), new Set<string>()];
  for (const svg of pages) {
    const { width, height } = svgSize(svg);
    document.addPage({ size: [width, height], margin: 0 });
    drawSvg(document, printable(withViewport(svg), fonts, lacking), 0, 0, {
      width,
      height,
      assumePt: true,
      fontCallback: (_family, wantsBold) => (wantsBold ? 'bold' : 'regular'),
      // Anything else would be read as the path of a file.
      imageCallback: (link) => (link.startsWith('data:image/') ? link : ''),
      warningCallback: (fault) => faults.add(fault.slice(0, 120)),
    });
  }
  document.end();
  const bytes = new Uint8Array(await buffer(document));
  if (faults.size > 0) throw new Error(`The PDF could not be drawn (${[...faults].join('; ')}). Export SVG or PNG.`);
  return { bytes, warning: warningOf(lacking) };
}

/** Makes a drawing fill the page, whatever units its size has. */
function withViewport(svg: string): string {
  return svg.replace(/<svg\b[^>]*>/, (tag) => {
    const { width, height } = svgSize(tag);
    // Without a view box, the drawing is in pixels where its size has a unit.
    const scale = /\swidth="[\d.]+"/.test(tag) ? 1 : 96 / 72;
    const box = tag.includes('viewBox=') ? '' : ` viewBox="0 0 ${scale * width} ${scale * height}"`;
    return tag.replace(/\s(width|height)="[^"]*"/g, '').replace('<svg', `<svg${box}`);
  });
}
