/** Tables of a flow along lines. */
import { largestMagnitude } from '../../numerics/vectors.ts';
import { named, type Reading, type Report } from './report.ts';
import type { Snapshot } from './snapshot.ts';

interface Station {
  /** From the middle of the box. */
  distance: number;
  /** In the direction of the main flow. */
  velocity: number;
  pressure: number;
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

/** The centreline runs in along x to the middle of the box, and out along the outlet's axis. It skips solids. */
export function reportProfiles(snapshot: Snapshot, report: Report): void {
  const { grid, velocity, solver, setup } = snapshot.flow;
  const { solid, outletAxis = 0, pressureGradient } = setup.domain;
  const [pressure, stress] = [snapshot.pressure(), snapshot.stress()];
  const station = (axis: number, distance: number, flowAxis: number): Station[] => {
    const point = grid.cells.map((count, each) => count / 2 + (each === axis ? distance : 0));
    if (solid && solid.depth(point[0], point[1], point[2]) > 0) return [];
    const tensor = stress.map((field) => grid.interpolate(field, point));
    return [
      {
        distance,
        velocity: grid.interpolate(velocity[flowAxis], point, flowAxis) - solver.bodyVelocity[flowAxis],
        pressure: grid.interpolate(pressure, point) + pressureGradient * (grid.cells[0] - point[0]),
        stress: tensor,
        psd: snapshot.psd(tensor),
      },
    ];
  };
  const centresAlong = (axis: number) =>
    Array.from({ length: grid.cells[axis] }, (_, n) => n + 0.5 - grid.cells[axis] / 2);

  if (pressureGradient !== 0) {
    const rows = centresAlong(1).flatMap((distance) => station(1, distance, 0));
    report.table('profile', 'across the channel', [...COLUMNS.filter(({ name }) => name !== 'pressure'), SHEAR], rows);
    return;
  }
  const rows = centresAlong(0).flatMap((distance) => {
    const axis = distance > 0 ? outletAxis : 0;
    return station(axis, distance, axis);
  });
  report.table('centreline', 'along the centreline', COLUMNS, rows);
  const [speed, psd] = [rows.map((row) => row.velocity), rows.map((row) => row.psd)].map(largestMagnitude);
  report.result(named('peakCentrelineVelocity', 'Peak velocity on the centreline', 'speed'), speed);
  report.result(named('peakCentrelinePsd', 'Peak PSD on the centreline', 'stress'), psd);
}
