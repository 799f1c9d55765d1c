import type { Report } from '../../../study/report.ts';

/** The convergence of the solve that took the most iterations. One that is direct has none to show. */
export function reportResiduals({ history }: { history: number[] }, { analysis }: Report): void {
  if (history.length < 3) return;
  analysis.tables['residuals.csv'] = { iteration: [...history.keys()], residual: history };
  analysis.plots.push({
    id: 'residuals',
    title: 'Residual of the longest solve',
    table: 'residuals.csv',
    x: { column: 'iteration', label: 'Iteration', unit: '' },
    y: { label: 'Relative residual', unit: '', log: true },
    curves: [{ column: 'residual', label: 'Residual' }],
  });
}
