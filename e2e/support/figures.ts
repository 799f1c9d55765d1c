/** What a user does in the figure composer, and what is asked of its files. */
import { expect } from '@playwright/test';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fontsIn, pdfReader, readPdf } from '../../engine/evidence/testing/read-pdf.ts';
import { button, chooseFromMenu } from './steps.ts';

/** The first option whose words match. */
export async function choose(select, words) {
  await select.selectOption({ label: await select.locator('option', { hasText: words }).first().textContent() });
}

export const settled = (page) =>
  expect(page.getByTestId('figure')).toHaveAttribute('aria-busy', 'false', { timeout: 60_000 });

export async function addPanel(page, from, show) {
  const dialog = page.getByRole('dialog');
  await button(page, 'Add a panel…').click();
  await choose(dialog.getByLabel('From'), from);
  await choose(dialog.getByLabel('Show'), show);
  await dialog.getByRole('button', { name: 'Add' }).click();
  await expect(dialog).toBeHidden();
}

export const exportFigure = ({ page, download, home }, item) =>
  download(() => chooseFromMenu(page.getByRole('main'), /^Export$/, item), join(home, `figure ${item}`));

export const textsOf = (svg) =>
  Array.from(svg.matchAll(/<text[^>]*>(.*?)<\/text>/g), ([, text]) => text.replace(/<.*?>/g, ''));

/** One page, `width` millimetres wide. Its words are checked where there is a reader. */
export function expectPdf(bytes, { width, images, words }) {
  expect(
    fontsIn(bytes)
      .map((name) => name.replace(/^[A-Z]{6}\+/, 'subset of '))
      .sort(),
  ).toEqual(['subset of DejaVuSansCondensed', 'subset of DejaVuSansCondensed-Bold']);
  if (!pdfReader) return;
  const [page, ...rest] = readPdf(bytes);
  expect(rest).toEqual([]);
  expect((page.size[0] * 25.4) / 72).toBeCloseTo(width, 2);
  expect(page.images).toBe(images);
  for (const word of words) expect(page.text).toContain(word);
}

/** With COILFLOW_PICTURES=1. */
export async function keepForManual(host, name) {
  if (process.env.COILFLOW_PICTURES) writeFileSync(`docs/images/${name}.png`, await exportFigure(host, 'PNG'));
}
