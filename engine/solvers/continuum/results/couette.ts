/** What the entry to a planar slit and the exit from it together cost in pressure. */
import { developedFlow } from '../../../physics/constitutive/flow-curve.ts';
import type { Fluid } from '../../../physics/constitutive/fluid.ts';
import type { Report } from '../../../study/report.ts';
import { COUETTE_CORRECTION } from './names.ts';
import type { Station } from './stations.ts';

/** In the solver's units. The slit is in the middle of the length. */
export interface Slit {
  length: number;
  width: number;
  gap: number;
  depth: number;
  /** For a unit of span. */
  flowRate: number;
}

/** How far the speed on the centreline may be from that of developed flow, at the two stations. */
const DEVELOPED = 0.02;

function readAt(rows: Station[], distance: number, key: 'pressure' | 'velocity'): number {
  const after = rows.findIndex((row) => row.distance >= distance);
  const [a, b] = [rows[after - 1], rows[after]];
  return a[key] + ((b[key] - a[key]) * (distance - a.distance)) / (b.distance - a.distance);
}

/**
 * (Δp − Δp of developed flow in each section) / 2τ_w of the slit, between the stations halfway from the slit to the inlet
 * and to the outlet. It is left out where those are under half a width from the slit.
 */
export function reportCouette(report: Report, fluid: Fluid, slit: Slit, centreline: Station[]): void {
  const { length, width, gap, depth, flowRate } = slit;
  const approach = (length - depth) / 2;
  if (approach < width) return;
  const [wide, narrow] = [width, gap].map((each) => developedFlow(fluid, each / 2, { meanSpeed: flowRate / each }));
  if (!wide || !narrow) return;

  const ends = [-1, 1].map((side) => (side * (depth + approach)) / 2);
  const [before, after] = ends.map((distance) => readAt(centreline, distance, 'pressure'));
  const developed = (2 * wide.wallStress * approach) / width + (2 * narrow.wallStress * depth) / gap;
  report.result(COUETTE_CORRECTION, (before - after - developed) / (2 * narrow.wallStress));
  if (ends.some((distance) => Math.abs(readAt(centreline, distance, 'velocity') / wide.peakSpeed - 1) > DEVELOPED)) {
    report.warn(
      'geometry.length',
      'leaves the flow undeveloped halfway from the slit to the ends, so couetteCorrection depends on it. Use a longer channel.',
    );
  }
}
