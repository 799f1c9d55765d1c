import { useMemo } from 'react';
import type { Chart } from '../../engine/display/chart.ts';
import { parseFormula } from '../../engine/display/formula.ts';
import { loadMeasured } from '../data/measured-points.ts';
import { useDataVersion } from '../data/table-source.ts';
import { useLoaded } from '../host/use-loaded.ts';
import type { ChartSettings } from './chart-settings.ts';

type Measured = Awaited<ReturnType<typeof loadMeasured>>;

/** A chart with the user's axes, zoom, theories and measured points. */
export function overlaid(
  chart: Chart,
  settings: ChartSettings,
  measured: Measured = { series: [], problems: [] },
): Chart {
  const theories = settings.formulas.flatMap((text) => {
    const at = parseFormula(text);
    return at ? [{ id: `formula/${text}`, label: text, at }] : [];
  });
  return {
    ...chart,
    x: { ...chart.x, log: settings.xLog ?? chart.x.log },
    y: { ...chart.y, log: settings.yLog ?? chart.y.log },
    zoom: settings.zoom,
    theories,
    series: [...chart.series, ...measured.series],
    problems: [...(chart.problems ?? []), ...measured.problems],
  };
}

export function useOverlaid(plain: Chart, settings: ChartSettings): Chart {
  const version = `${JSON.stringify(settings.measured)}/${useDataVersion()}`;
  const { value: measured } = useLoaded(() => loadMeasured(settings.measured), version);
  return useMemo(() => overlaid(plain, settings, measured), [plain, settings, measured]);
}
