import { chartModel } from './chart-model.ts';
import { chartSvg } from './chart-svg.ts';
import type { Chart } from './chart.ts';

/** A page for each chart that has something to show, under its title and above the name of its run or sweep. */
export function chartPages(charts: Chart[], owner: string, cautions: string[] = []): string[] {
  return charts
    .filter(({ series }) => series.length > 0)
    .map((chart) => ({ ...chart, titled: true, problems: [...cautions, ...(chart.problems ?? [])] }))
    .map((chart) => chartSvg(chart.title, chartModel(chart), owner));
}

/** What each page of a run's plots must say of it. */
export function runCautions({ status, warnings }: { status: string; warnings: string[] }): string[] {
  return [
    ...(status === 'finished' ? [] : ['The run has not finished, so this is provisional.']),
    ...(warnings.length > 0 ? ['The run has warnings: see its report.'] : []),
  ];
}
