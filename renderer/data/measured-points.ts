/** Two columns of a data file, laid over a chart. */
import * as z from 'zod';
import type { Series } from '../../engine/display/chart.ts';
import { call, messageOf } from '../host/host.ts';
import { useStore } from '../state/store.ts';
import { baseName, tableSource } from './table-source.ts';

export const measuredPoints = z.object({ file: z.string(), x: z.int(), y: z.int() });
export type MeasuredPoints = z.infer<typeof measuredPoints>;

/** Changes whenever points may have to be read again. */
export const useDataVersion = (): string =>
  useStore(({ project, connection }) => JSON.stringify([project?.data, connection]));

async function seriesOf({ file, ...places }: MeasuredPoints): Promise<Series> {
  const { name, x, y } = await call('data.points', { ...tableSource(file), ...places });
  return { id: `measured/${file}/${places.x}/${places.y}`, label: `${name}, ${baseName(file)}`, style: 'points', x, y };
}

/** Never rejects: points that cannot be read are left out, and `problems` has a sentence on each. */
export async function loadMeasured(measured: MeasuredPoints[]): Promise<{ series: Series[]; problems: string[] }> {
  const loaded = await Promise.all(
    measured.map((points) =>
      seriesOf(points).catch(
        (error: unknown) => `The points of ${baseName(points.file)} are left out. ${messageOf(error)}`,
      ),
    ),
  );
  return {
    series: loaded.filter((each) => typeof each !== 'string'),
    problems: loaded.filter((each) => typeof each === 'string'),
  };
}
