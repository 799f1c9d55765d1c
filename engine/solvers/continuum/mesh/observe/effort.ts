import { named } from '../../../../study/readings.ts';
import type { Report } from '../../../../study/report.ts';
import { reportResiduals } from '../../observe/residuals.ts';
import type { System } from '../equations/system.ts';
import type { MeshSetup } from '../setup.ts';

/** The size of the problem, and how well it was solved: the last relative correction, and all those of the longest solve. It comes last. */
export function reportEffort(
  report: Report,
  { estimated }: MeshSetup,
  { mesh, unknowns }: System,
  residual: number,
  history: number[],
): void {
  report.analysis.findings = {
    ...report.analysis.findings,
    elements: { label: 'Elements', value: mesh.sides.length / 3, unit: '', help: 'The triangles of the last mesh.' },
    unknowns: { label: 'Unknowns', value: unknowns.size, unit: '' },
  };
  report.result(named('residual', 'Largest relative residual', 'number'), residual);
  report.result(named('iterations', 'Most iterations in a solve', 'number'), history.length);
  reportResiduals({ history }, report);
  if (!estimated) for (const result of Object.values(report.analysis.summary)) result.discretisationError = null;
}
