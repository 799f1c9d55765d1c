/** Columns of numbers from CSV, TSV, spaced text, a workbook or one of RepTate's formats. */
import type { TableChoices } from '../../study/table-keys.ts';
import { unreadable } from '../../study/unreadable.ts';
import { excerpt, textLines } from '../input-file.ts';
import { cutLines, type Delimiter, isComment, type Row } from './cells.ts';
import { readHeading, splitLabel } from './heading.ts';
import { type Label, recognise } from './meaning.ts';
import { findDecimalMark, isMissing, isNumeral, readNumeral } from './numerals.ts';
import { quantities, toSi } from './quantities.ts';
import { cutWorkbook, isWorkbook } from './workbook.ts';

export interface Column extends Label {
  /** As the file has them, in `unit`. NaN where a cell is empty. */
  values: Float64Array;
}

export interface DataTable {
  columns: Column[];
  /** The line of the file that each row comes from. */
  lines: number[];
  parameters: Record<string, string>;
  /** The sheets of a workbook that hold numbers. */
  sheets: string[];
  /** What was doubtful, and what was made of it. */
  notes: string[];
}

const MARKS = { point: '.', comma: ',' } as const;
const LIMITS = { rows: 2e6, columns: 200 };
const SAMPLED_ROWS = 1000;

const isText = (cell = ''): boolean => !isNumeral(cell) && !isMissing(cell);

/** The columns that hold more numbers than words, judged from the rows that have several numbers. */
function numericColumns(rows: Row[]): number[] {
  const stride = Math.ceil(rows.length / SAMPLED_ROWS);
  const sample = rows.filter(({ cells }, n) => n % stride === 0 && cells.filter(isNumeral).length >= 2);
  const width = Math.max(0, ...sample.map(({ cells }) => cells.length));
  if (width > LIMITS.columns) unreadable(`It has over ${LIMITS.columns} columns. Put each quantity in one column.`);
  const count = (column: number, test: (cell: string) => boolean) =>
    sample.filter(({ cells }) => test(cells[column] ?? '')).length;
  return Array.from({ length: width }, (_, n) => n).filter((n) => count(n, isNumeral) >= Math.max(1, count(n, isText)));
}

function requireNumbers({ line, cells }: Row, columns: number[]): void {
  const column = columns.find((n) => isText(cells[n]));
  if (column !== undefined)
    unreadable(
      `Line ${line} has ${excerpt(cells[column])} in column ${column + 1}, in place of a number. Mend or remove it.`,
    );
}

