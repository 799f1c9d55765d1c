/** Numbers and tables for a terminal. */
import { rounded } from '../../engine/study/problem.ts';

/** The value to the second digit of its error. */
export function withError(value: number, error: number): string {
  if (error === 0 || value === 0) return error === 0 ? rounded(value, 7) : `0 ± ${rounded(error, 2)}`;
  const digits = Math.floor(Math.log10(Math.abs(value))) - Math.floor(Math.log10(error)) + 2;
  return `${rounded(value, Math.min(8, Math.max(1, digits)))} ± ${rounded(error, 2)}`;
}

export function tableText(rows: string[][]): string {
  const width = (column: number) => Math.max(...rows.map((row) => row.at(column)?.length ?? 0));
  return rows
    .map((row) => `  ${row.map((cell, column) => cell.padEnd(width(column))).join('  ')}`.trimEnd())
    .join('\n');
}
