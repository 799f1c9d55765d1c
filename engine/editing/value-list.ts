/** A list of values as it is typed on one line. */
import { textOf, valueOfText } from './values.ts';

/** As in "0.1,0.2,1": points mark the decimals, and no comma is spaced or could group thousands. */
const isPacked = (text: string): boolean => /\.\d/.test(text) && !/,\s|\s,|,\d{3}(?!\d)/.test(text);

/**
 * Semicolons separate the values, or else commas do. A comma that may be part of a number, as in "0,5" or "1,000",
 * stays in its value, which the check then refuses.
 */
export function listOfText(text: string): unknown[] {
  const separator = text.includes(';') ? ';' : isPacked(text) ? ',' : /,(?!\d)|(?<=[^\d\s+−-]),/;
  return text.split(separator).flatMap((item) => valueOfText(item.trim()) ?? []);
}

export function textOfList(values: unknown[]): string {
  const texts = values.map(textOf);
  return texts.join(texts.some((text) => text.includes(',')) ? '; ' : ', ');
}