/** The rows of numbers. Titles above and remarks below are passed over; words among the numbers are a fault. */
function findBody(rows: Row[], columns: number[], notes: string[]): Row[] {
  const numbersIn = ({ cells }: Row) => columns.filter((n) => isNumeral(cells[n] ?? '')).length;
  const isData = (row: Row) => !columns.some((n) => isText(row.cells[n])) && numbersIn(row) >= 2;
  const [first, last] = [rows.findIndex(isData), rows.findLastIndex(isData)];
  if (first < 0) unreadable('It has no two columns of numbers. Check that it is the right file.');
  // With one number only, a row may be a remark such as "Temperature, 25".
  const looksLikeData = (row?: Row): row is Row =>
    row !== undefined &&
    (numbersIn(row) >= 2 || /^(\W*inf(inity)?|(.*[^\p{L}\d_(])?\d[\d.,e+-]*)$/iu.test(row.cells[columns[0]] ?? ''));
  // A spoilt row at either end must not pass for a title or a remark.
  for (const row of [rows[first - 1], rows[last + 1]])
    if (looksLikeData(row) && row.cells.length > columns[columns.length - 1] && numbersIn(row) >= columns.length - 1)
      requireNumbers(row, columns);
  if (last + 1 < rows.length) notes.push(`The text below the numbers, from line ${rows[last + 1].line}, is left out.`);

  const headings = new Set(rows.slice(0, first).map(({ text }) => text));
  return rows.slice(first, last + 1).filter(({ text }) => !headings.has(text));
}

/** Without delimiters an empty cell cannot be told from a shift, and with them a stray one shifts the rest. */
function requireAligned(body: Row[], delimiter: Delimiter, named: number): void {
  const counts = new Map<number, number>();
  for (const { cells } of body) counts.set(cells.length, (counts.get(cells.length) ?? 0) + 1);
  const [[usual]] = [...counts].sort((a, b) => b[1] - a[1]);
  const odd = body.find(({ cells }) =>
    delimiter === ' ' ? cells.length !== usual : cells.length > Math.max(usual, named),
  );
  if (odd) {
    const remedy = delimiter === ' ' ? 'Write NaN for a missing value.' : 'Look for a stray separator.';
    unreadable(`Line ${odd.line} has ${odd.cells.length} values where the others have ${usual}. ${remedy}`);
  }
  if (delimiter === ',' && named >= 2 && usual >= 2 * named && body.every(({ text }) => !text.includes('.')))
    unreadable(
      `Line ${body[0].line} has ${usual} values under ${named} names. If its commas are also decimal marks, separate the columns with semicolons.`,
    );
}

function cutFile(bytes: Uint8Array, sheet?: string): { rows: Row[]; delimiter: Delimiter; sheets: string[] } {
  if (isWorkbook(bytes)) return { ...cutWorkbook(bytes, sheet), delimiter: '\t' };
  const lines = textLines(bytes);
  if (lines.length > LIMITS.rows) unreadable(`It has over ${LIMITS.rows / 1e6} million lines. Thin it or split it.`);
  return { ...cutLines(lines), sheets: [] };
}

/** Throws Unreadable. Columns of words, such as dates and labels, are left out. */
export function readDataTable(bytes: Uint8Array, fileName: string, options: TableChoices = {}): DataTable {
  const { rows, delimiter, sheets } = cutFile(bytes, options.sheet);
  const notes: string[] = [];
  const filled = rows.filter(({ text, cells }) => !isComment(text) && !cells.every(isMissing));
  const numeric = numericColumns(filled);
  const body = findBody(filled, numeric, notes);
  const width = body.reduce((most, { cells }) => Math.max(most, cells.length), 0);
  const { parameters, labels } = readHeading(rows.slice(0, body[0].line - 1), delimiter, width);
  requireAligned(body, delimiter, labels.findLastIndex(({ name }) => name !== '') + 1);

  const mark = options.decimalMark ? MARKS[options.decimalMark] : findDecimalMark(body, delimiter === ';');
  const values = numeric.map(() => new Float64Array(body.length));
  for (const [n, row] of body.entries()) {
    for (const [place, column] of numeric.entries()) {
      const cell = row.cells[column] ?? '';
      values[place][n] = readNumeral(cell, mark);
      if (!Number.isNaN(values[place][n]) || isMissing(cell)) continue;
      requireNumbers(row, numeric);
      unreadable(`Line ${row.line} has ${excerpt(cell)}, which has the other decimal mark. Use one of them.`);
    }
  }
  const known = recognise(
    numeric.map((column) => labels[column] ?? { name: '', unit: '' }),
    fileName,
    notes,
  );
  const columns = known.map((label, n) => ({
    ...label,
    name: label.name || `Column ${numeric[n] + 1}`,
    values: values[n],
  }));
  return { columns, lines: body.map(({ line }) => line), parameters, sheets, notes };
}

/** For a file that a study names, where nobody sees a preview: a choice of sheets is not made in silence. */
export function readStudyTable(bytes: Uint8Array, fileName: string, options: TableChoices = {}): DataTable {
  const table = readDataTable(bytes, fileName, options);
  if (options.sheet === undefined && table.sheets.length > 1)
    unreadable(`It has numbers on the sheets ${table.sheets.map(excerpt).join(', ')}. Name the one to use.`);
  return table;
}

const headingText = ({ name, unit }: Label): string => excerpt(unit ? `${name} (${unit})` : name);

/** Whether the file itself says that the column holds another quantity, or has another unit. */
function contradicts(own: Label, { quantity, unit }: Label): boolean {
  if (!quantity) return false;
  if (own.quantity && own.quantity !== quantity) return true;
  if (own.unit === '' || own.unit === unit) return false;
  const [theirs, ours] = [own.unit, unit].map((each) => toSi(quantity, each));
  return !theirs || !ours || [0, 1].some((value) => theirs(value) !== ours(value));
}

/**
 * With headings such as "time (s)" in place of the first of its own, whatever its format would make of them. One that
 * contradicts the file is noted.
 */
export function withHeadings(table: DataTable, headings: string[]): DataTable {
  const notes: string[] = [];
  const labels = table.columns.map((column, n) => (n < headings.length ? splitLabel(headings[n].trim()) : column));
  const columns = recognise(labels, '', notes).map((label, n) => ({ ...label, values: table.columns[n].values }));
  for (const [n, own] of table.columns.entries()) {
    const { quantity, unit } = columns[n];
    if (!quantity || !contradicts(own, columns[n])) continue;
    const taken = `${quantities[quantity].label.toLowerCase()} ${unit ? `in ${unit}` : 'with no unit'}`;
    notes.push(
      `Column ${n + 1} is headed ${headingText(own)} in the file, but is read as ${taken}. Check that the choice of columns was made for this file.`,
    );
  }
  return { ...table, columns, notes };
}
