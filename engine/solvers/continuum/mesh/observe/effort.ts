import { named } from '../../../../study/readings.ts';
import type { Report } from '../../../../study/report.ts';
import type { System } from '../equations/system.ts';

/** The size of the problem, and how well it was solved: the last relative correction, and how many there were. */
export function reportEffort(report: Report, { mesh, unknowns }: System, residual: number, iterations: number): void {
  report.analysis.findings = {
    ...report.analysis.findings,
    elements: { label: 'Elements', value: mesh.sides.length / 3, unit: '', help: 'The triangles of the last mesh.' },
    unknowns: { label: 'Unknowns', value: unknowns.size, unit: '' },
  };
  report.result(named('residual', 'Largest relative residual', 'number'), residual);
  report.result(named('iterations', 'Most iterations in a solve', 'number'), iterations);
}
