import type { Figure } from '../../engine/study/run-record.ts';
import { formatQuantity } from '../../engine/display/numbers.ts';

export function formatBytes(bytes: number): string {
  const units = ['B', 'kB', 'MB', 'GB', 'TB', 'PB'];
  const short = Number(bytes.toPrecision(2));
  const power = Math.min(units.length - 1, Math.floor(Math.log10(Math.max(1, short)) / 3));
  return `${short / 1000 ** power} ${units[power]}`;
}

export function formatFigure({ value, unit }: Figure): string {
  if (typeof value === 'string') return `${value} ${unit}`.trim();
  const isCount = Number.isInteger(value) && Math.abs(value) < 1e9;
  return isCount ? `${value.toLocaleString('en')} ${unit}`.trim() : formatQuantity(value, unit, 3);
}

export const formatMoment = (iso: string): string =>
  new Date(iso).toLocaleString(undefined, { dateStyle: 'medium', timeStyle: 'short' });
