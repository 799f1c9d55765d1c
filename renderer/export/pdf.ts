import { call, isDesktop } from '../host/host.ts';
import { toastWarning } from '../state/toasts.ts';

/** A call over the served workbench's socket holds 32 MiB. */
const MOST_LETTERS = 30e6;

/** A page for each standalone SVG. The user is told of any character that could not be printed. */
export async function pdfOfPages(pages: string[], title = ''): Promise<Uint8Array<ArrayBuffer>> {
  if (!isDesktop && pages.reduce((sum, page) => sum + page.length, 0) > MOST_LETTERS)
    throw new Error('This is too large to become a PDF in a browser. Lower its resolution, or use the desktop app.');
  const { bytes, warning } = await call('export.pdf', { pages, title });
  if (warning) toastWarning(warning);
  return new Uint8Array(bytes);
}

/** The width and height of `svg` are points, or carry their units. */
export const pdfOf = (svg: string): Promise<Uint8Array<ArrayBuffer>> => pdfOfPages([svg]);
