/** The flow along the lines that are drawn in a device. */
import { named, type Reading } from '../../../study/readings.ts';
import type { Report } from '../../../study/report.ts';
import { lengthOfCurve, pointOn } from '../outline.ts';
import type { Device } from './device.ts';
import { namer } from './names.ts';

export interface FlowAtPoint {
  velocity: number[];
  pressure: number;
  /** The polymer's, or the viscous one of a fluid without polymer: xx, yy, zz and xy. */
  stress: number[];
  psd: number;
}

/** Undefined outside the fluid. */
export type Sampler = (x: number, y: number) => FlowAtPoint | undefined;

const POINTS = 401;

const COLUMNS: Reading<FlowAtPoint & { distance: number }>[] = [
  { ...named('distance', 'Distance along the line', 'length'), read: (row) => row.distance },
  { ...named('velocityX', 'Velocity along x', 'speed'), read: (row) => row.velocity[0] },
  { ...named('velocityY', 'Velocity along y', 'speed'), read: (row) => row.velocity[1] },
  { ...named('pressure', 'Pressure', 'stress'), read: (row) => row.pressure },
  { ...named('psd', 'Principal stress difference', 'stress'), read: (row) => row.psd },
];

/** Writes `line-NAME.csv` for each. Points in a solid have no row. `key` is the device's. */
export function reportLines(report: Report, { lines }: Device, key: string, sample: Sampler): void {
  const nameOf = namer();
  for (const [n, line] of lines.entries()) {
    const rows = Array.from({ length: POINTS }, (_, k) => k / (POINTS - 1)).flatMap((share) => {
      const place = pointOn(line, share);
      const found = sample(...place);
      return found ? { ...found, place, distance: share * lengthOfCurve(line) } : [];
    });
    const name = `line-${nameOf(line.name, String(n + 1))}`;
    if (rows.length === 0) {
      report.warn(`${key}.lines.${n}`, 'crosses no fluid, and so has no table. Move it into the device.');
      continue;
    }
    report.table(name, `along ${line.name ?? `line ${n + 1}`}`, COLUMNS, rows);
    const { distance, ...values } = report.analysis.tables[`${name}.csv`];
    const [x, y] = [0, 1].map((axis) => rows.map(({ place }) => report.scale.toStudy('length', place[axis])));
    const [stressXX, stressYY, stressXY] = [0, 1, 3].map((part) =>
      rows.map(({ stress }) => report.scale.toStudy('stress', stress[part])),
    );
    report.analysis.tables[`${name}.csv`] = { distance, x, y, ...values, stressXX, stressYY, stressXY };
  }
}
