import Papa from 'papaparse';
import type { Table } from '../study/run-record.ts';

/** Numbers keep every digit, so a table reads back exactly. Column names are plain words and need no quoting. */
export function tableToCsv(table: Table): string {
  const columns = Object.values(table);
  const rows = columns[0].map((_, row) => columns.map((column) => column[row]).join(','));
  return `${[Object.keys(table).join(','), ...rows].join('\n')}\n`;
}

export function csvToTable(text: string): Table {
  const [names = [], ...rows] = Papa.parse<string[]>(text, { delimiter: ',', skipEmptyLines: true }).data;
  const numberAt = (row: number, column: number) => {
    const cell = rows[row].at(column)?.trim();
    if (cell && Number.isFinite(Number(cell))) return Number(cell);
    throw new Error(`Row ${row + 2} has no number in the column ${names[column]}.`);
  };
  return Object.fromEntries(names.map((name, column) => [name, rows.map((_, row) => numberAt(row, column))]));
}
