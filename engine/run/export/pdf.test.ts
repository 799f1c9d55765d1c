import { readdirSync, readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { svgText } from '../../display/markup.ts';
import { textWidth } from '../../display/print-font.ts';
import { fontsIn, pdfReader, readPdf } from '../../evidence/testing/read-pdf.ts';
import { pdfOfPages } from './pdf.ts';

const page = (inside, size = 'width="400" height="100"') =>
  `<svg xmlns="http://www.w3.org/2000/svg" ${size} font-size="10">${inside}</svg>`;
const line = (text) => page(`<text x="10" y="50">${svgText(text)}</text>`);
const read = async (...pages) => readPdf((await pdfOfPages(pages)).bytes);

test('fonts are embedded as subsets, and only those that are used', async () => {
  const { bytes, warning } = await pdfOfPages([line('Viscosity')]);
  expect(warning).toBeUndefined();
  expect(fontsIn(bytes)).toEqual([expect.stringMatching(/^[A-Z]{6}\+DejaVuSansCondensed$/)]);
  // The whole font has 680 kB.
  expect(bytes.length).toBeLessThan(10_000);
});

test('the fonts have every character that the solvers and the viewer could print', async () => {
  const sources = ['engine', 'renderer/viewer'].flatMap((folder) =>
    readdirSync(folder, { recursive: true, encoding: 'utf8' })
      .filter((file) => /(?<!\.test)\.tsx?$/.test(file) && !/^(formats|native|evidence.testing)|import/.test(file))
      .map((file) => readFileSync(`${folder}/${file}`, 'utf8').replace(/\/\*.*?\*\/|\/\/ [^\n]*/gs, '')),
  );
  const signs = [...new Set(sources.join('').match(/[^\s -~]/gu))];
  expect(signs).toEqual(expect.arrayContaining(['µ', '⁻', '×', '−', '′', 'η']));
  expect((await pdfOfPages([line(signs.join(' '))])).warning).toBeUndefined();
});

test('a character that they lack is named', async () => {
  expect((await pdfOfPages([line('Sample 水')])).warning).toContain('has no 水 (U+6C34)');
});

test('a picture is never read from a file', async () => {
  const linked = page('<image width="9" height="9" href="assets/icons/icon.png"/>');
  await expect(pdfOfPages([linked])).rejects.toThrow('could not be drawn');
});

test.skipIf(!pdfReader)('a reader finds whole words and every symbol, however the text is scaled', async () => {
  const text = 'Wave AVA η(γ̇) µm s⁻¹ × − ∂u ∇p ⟨R²⟩ G′ G″ λ₁ <&>';
  const turned = page(`<g transform="translate(20 90) rotate(-90) scale(0.3)"><text>${svgText(text)}</text></g>`);
  const pages = await read(line(text), turned);
  expect(pages.map((each) => each.text)).toEqual([text, text]);
});

test.skipIf(!pdfReader)('a subscript is a little lower, and an accent is over its letter', async () => {
  const [[base, subscript], [letter, dot]] = (await read(line('H_H'), line('γ̇'))).map(({ signs }) =>
    signs.filter(({ sign }) => sign.trim()).map(({ box }) => box),
  );
  expect(base[1] - subscript[1]).toBeCloseTo(0.25 * 7.5, 1);
  expect(dot[1]).toBeGreaterThan(letter[3]);
  expect(dot[0]).toBeGreaterThan(letter[0]);
  expect(dot[2]).toBeLessThan(letter[2]);
});

test.skipIf(!pdfReader)('text takes the room that layouts leave for it', async () => {
  const labels = ['Exact, for the solvent alone', 'Normal stress τ_xx (kT/l_H³)', '−1.25×10⁻¹² µm²/s', 'G′, measured'];
  for (const [n, { signs }] of (await read(...labels.map(line))).entries()) {
    const share = (Math.max(...signs.map(({ box }) => box[2])) - 10) / textWidth(labels[n], 10);
    expect(share).toBeGreaterThan(0.94);
    expect(share).toBeLessThan(1.01);
  }
});

test.skipIf(!pdfReader)('a page has the size of its drawing, in any unit', async () => {
  const sizes = [
    'width="144" height="72"',
    'width="2in" height="25.4mm"',
    'width="192px" height="96px" viewBox="0 0 384 192"',
  ];
  const pages = await read(...sizes.map((size) => page('<text x="96" y="40" text-anchor="middle">I</text>', size)));
  for (const { size } of pages) expect(size).toEqual([expect.closeTo(144, 3), expect.closeTo(72, 3)]);
  const middles = pages.map(({ signs: [{ box }] }) => (box[0] + box[2]) / 2);
  expect(middles).toEqual([96, 72, 36].map((place) => expect.closeTo(place, 1)));
});
