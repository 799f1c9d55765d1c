import type { Figure } from '../../engine/study/run-record.ts';
import { formatQuantity } from '../../engine/display/numbers.ts';

export function formatDuration(seconds: number): string {
  if (seconds < 1) return '< 1 s';
  const whole = Math.round(seconds);
  if (whole < 60) return `${whole} s`;
  const pair = (count: number, size: number, large: string, small: string) =>
    `${Math.floor(count / size)} ${large}${count % size === 0 ? '' : ` ${count % size} ${small}`}`;
  if (whole < 600) return pair(whole, 60, 'min', 's');
  const minutes = Math.round(seconds / 60);
  if (minutes < 60) return `${minutes} min`;
  return minutes < 24 * 60 ? pair(minutes, 60, 'h', 'min') : pair(Math.round(seconds / 3600), 24, 'd', 'h');
}

/** A forecast, to the digits that it deserves. */
export function formatForecast(seconds: number): string {
  const unit = seconds < 10 ? 1 : seconds < 60 ? 5 : seconds < 120 ? 30 : seconds < 3600 ? 60 : 600;
  return formatDuration(Math.max(1, Math.round(seconds / unit)) * unit);
}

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
