import { largestMagnitude } from '../../numerics/vectors.ts';
import type { Flow } from '../flow.ts';
import type { Patch, Solid } from '../markers/solid.ts';
import { rigidMotion } from '../stokes/constraints.ts';
import { Gauges, markerGauge } from '../stokes/gauges.ts';
import { flowRateOf } from './readings.ts';
import { named, type Report } from './report.ts';

/** In cells: closer than markers ever are, so that most probes fall between them. */
const PROBE_SPACING = 0.9;
const MOST_LEAKAGE = 0.02;
const MOST_TETHER_STRETCH = 0.25;

/** How well the markers stand for a solid, judged on their surface but between them. */
export class SurfaceProbes {
  private readonly flow: Flow;
  private readonly patches: Patch[];
  private readonly gauges: Gauges;

  constructor(flow: Flow, solid: Solid) {
    const { grid, setup } = flow;
    const { delta, inset } = setup.markers;
    this.flow = flow;
    this.patches = solid.surface(inset, PROBE_SPACING);
    const probes = this.patches.flatMap(({ position }) =>
      grid.axes.map((axis) => markerGauge(grid, delta, position, axis)),
    );
    this.gauges = new Gauges(grid, probes);
  }

  /** The fluid's velocity relative to the solid, at each probe. */
  private slips(): number[][] {
    const { grid, velocity, solver, setup } = this.flow;
    const centre = setup.domain.body?.centre ?? [0, 0, 0];
    const values = new Float64Array(this.gauges.list.length);
    this.gauges.read(velocity, values);
    return this.patches.map(({ position }, n) =>
      grid.axes.map((axis) =>
        solver.bodyVelocity.reduce(
          (rest, speed, motion) => rest - speed * rigidMotion(motion, centre, position, axis),
          values[n * grid.axes.length + axis],
        ),
      ),
    );
  }

  report(report: Report): void {
    const { setup, solver, constraints } = this.flow;
    const { body } = setup.domain;
    const speed = Math.max(setup.domain.speed, Math.abs(solver.bodyVelocity[0]));
    const throughput = body ? Math.PI * body.radius ** 2 * speed : flowRateOf(this.flow);
    let [area, squares, crossing] = [0, 0, 0];
    for (const [n, slip] of this.slips().entries()) {
      const patch = this.patches[n];
      area += patch.area;
      squares += patch.area * Math.hypot(...slip) ** 2;
      crossing += patch.area * Math.abs(slip.reduce((sum, part, axis) => sum + part * patch.normal[axis], 0));
    }
    // What enters a solid also leaves it, and is counted once.
    const leakage = crossing / 2 / throughput;
    report.result(named('slip', 'Relative slip between markers', 'number'), Math.sqrt(squares / area) / speed);
    report.result(named('leakage', 'Share of the flow that crosses the solid', 'number'), leakage);
    if (leakage > MOST_LEAKAGE) {
      report.analysis.warnings.push(
        `method.markerSpacing: ${(100 * leakage).toFixed(1)}% of the flow crosses the solid. Use closer markers, a wider method.kernel or a finer grid.`,
      );
    }
    if (constraints.stiffness === Infinity) return;

    const stretch = largestMagnitude(solver.forces.subarray(0, constraints.markerGauges)) / constraints.stiffness;
    report.result(named('tetherStretch', 'Largest stretch of a tether', 'length'), stretch);
    if (stretch > MOST_TETHER_STRETCH) {
      report.analysis.warnings.push(
        `method.tetherStiffness: the markers yield by ${stretch.toPrecision(2)} cells, but the solid keeps its shape on the grid. Use stiffer tethers.`,
      );
    }
  }
}
