/** A calibration in words, for the command line and the app. */
import { type Calibration, workClasses, workClassNames } from '../study/forecast.ts';

export const forecastBasis = (calibrated?: boolean): string =>
  calibrated ? 'calibrated on this machine' : 'not calibrated on this machine';

export const BUSY_NOTE =
  'Other programs were using the cores, so only one thread was timed. Calibrate again when they are idle.';

/** A row of headings, and one for each class of work: its speed over the reference machine's. */
export function speedRows({ threads, paces }: Calibration): string[][] {
  const columns = threads > 1 ? (['one', 'many'] as const) : (['one'] as const);
  return [
    [
      'Speed over the reference machine',
      ...columns.map((column) => (column === 'one' ? '1 thread' : `${threads} threads`)),
    ],
    ...workClassNames.map((name) => [
      workClasses[name],
      ...columns.map((column) => (1 / paces[name][column]).toFixed(2)),
    ]),
  ];
}
