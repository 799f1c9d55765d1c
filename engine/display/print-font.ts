/** The typeface of figures, and how much room its text takes. */
import { splitSubscripts } from './markup.ts';

/** Files of the package dejavu-fonts-ttf. */
export const printFonts = { regular: 'DejaVuSansCondensed.ttf', bold: 'DejaVuSansCondensed-Bold.ttf' };

export const PRINT_FACE = 'DejaVu Sans Condensed';

/** The others are about as wide, so they fit where a reader of an SVG lacks the first. */
export const PRINT_FAMILY = `${PRINT_FACE}, Helvetica, Arial, sans-serif`;

/** From the space to the tilde, in hundredths of the font's size. */
const asciiWidths = [
  29, 37, 42, 76, 58, 86, 71, 25, 36, 36, 45, 76, 29, 33, 29, 31, 58, 58, 58, 58, 58, 58, 58, 58, 58, 58, 31, 31, 76,
  76, 76, 48, 90, 62, 62, 63, 70, 57, 52, 70, 68, 27, 27, 59, 51, 78, 68, 71, 55, 71, 63, 58, 55, 66, 62, 89, 62, 55,
  62, 36, 31, 36, 76, 45, 45, 56, 58, 50, 58, 56, 32, 58, 58, 25, 25, 53, 25, 88, 58, 56, 58, 58, 37, 47, 36, 58, 54,
  74, 54, 54, 48, 58, 31, 58, 76,
];

function widthOfSign(sign: string): number {
  if (sign <= '~') return asciiWidths[sign.charCodeAt(0) - 32] ?? 0;
  if (/\p{M}/u.test(sign)) return 0;
  if (/[\u00a0·′″⟨⟩¹²³\u2070-\u209c]/.test(sign)) return sign === '⁻' ? 48 : 37;
  if (/[\u2e80-\uffff]/.test(sign)) return 100;
  return /[\p{Sm}Α-Ωω]/u.test(sign) ? 76 : 60;
}

/** Of a label with its subscripts, in the units of `size`. */
export function textWidth(text: string, size: number): number {
  const widthOf = (part: string) => Array.from(part, widthOfSign).reduce((sum, width) => sum + width, 0);
  return (size / 100) * splitSubscripts(text).reduce((sum, part, n) => sum + (n % 2 ? 0.75 : 1) * widthOf(part), 0);
}

/** Breaks a label between words into lines no wider than `room`. A wider word has its own line. */
export function wrapText(text: string, size: number, room: number): string[] {
  const lines: string[] = [];
  for (const word of text.split(' ')) {
    const joined = `${lines.at(-1)} ${word}`;
    if (lines.length > 0 && textWidth(joined, size) <= room) lines[lines.length - 1] = joined;
    else lines.push(word);
  }
  return lines;
}
