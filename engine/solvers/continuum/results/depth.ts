import type { Drawn } from '../../../physics/geometry/device/readings.ts';
import { depthWarnings } from '../../../physics/geometry/device/warnings.ts';
import type { Report } from '../../../study/report.ts';

/** Proposes the run in 3D, where a planar one leaves out a floor and a lid that matter. */
export function offerDepth(report: Report, drawn: Drawn, hasMemory: boolean): void {
  const { analysis, scale } = report;
  if (analysis.offer || depthWarnings(drawn, 'geometry').length === 0) return;
  const span = scale.toStudy('length', drawn.device.depth ?? 0);
  const typed = Number(span.toPrecision(12));
  const changes = { 'geometry.depth': null, 'geometry.span': scale.units === 'physical' ? `${typed} m` : typed };
  analysis.offer = {
    label: 'Run in 3D',
    changes: { ...changes, ...(hasMemory && { 'time.duration': 'auto' }) },
  };
}
