import type { Table } from '../study/run-record.ts';

/** Numbers keep every digit, so a table reads back exactly. Column names are plain words and need no quoting. */
export function tableToCsv(table: Table): string {
  const columns = Object.values(table);
  const rows = columns[0].map((_, row) => columns.map((column) => column[row]).join(','));
  return `${[Object.keys(table).join(','), ...rows].join('\n')}\n`;
}

/** Reads what `tableToCsv` wrote. Having no quotes to look for, it takes a million rows in a fraction of a second. */
export function csvToTable(text: string): Table {
  const [heading, ...rows] = text.trimEnd().split(/\r?\n/);
  const names = heading === '' ? [] : heading.split(',');
  const columns = names.map((): number[] => []);
  for (const [row, line] of rows.entries()) {
    const cells = line.split(',');
    for (let column = 0; column < names.length; column++) {
      const value = cells[column]?.trim() ? Number(cells[column]) : NaN;
      if (!Number.isFinite(value)) throw new Error(`Row ${row + 2} has no number in the column ${names[column]}.`);
      columns[column].push(value);
    }
  }
  return Object.fromEntries(names.map((name, column) => [name, columns[column]]));
}
