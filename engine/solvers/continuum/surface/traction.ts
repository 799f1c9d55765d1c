import { TENSOR_PLACE } from '../../../kernels/continuum/layout.ts';
import { CurveIndex } from '../../../physics/geometry/curve-index.ts';
import type { GridDevice } from '../device/blueprint.ts';
import type { Grid } from '../grid.ts';
import { rigidMotion } from '../stokes/constraints.ts';
import { positionOf, type SurfaceFits } from './fit.ts';
import { Gather } from './gather.ts';
import { STENCIL, type Surface } from './surface.ts';

/** The cells whose stress τ_ij adds to the force on a face across i, with their factors, as in `stressDivergence`. */
function divergenceTaps(grid: Grid, cell: number[], i: number, j: number): [at: number, factor: number][] {
  const tap = (alongI: number, alongJ: number, factor: number): [number, number] => {
    const [x, y, z] = cell.map(
      (index, axis) => grid.image(axis, index + (axis === i ? alongI : axis === j ? alongJ : 0))[0],
    );
    return [grid.index(x, y, z), factor];
  };
  if (i === j) return [tap(0, 0, 1), tap(-1, 0, -1)];
  return [0, -1].flatMap((alongI) => [tap(alongI, 1, 1 / 4), tap(alongI, -1, -1 / 4)]);
}

/**
 * A stress that ends at a surface has a sheet of force there, which the grid would spread over the fluid in steps. This
 * takes the sheet away and gives it to the solid. What is left is the divergence of the stress continued into the solid,
 * on the share of each face that is in the fluid.
 */
export class Traction {
  /** What has been added to the fluid in all: the force along x, y and z, and then the torque about a body's centre. */
  readonly total = new Float64Array(6);
  /** The same for each hole of a device: along x and y, and about z. */
  readonly holes?: Float64Array;
  /** For the faces across x and y: the place of their hole in that, or −1, and the torque of a unit force. */
  private readonly owners: { first: number; arm: number }[][] = [];
  private readonly continuation: Gather;
  /** For the faces across each axis i, a matrix on each τ_ij. */
  private readonly forces: Gather[][];
  /** For the same faces, the torque of a unit force about each axis. */
  private readonly arms: Float64Array[][];

  constructor(fits: SurfaceFits, { cells, fluidCells }: Surface, centre?: number[], drawn?: GridDevice) {
    const { grid } = fits;
    const slots = new Map(Array.from(cells, (at, slot) => [at, slot]));
    const slotOf = (at: number): number => {
      const slot = slots.get(at);
      if (slot === undefined) throw new Error('The solid is too irregular for its cells. Use a finer grid.spacing.');
      return slot;
    };
    this.continuation = new Gather(
      fits.sitesBetween(-0.5 - STENCIL, 0).map(({ at, cell }) => {
        const { sources, weights } = fits.linear(positionOf(cell));
        return { target: slotOf(at), sources: sources.map(slotOf), weights };
      }),
    );
    const faces = grid.axes.map((axis) => fits.sitesBetween(-STENCIL, STENCIL, axis));
    this.forces = grid.axes.map((i) =>
      grid.axes.map((j) => {
        const rows = faces[i].map(({ at, cell, distance }) => {
          const [taps, share] = [divergenceTaps(grid, cell, i, j), Math.min(1, Math.max(0, 0.5 + distance))];
          const sources = taps.map(([source]) => slotOf(source));
          const weights = taps.map(([, factor], n) => factor * (share - (sources[n] < fluidCells ? 1 : 0)));
          return { target: at, sources, weights };
        });
        return new Gather(rows);
      }),
    );
    if (drawn && drawn.device.holes.length > 0) {
      const [index, { holes }] = [new CurveIndex(drawn.curves), drawn.device];
      this.holes = new Float64Array(3 * holes.length);
      this.owners = [0, 1].map((axis) =>
        faces[axis].map(({ cell }) => {
          const position = positionOf(cell, axis);
          const { hole } = drawn.curves[index.nearest(position[0], position[1]).index];
          if (hole === undefined) return { first: -1, arm: 0 };
          return {
            first: 3 * hole,
            arm: rigidMotion(
              5,
              holes[hole].centre.map((part, along) => part + drawn.shift[along]),
              position,
              axis,
            ),
          };
        }),
      );
    }
    this.arms = grid.axes.map((axis) =>
      [3, 4, 5].flatMap((motion) =>
        centre ? Float64Array.from(faces[axis], ({ cell }) => rigidMotion(motion, centre, positionOf(cell), axis)) : [],
      ),
    );
  }

  /** `stress` is at the surface's cells. Its values in the solid are overwritten. */
  add(stress: Float64Array[], force: Float64Array[]): void {
    const { total, holes } = this;
    for (const component of stress) this.continuation.fill(component);
    for (let i = 0; i < force.length; i++) {
      const [gathers, arms, field] = [this.forces[i], this.arms[i], force[i]];
      const { targets } = gathers[0];
      for (let n = 0; n < targets.length; n++) {
        let sum = 0;
        for (let j = 0; j < force.length; j++) sum += gathers[j].row(n, stress[TENSOR_PLACE[i][j]]);
        field[targets[n]] += sum;
        total[i] += sum;
        const owner = this.owners.at(i)?.[n];
        if (holes && owner && owner.first >= 0) {
          holes[owner.first + i] += sum;
          holes[owner.first + 2] += sum * owner.arm;
        }
        for (let about = 0; about < arms.length; about++) total[3 + about] += sum * arms[about][n];
      }
    }
  }
}
