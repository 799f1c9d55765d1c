/** Cutting lines of text into cells. */
import Papa from 'papaparse';
import { isNumeral } from './numerals.ts';

export interface Row {
  /** Counted from 1. */
  line: number;
  text: string;
  cells: string[];
}

/** In the order of trust: a line that has tabs is cut at them, whatever else it holds. ' ' is any run of spaces. */
const delimiters = ['\t', ';', '|', ',', ' '] as const;
export type Delimiter = (typeof delimiters)[number];

const SAMPLED_LINES = 400;

export const isComment = (text: string): boolean =>
  /^\s*"?(?:#(?!n\/a|(?:div\/0|value|ref|num)!|name\?)|%(?![\t;,])|\/\/|!)/i.test(text);

/** Empty cells at the end are dropped. */
export function cut(text: string, delimiter: Delimiter): string[] {
  let cells: string[];
  if (delimiter === ' ') cells = (text.match(/"[^"]*"|[^ \t]+/g) ?? []).map((cell) => cell.replace(/^"(.*)"$/, '$1'));
  else if (text.includes('"')) cells = Papa.parse<string[]>(text, { delimiter }).data.at(0) ?? [];
  else cells = text.split(delimiter);
  cells = cells.map((cell) => cell.trim().replace(/^=?"([^"]*)"$/, '$1'));
  while (cells.at(-1) === '') cells.pop();
  return cells;
}

/** Whether the cut gives several numbers, and leaves none run together. */
function cutsWell(text: string, delimiter: Delimiter): boolean {
  const cells = cut(text, delimiter);
  const isWhole = (cell: string) => isNumeral(cell) && !(delimiter === ',' && cell.includes(' '));
  const isRunTogether = (cell: string) => !isWhole(cell) && cell.split(/[\s;|]+/).every(isNumeral);
  return cells.filter(isWhole).length >= 2 && !cells.some(isRunTogether);
}

/** East Asian keyboards type digits and brackets at full width. */
const narrowed = (text: string): string => text.replace(/[！-～]/g, (wide) => wide.normalize('NFKC'));

export function cutLines(given: string[]): { rows: Row[]; delimiter: Delimiter } {
  const lines = given.map(narrowed);
  const stride = Math.ceil(lines.length / SAMPLED_LINES);
  const sample = lines.filter((text) => /\d/.test(text) && !isComment(text)).filter((_, n) => n % stride === 0);
  const scores = delimiters.map((each) => sample.filter((text) => cutsWell(text, each)).length);
  // A title with numbers in it cuts well at spaces, and must not outvote the rows.
  const delimiter = delimiters[scores.findIndex((score) => score > 0.5 * Math.max(...scores))] ?? ',';
  return { rows: lines.map((text, n) => ({ line: n + 1, text, cells: cut(text, delimiter) })), delimiter };
}
