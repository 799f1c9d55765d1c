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
