/** What is reported of the wandering of chains' centres, by any solver. Lags are in steps. */
import type { Displacements } from '../statistics/displacements.ts';
import type { Report } from '../study/report.ts';

export function graphDisplacements(
  report: Report,
  displacements: Displacements,
  axes: number[],
  drifting: boolean[],
): void {
  report.graph({
    id: 'mean-square-displacement',
    title: 'Mean-square displacement of the centre of mass',
    log: true,
    x: { column: 'lag', label: 'Lag', dimension: 'time', values: displacements.lags },
    y: { label: 'Mean-square displacement', dimension: 'area' },
    curves: axes.map((axis) => ({
      column: 'xyz'[axis],
      label: `Along ${'xyz'[axis]}${drifting[axis] ? ', less the drift' : ''}`,
      values: displacements.lags.map((each) => displacements.meanSquare(each, [axis], drifting)),
    })),
  });
}
