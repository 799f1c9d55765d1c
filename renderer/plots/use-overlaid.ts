import { useMemo } from 'react';
import type { Chart } from '../../engine/display/chart.ts';
import { parseFormula } from '../../engine/display/formula.ts';
import type { ChartSettings } from './chart-settings.ts';

/** A chart with the user's axes, theories and measured points. */
export function useOverlaid(chart: Chart, settings: ChartSettings): { chart: Chart; problem?: string } {
  return useMemo(() => {
    const theories = settings.formulas.flatMap((text) => {
      const at = parseFormula(text);
      return at ? [{ id: `formula/${text}`, label: text, at }] : [];
    });
    const x = { ...chart.x, log: settings.xLog ?? chart.x.log };
    const y = { ...chart.y, log: settings.yLog ?? chart.y.log };
    return { chart: { ...chart, x, y, theories } };
  }, [chart, settings]);
}
