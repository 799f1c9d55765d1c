import { useMemo } from 'react';
import type { Chart, Series } from '../../engine/display/chart.ts';
import { parseFormula } from '../../engine/display/formula.ts';
import { loadMeasured, useDataVersion } from '../data/measured-points.ts';
import { useLoaded } from '../host/use-loaded.ts';
import type { ChartSettings } from './chart-settings.ts';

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
  const version = `${JSON.stringify(settings.measured)}/${useDataVersion()}`;
  const { value: measured } = useLoaded(() => loadMeasured(settings.measured), version);
  const chart = useMemo(() => overlaid(plain, settings, measured?.series), [plain, settings, measured]);
  return { chart, problem: measured?.problems.join(' ') || undefined };
}
