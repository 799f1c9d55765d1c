/** A PDF as PDFium reads it, which shares no code with what wrote it. */
import { execFileSync } from 'node:child_process';

export const pdfReader = process.env.COILFLOW_PYTHON;

/** In points, from the foot of the page. */
interface Sign {
  sign: string;
  box: [left: number, bottom: number, right: number, top: number];
}

export interface PdfPage {
  size: [number, number];
  text: string;
  signs: Sign[];
  images: number;
}

const SOURCE = `
import json, sys, pypdfium2
def read(page):
    text = page.get_textpage()
    signs = [{'sign': text.get_text_range(n, 1), 'box': text.get_charbox(n)} for n in range(text.count_chars())]
    images = len(list(page.get_objects([pypdfium2.raw.FPDF_PAGEOBJ_IMAGE])))
    return {'size': page.get_size(), 'text': ' '.join(text.get_text_range().split()), 'signs': signs, 'images': images}
print(json.dumps([read(page) for page in pypdfium2.PdfDocument(sys.stdin.buffer.read())]))`;

export const readPdf = (bytes: Uint8Array): PdfPage[] =>
  JSON.parse(execFileSync(pdfReader ?? 'python3', ['-c', SOURCE], { input: bytes, encoding: 'utf8' })) as PdfPage[];

/** The name of each font. That of a subset begins with six capitals and a plus. */
export const fontsIn = (bytes: Uint8Array): string[] => [
  ...new Set(
    Array.from(
      Buffer.from(bytes)
        .toString('latin1')
        .matchAll(/\/BaseFont \/(\S+)/g),
      ([, name]) => name,
    ),
  ),
];
