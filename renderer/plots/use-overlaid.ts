import { useMemo } from 'react';
import type { Chart, Series } from '../../engine/display/chart.ts';
import { parseFormula } from '../../engine/display/formula.ts';
import { baseName, tableSource } from '../data/table-source.ts';
import { call } from '../host/host.ts';
import { useLoaded } from '../host/use-loaded.ts';
import type { ChartSettings, MeasuredPoints } from './chart-settings.ts';

export const loadMeasured = (measured: MeasuredPoints[]): Promise<Series[]> =>
  Promise.all(
    measured.map(async ({ file, ...places }) => {
      const { name, x, y } = await call('data.points', { ...tableSource(file), ...places });
      return {
        id: `measured/${file}/${places.x}/${places.y}`,
        label: `${name}, ${baseName(file)}`,
        style: 'points',
        x,
        y,
      };
    }),
  );

/** A chart with the user's axes, theories and measured points. */
export function overlaid(chart: Chart, settings: ChartSettings, measured: Series[] = []): Chart {
  const theories = settings.formulas.flatMap((text) => {
    const at = parseFormula(text);
    return at ? [{ id: `formula/${text}`, label: text, at }] : [];
  });
  const x = { ...chart.x, log: settings.xLog ?? chart.x.log };
  const y = { ...chart.y, log: settings.yLog ?? chart.y.log };
  return { ...chart, x, y, theories, series: [...chart.series, ...measured] };
}

export function useOverlaid(plain: Chart, settings: ChartSettings): { chart: Chart; problem?: string } {
  const { value: measured, error } = useLoaded(
    () => loadMeasured(settings.measured),
    JSON.stringify(settings.measured),
  );
  return { chart: useMemo(() => overlaid(plain, settings, measured), [plain, settings, measured]), problem: error };
}
