/** How long the fluid stays in a device. */
import { named } from '../../../study/readings.ts';
import type { Report } from '../../../study/report.ts';

/** A tracer's time from port to port, and the flow that it stands for. */
export interface Stay {
  time: number;
  flow: number;
}

/** The very first tracers are too few to go by, and about an axis they carry no flow. */
const SHARES = Array.from({ length: 99 }, (_, n) => (n + 1) / 100);

/** Writes `residence-times.csv`: by each time, the share of the flow that has left, and the density of that. */
export function reportResidence(report: Report, stays: Stay[]): void {
  if (stays.length === 0) return;
  const sorted = stays.toSorted((a, b) => a.time - b.time);
  const total = sorted.reduce((sum, { flow }) => sum + flow, 0);
  let passed = 0;
  const gone = sorted.map(({ flow }) => ((passed += flow) - flow / 2) / total);
  const timeAt = (share: number) => {
    const after = gone.findIndex((each) => each >= share);
    if (after <= 0) return sorted[after < 0 ? sorted.length - 1 : 0].time;
    const [a, b] = [sorted[after - 1].time, sorted[after].time];
    return a + ((b - a) * (share - gone[after - 1])) / (gone[after] - gone[after - 1]);
  };
  report.result(named('breakthroughTime', 'Time until 1% has left', 'time'), timeAt(SHARES[0]));
  report.result(named('medianResidenceTime', 'Median residence time', 'time'), timeAt(0.5));
  report.result(
    named('meanResidenceTime', 'Mean residence time', 'time'),
    sorted.reduce((sum, { time, flow }) => sum + time * flow, 0) / total,
  );
  const rows = SHARES.map((share) => {
    const [low, high] = [Math.max(share / 2, share - 0.03), Math.min(share + 0.03, (1 + share) / 2)];
    // In a plug flow all tracers take one time, to rounding.
    return {
      share,
      time: timeAt(share),
      density: (high - low) / Math.max(timeAt(high) - timeAt(low), 1e-6 * timeAt(share)),
    };
  });
  report.table(
    'residence-times',
    'by residence time',
    [
      { ...named('time', 'Residence time', 'time'), read: (row: (typeof rows)[number]) => row.time },
      { ...named('share', 'Share of the flow that has left', 'number'), read: (row) => row.share },
      { ...named('density', 'Density E(t)', 'rate'), read: (row) => row.density },
    ],
    rows,
  );
}
