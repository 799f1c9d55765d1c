/** Tables of a flow along lines. */
import { largestMagnitude } from '../../../numerics/vectors.ts';
import { named, type Reading } from '../../../study/readings.ts';
import type { Report } from '../../../study/report.ts';

export interface Station {
  /** From the middle of the box, or of a bead. */
  distance: number;
  /** In the direction of the main flow. */
  velocity: number;
  pressure: number;
  /** The polymer's, or the viscous stress of a fluid without polymer: xx, yy, zz, xy, and in 3D yz and xz. */
  stress: number[];
  psd: number;
}

const COLUMNS: Reading<Station>[] = [
  { ...named('position', 'Distance from the centre', 'length'), read: (row) => row.distance },
  { ...named('velocity', 'Velocity', 'speed'), read: (row) => row.velocity },
  { ...named('pressure', 'Pressure', 'stress'), read: (row) => row.pressure },
  { ...named('stressXX', 'Normal stress τ_xx', 'stress'), read: (row) => row.stress[0] },
  {
    ...named('firstNormalStressDifference', 'N₁ = τ_xx − τ_yy', 'stress'),
    read: ({ stress }) => stress[0] - stress[1],
  },
  { ...named('psd', 'Principal stress difference', 'stress'), read: (row) => row.psd },
];
const SHEAR: Reading<Station> = { ...named('stressXY', 'Shear stress τ_xy', 'stress'), read: (row) => row.stress[3] };

/** A tensor's components along a heading in the plane, and across it. */
export function turned([xx, yy, zz, xy]: number[], [c, s]: number[]): number[] {
  const [along, across] = [c * c * xx + 2 * c * s * xy + s * s * yy, s * s * xx - 2 * c * s * xy + c * c * yy];
  return [along, across, zz, c * s * (yy - xx) + (c * c - s * s) * xy];
}

/** Writes `profile.csv`, from stations across a channel. */
export function reportProfile(report: Report, rows: Station[]): void {
  report.table('profile', 'across the channel', [...COLUMNS.filter(({ name }) => name !== 'pressure'), SHEAR], rows);
}

/** Writes `centreline.csv` and its peaks, from stations in the order of their distances. */
export function reportCentreline(report: Report, rows: Station[]): void {
  report.table('centreline', 'along the centreline', COLUMNS, rows);
  const [speed, psd] = [rows.map((row) => row.velocity), rows.map((row) => row.psd)].map(largestMagnitude);
  report.result(named('peakCentrelineVelocity', 'Peak velocity on the centreline', 'speed'), speed);
  report.result(named('peakCentrelinePsd', 'Peak PSD on the centreline', 'stress'), psd);
}
