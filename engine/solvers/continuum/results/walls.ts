/** The stress along the walls. */
import { largestMagnitude } from '../../../numerics/vectors.ts';
import type { Problem } from '../../../study/problem.ts';
import { named, type Reading } from '../../../study/readings.ts';
import type { Report } from '../../../study/report.ts';
import { LARGEST_STRETCH, PEAK_WALL_SHEAR_STRESS } from './names.ts';

export interface WallStation {
  /** Along the wall, from its start. */
  distance: number;
  /** From the middle of the box, or of a bead. */
  x: number;
  y: number;
  /** Of the whole fluid on the wall: positive where it pulls towards a greater `distance`. */
  shearStress: number;
  pressure: number;
  /** These two are the polymer's, or the viscous ones in a fluid without polymer. */
  stressXX: number;
  stressTangential: number;
}

export interface WallProfile {
  /** lower, upper, cylinder or bead; in a cross-slot upper-left and so on. */
  name: string;
  /** As it follows "along": "the lower wall". */
  label: string;
  /** In the order of their distances. */
  stations: WallStation[];
}

const COLUMNS: Reading<WallStation>[] = [
  { ...named('distance', 'Distance along the wall', 'length'), read: (row) => row.distance },
  { ...named('shearStress', 'Shear stress', 'stress'), read: (row) => row.shearStress },
  { ...named('pressure', 'Pressure', 'stress'), read: (row) => row.pressure },
  { ...named('stressXX', 'Normal stress τ_xx', 'stress'), read: (row) => row.stressXX },
  { ...named('stressTangential', 'Tangential normal stress', 'stress'), read: (row) => row.stressTangential },
];

/** The words for a wall of one of the usual names. */
export const wallLabel = (name: string): string =>
  name === 'cylinder' || name === 'bead' ? `the ${name}` : `the ${name.replace('-', ' ')} wall`;

/** From the other end of a wall of some length. */
export const backwards = (stations: WallStation[], length: number): WallStation[] =>
  stations.toReversed().map((row) => ({ ...row, distance: length - row.distance, shearStress: -row.shearStress }));

/** Later walls, and those with more stations, have a table and no plots. */
const MOST_PLOTTED = { walls: 8, stations: 5000 };

const SHARP: Problem = {
  path: 'geometry.cornerRadius',
  message:
    'is zero, and the stress at a sharp corner is unbounded: peakWallShearStress grows as the cells shrink. Round the corners to get a true peak.',
};

/** Writes `wall-NAME.csv` for each wall, and the peak of them all. With `sharpCorner`, one has a sharp re-entrant corner. */
export function reportWalls(report: Report, walls: WallProfile[], { sharpCorner = false } = {}, sharp = SHARP): void {
  const measured = walls.filter(({ stations }) => stations.length > 0);
  if (measured.length === 0) return;
  for (const [n, { name, label, stations }] of measured.entries()) {
    report.table(`wall-${name}`, `along ${label}`, COLUMNS, stations);
    if (n >= MOST_PLOTTED.walls || stations.length > MOST_PLOTTED.stations)
      report.analysis.plots.splice(1 - COLUMNS.length);
    const { distance, ...stresses } = report.analysis.tables[`wall-${name}.csv`];
    const [x, y] = (['x', 'y'] as const).map((key) => stations.map((row) => report.scale.toStudy('length', row[key])));
    report.analysis.tables[`wall-${name}.csv`] = { distance, x, y, ...stresses };
  }
  const shear = measured.flatMap(({ stations }) => stations.map((row) => row.shearStress));
  report.result(PEAK_WALL_SHEAR_STRESS, largestMagnitude(shear));
  if (sharpCorner) {
    const { summary } = report.analysis;
    for (const { name } of [PEAK_WALL_SHEAR_STRESS, LARGEST_STRETCH])
      if (Object.hasOwn(summary, name)) summary[name].unbounded = true;
    report.warn(sharp.path, sharp.message);
  }
}
