/** What the grid's fields say of the ends of its box. */
import { rounded } from '../../../study/problem.ts';
import type { Report } from '../../../study/report.ts';
import type { Incline } from '../geometry/domain.ts';
import type { Outline } from '../plan/outline.ts';
import { judgeOutlet, judgeWake, judgeWaves, type Outlet } from '../results/domain.ts';
import type { Station } from '../results/stations.ts';
import { beadStateOf, flowRateOf } from './readings.ts';
import type { Snapshot } from './snapshot.ts';
import { crossFlow } from './symmetry.ts';

/** Over the square of the cells in a half-width: four times the steady flow that uneven markers stir across a channel. */
const STEADY_STIRRING = 1.5;

function outletOf(snapshot: Snapshot, { slit }: Outline): Outlet {
  const { cells, outletAxis: axis = 0, length, planar } = snapshot.flow.setup.domain;
  const view = snapshot.levels()[snapshot.flow.levels.length - 1];
  const [{ grid, spacing }, stress] = [view.level, view.stress()];
  const halfWidth = axis === 1 ? length : cells[1] / 2;
  const typicalSpeed = snapshot.flow.setup.domain.speed * (slit ? length / halfWidth : 1);
  return {
    length: cells[axis],
    room: cells[axis] / 2 - (slit ? slit.depth / 2 : length),
    halfWidth,
    typicalSpeed,
    meanSpeed: planar ? typicalSpeed : undefined,
    tensionAt(back, across) {
      const place = cells.map((count, along) => (along === axis ? count - back : count / 2 + (along < 2 ? across : 0)));
      const point = place.map((part) => part / spacing);
      return grid.interpolate(stress[axis], point) - grid.interpolate(stress[1 - axis], point);
    },
  };
}

/** The largest speed across the centreline of an inclined channel, which is the diagonal of its box. */
function crossFlowAlong({ heading: [cosine, sine] }: Incline, { flow }: Snapshot): number {
  const [{ grid, velocity }] = flow.levels;
  const [nx, ny, nz] = grid.cells;
  let largest = 0;
  for (let x = 0.5; x < nx; x++) {
    const [u, v] = [0, 1].map(
      (axis) => grid.interpolate(velocity[axis], [x, (x * ny) / nx, nz / 2], axis) - flow.solver.bodyVelocity[axis],
    );
    largest = Math.max(largest, Math.abs(cosine * v - sine * u));
  }
  return largest;
}

function judgeChannel(report: Report, snapshot: Snapshot, target: number): void {
  const { incline, cells, length } = snapshot.flow.setup.domain;
  const speed = Math.abs(flowRateOf(snapshot.flow)) / (2 * length * cells[2]);
  if (!incline) return judgeWaves(report, crossFlow.read(snapshot) / speed, cells[0], target);
  const share = crossFlowAlong(incline, snapshot) / speed;
  if (!(share > Math.max(target / 2, STEADY_STIRRING / length ** 2))) return;
  report.warn(
    'grid.spacing',
    `lets the immersed walls stir up waves, which cross the channel at ${rounded(100 * share, 2)}% of the mean speed. Use ${report.scale.text('length', 0.5, 2)} or less, or a steeper geometry.angleDegrees; or, in a planar flow, the mesh.`,
  );
}

export function judgeDomain(report: Report, snapshot: Snapshot, outline: Outline, line: Station[], target: number) {
  const { domain, stepping } = snapshot.flow.setup;
  const { fluid, density } = stepping;
  if (fluid.laws.length === 0 && density === 0) return;
  if (domain.body) {
    const bead = { ...beadStateOf(snapshot.flow), side: domain.cells[0], radius: domain.body.radius, density };
    if (domain.body.drive.angularFrequency === 0 && bead.time <= domain.body.drive.releaseAt)
      judgeWake(report, fluid, bead, line, target);
  } else if (domain.pressureGradient !== 0) judgeChannel(report, snapshot, target);
  else if (domain.solid) judgeOutlet(report, fluid, outletOf(snapshot, outline), target);
}
