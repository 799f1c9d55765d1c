/** Text that stays text in HTML and SVG. */

/** Also replaces the control characters that XML forbids. */
export const escapeMarkup = (text: string): string =>
  text.replace(/[&<>"']/g, (sign) => `&#${sign.charCodeAt(0)};`).replace(/(?![\t\n\r])\p{Cc}/gu, '�');

/** Splits `kT/l_H³` into plain text (even places) and subscripts (odd places). */
export const splitSubscripts = (text: string): string[] => text.split(/_([A-Za-z0-9]+)/);

/** Escapes a label, and wraps each of its subscripts. */
export const withSubscripts = (text: string, open: string, close: string): string =>
  splitSubscripts(text)
    .map((part, index) => (index % 2 ? open + part + close : escapeMarkup(part)))
    .join('');

export const svgText = (text: string): string =>
  withSubscripts(text, '<tspan baseline-shift="-0.25em" font-size="75%">', '</tspan>');

/** Breaks text between words into lines of at most `letters`, for SVG, which does not. A longer word has its own line. */
export function linesOf(text: string, letters: number): string[] {
  const lines: string[] = [];
  for (const word of text.split(' ')) {
    const last = lines.at(-1);
    if (last !== undefined && last.length + 1 + word.length <= letters) lines[lines.length - 1] = `${last} ${word}`;
    else lines.push(word);
  }
  return lines;
}
