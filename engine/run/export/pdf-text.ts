/** Mends how svg-to-pdfkit sets text, at the two places where it meets pdfkit. */

type GlyphPosition = Record<'advanceWidth' | 'yOffset', number>;

/** As pdfkit keeps it. Lengths are thousandths of the font's size. */
interface EmbeddedFont {
  id: string;
  widths: number[];
  encode: (text: string) => [glyphs: string[], positions: GlyphPosition[]];
}

/** The converter drops glyphs of no width, such as the dot of γ̇, and takes their rise for a fall. */
function keepAccents(font: EmbeddedFont): void {
  const encode = font.encode.bind(font);
  font.encode = (text) => {
    const [glyphs, positions] = encode(text);
    return [glyphs, positions.map((at) => ({ ...at, advanceWidth: at.advanceWidth || 0.01, yOffset: -at.yOffset }))];
  };
}

/**
 * The converter places each glyph alone, so that readers find no words and editors see loose letters. This joins those
 * on one baseline into one TJ operator, with the kerning between them (ISO 32000-1, 9.4.3).
 */
function joinGlyphs(document: PDFKit.PDFDocument, fonts: EmbeddedFont[]): void {
  const write = document.addContent.bind(document);
  let [widths, size] = [[0], 1];
  /** The text matrix at its first glyph, and how far the pen has gone since. */
  let line: { matrix: number[]; pieces: string[]; pen: number } | undefined;
  function endLine(): void {
    if (line) write(`${line.matrix.join(' ')} Tm [${line.pieces.join(' ')}] TJ`);
    line = undefined;
  }
  function moveTo(matrix: number[]): void {
    const [a, b, , , x, y] = line?.matrix ?? matrix;
    const [dx, dy] = [matrix[4] - x, matrix[5] - y].map((shift) => (1000 * shift) / size / (a * a + b * b));
    const isOnBaseline = matrix[0] === a && matrix[1] === b && Math.abs(a * dy - b * dx) < 0.5;
    if (!isOnBaseline) endLine();
    if (!line) return void (line = { matrix, pieces: [], pen: 0 });
    const kerning = Math.round(line.pen - (a * dx + b * dy));
    if (kerning !== 0) line.pieces.push(String(kerning));
    line.pen -= kerning;
  }
  document.addContent = (content: string) => {
    const words = content.split(' ');
    const operator = words.pop();
    if (operator === 'Tm') moveTo(words.map(Number));
    else if (operator === 'Tj' && line) {
      line.pieces.push(words[0]);
      line.pen += widths[parseInt(words[0].slice(1), 16)];
    } else {
      endLine();
      write(content);
    }
    if (operator === 'Tf')
      [widths, size] = [fonts.find(({ id }) => `/${id}` === words[0])?.widths ?? [], Number(words[1])];
    return document;
  };
}

/** Registers each font under its name, for the converter to set text in. */
export function embedFonts(document: PDFKit.PDFDocument, files: Record<string, Buffer>): void {
  const fonts = Object.entries(files).map(([name, bytes]) => {
    document.registerFont(name, bytes).font(name);
    // oxlint-disable-next-line no-underscore-dangle -- The converter reads the font from there too.
    return (document as unknown as { _font: EmbeddedFont })._font;
  });
  fonts.forEach(keepAccents);
  joinGlyphs(document, fonts);
}
