import { largestMagnitude } from '../../../numerics/vectors.ts';
import type { Patch, Immersible } from '../../../physics/geometry/shape.ts';
import { sphere } from '../../../physics/geometry/shapes/sphere.ts';
import { named } from '../../../study/readings.ts';
import type { Report } from '../../../study/report.ts';
import type { Flow } from '../flow.ts';
import { finestSetup } from '../refinement/local.ts';
import { PARTNER } from '../stokes/constraint-solver.ts';
import { stencilsAt, rigidMotion } from '../stokes/constraints.ts';
import { VelocityStencils } from '../stokes/velocity-stencils.ts';
import { flowRateOf } from './readings.ts';

/** In cells: closer than markers ever are, so that most probes fall between them. */
const PROBE_SPACING = 0.9;
const MOST_LEAKAGE = 0.02;
const MOST_TETHER_STRETCH = 0.25;

/** How well the markers stand for a solid, judged on their surface but between them. */
export class SurfaceProbes {
  private readonly flow: Flow;
  private readonly centre: number[];
  private readonly patches: Patch[];
  private readonly stencils: VelocityStencils;

  /** Of two beads, the first stands for both. */
  constructor(flow: Flow, whole: Immersible) {
    const [{ grid }] = flow.levels;
    const { domain, markers } = finestSetup(flow.setup);
    const solid = domain.body
      ? sphere({ center: domain.body.centre, radius: domain.body.radius })
      : (domain.solid ?? whole);
    this.flow = flow;
    this.centre = domain.body?.centre ?? [0, 0, 0];
    this.patches = solid.patches(markers.inset, PROBE_SPACING);
    this.stencils = new VelocityStencils(
      grid,
      this.patches.flatMap(({ position }) => stencilsAt(grid, markers, solid, position)),
    );
  }

  /** The fluid's velocity relative to the solid, at each probe. */
  private slips(): number[][] {
    const {
      centre,
      flow: {
        levels: [{ grid, velocity }],
        solver,
      },
    } = this;
    const values = new Float64Array(this.stencils.list.length);
    this.stencils.read(velocity, values);
    return this.patches.map(({ position }, n) =>
      grid.axes.map((axis) =>
        solver.bodyVelocity
          .subarray(0, PARTNER)
          .reduce(
            (rest, speed, motion) => rest - speed * rigidMotion(motion, centre, position, axis),
            values[n * grid.axes.length + axis],
          ),
      ),
    );
  }

  report(report: Report): void {
    const { setup, solver, constraints } = this.flow;
    const { body, drawn } = setup.domain;
    if (this.patches.length === 0) return;
    const speed = Math.max(setup.domain.speed, Math.abs(solver.bodyVelocity[0]));
    const ofDevice =
      drawn && setup.domain.cells[2] * Math.max(speed * drawn.throat.width, ...drawn.throat.flows.map(Math.abs));
    const throughput = body ? Math.PI * body.radius ** 2 * speed : (ofDevice ?? flowRateOf(this.flow));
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
      report.warn(
        'method.markerSpacing',
        `${(100 * leakage).toFixed(1)}% of the flow crosses the solid. Use closer markers, a wider method.kernel or a finer grid.`,
      );
    }
    if (constraints.stiffness === Infinity) return;

    const stretch = largestMagnitude(solver.forces.subarray(0, constraints.markerStencils)) / constraints.stiffness;
    report.result(named('tetherStretch', 'Largest stretch of a tether', 'length'), stretch);
    if (stretch > MOST_TETHER_STRETCH) {
      report.warn(
        'method.tetherStiffness',
        `the markers yield by ${stretch.toPrecision(2)} cells, but the solid keeps its shape on the grid. Use stiffer tethers.`,
      );
    }
  }
}
