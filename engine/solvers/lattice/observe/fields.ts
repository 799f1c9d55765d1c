/** The fields of a frame, derived a plane at a time from the fluid's running means. */
import { wrap } from '../../../kernels/lattice/state.ts';
import { principalDifference } from '../../../numerics/principal-stress.ts';
import { scaled, vectorOf } from '../../../physics/geometry/shape.ts';
import type { ImageSource } from '../../../study/contract.ts';
import type { FieldDescription, Vector } from '../../../study/run-record.ts';
import type { Scale } from '../../../study/scale.ts';
import type { Dimension } from '../../../study/unit-labels.ts';
import type { Fluid } from '../fluid.ts';
import type { Geometry } from '../geometry.ts';
import type { LatticeSetup } from '../setup.ts';

/** A cursor on one cell. */
class Cell {
  readonly position = [0, 0, 0];
  /** Of the picture's point. Along an axis of one cell, all its points have that cell's values. */
  private readonly place = [0, 0, 0];
  at = 0;
  private readonly fluid: Fluid;
  private readonly setup: LatticeSetup['fluid'];
  private readonly strides: number[];
  private readonly wallSpeed: number;

  constructor(fluid: Fluid, setup: LatticeSetup['fluid']) {
    this.fluid = fluid;
    this.setup = setup;
    this.strides = [1, fluid.state.pitch, fluid.state.pitch * fluid.state.size[1]];
    this.wallSpeed = setup.geometry.wallSpeed;
  }

  /** To the point `index` along an axis, among points that are `spacing` cells apart. */
  move(axis: number, index: number, spacing: number): void {
    const { position, strides } = this;
    this.place[axis] = (index + 0.5) * spacing;
    position[axis] = Math.min(index, this.fluid.state.size[axis] - 1);
    this.at = position[0] + position[1] * strides[1] + position[2] * strides[2];
  }

  isSolid(at = this.at): boolean {
    const { solid } = this.fluid.state;
    return solid.length > 0 && solid[at] === 1;
  }

  /** About its mean, and with the mean gradient that the body force stands for. */
  pressure(): number {
    const { bodyForce, geometry } = this.setup;
    let pressure = this.fluid.means[0][this.at];
    for (let axis = 0; axis < 3; axis++) pressure -= bodyForce[axis] * (this.place[axis] - geometry.size[axis] / 2);
    return pressure;
  }

  velocity(component: number, at = this.at): number {
    return this.fluid.means[1 + component][at];
  }

  /** In the order xx, yy, zz, xy, yz, xz. */
  stress(component: number): number {
    const { means } = this.fluid;
    return component === 2
      ? -means[4][this.at] - means[5][this.at]
      : means[component < 2 ? 4 + component : 3 + component][this.at];
  }

  /** The fluid cell that is `side` cells along an axis, or −1 where it is solid or beyond a wall. */
  private neighbour(axis: number, side: number): number {
    const { cells: size, periodic } = this.setup.geometry;
    const next = wrap(this.position[axis] + side, size[axis]);
    const at = this.at + (next - this.position[axis]) * this.strides[axis];
    return (!periodic[axis] && next !== this.position[axis] + side) || this.isSolid(at) ? -1 : at;
  }

  private surfaceVelocity(component: number, axis: number, side: number): number {
    const atWall = this.position[1] === (side > 0 ? this.setup.geometry.cells[1] - 1 : 0);
    return component === 0 && axis === 1 && atWall ? side * this.wallSpeed : 0;
  }

  /**
   * ∂u/∂x from the parabola through this cell and its two neighbours. A surface is a neighbour half a cell away, but
   * where surfaces lie anywhere, the next cell but one on the other side takes its place.
   */
  private slope(component: number, axis: number): number {
    const low = this.neighbour(axis, -1);
    const high = this.neighbour(axis, 1);
    const here = this.velocity(component);
    if (low < 0 !== high < 0 && this.fluid.state.walls.corrections.length > 0) {
      const side = low < 0 ? 1 : -1;
      const further = this.neighbour(axis, 2 * side);
      const next = this.velocity(component, Math.max(low, high));
      if (further >= 0) return side * (2 * next - 1.5 * here - this.velocity(component, further) / 2);
    }
    const below = low < 0 ? 0.5 : 1;
    const above = high < 0 ? 0.5 : 1;
    const fall = here - (low < 0 ? this.surfaceVelocity(component, axis, -1) : this.velocity(component, low));
    const rise = (high < 0 ? this.surfaceVelocity(component, axis, 1) : this.velocity(component, high)) - here;
    return ((rise * below) / above + (fall * above) / below) / (below + above);
  }

  vorticity(component: number): number {
    const next = (component + 1) % 3;
    const last = (component + 2) % 3;
    return this.slope(last, next) - this.slope(next, last);
  }
}

interface Field extends Omit<FieldDescription, 'unit'> {
  dimension: Dimension;
  valueAt(cell: Cell, component: number): number;
}

const [scalar, vector, tensor] = [[''], ['x', 'y', 'z'], ['xx', 'yy', 'zz', 'xy', 'yz', 'xz']];

const fields: Field[] = [
  {
    name: 'velocity',
    label: 'Velocity',
    dimension: 'speed',
    components: vector,
    signed: true,
    valueAt: (cell, n) => cell.velocity(n),
  },
  {
    name: 'pressure',
    label: 'Pressure',
    dimension: 'stress',
    components: scalar,
    signed: true,
    valueAt: (cell) => cell.pressure(),
  },
  {
    name: 'vorticity',
    label: 'Vorticity',
    dimension: 'rate',
    components: vector,
    signed: true,
    valueAt: (cell, n) => cell.vorticity(n),
  },
  {
    name: 'viscousStress',
    label: 'Viscous stress',
    dimension: 'stress',
    components: tensor,
    signed: true,
    valueAt: (cell, n) => cell.stress(n),
  },
  {
    name: 'psd',
    label: 'Principal stress difference',
    dimension: 'stress',
    components: scalar,
    signed: false,
    valueAt: (cell) =>
      principalDifference(
        cell.stress(0),
        cell.stress(1),
        cell.stress(2),
        cell.stress(3),
        cell.stress(4),
        cell.stress(5),
      ),
  },
];

export const FRAME_BYTES_PER_CELL = 1 + 4 * fields.reduce((sum, field) => sum + field.components.length, 0);

export const describeFields = (scale: Scale): FieldDescription[] =>
  fields.map(({ name, label, dimension, components, signed }) => ({
    name,
    label,
    unit: scale.unit(dimension),
    components,
    signed,
  }));

/** An axis of one cell is drawn with as many points as cubic cells would give it, while the picture stays this small. */
const MOST_REPEATED_POINTS = 2 ** 16;

export function pointsOf({ size, cells }: Geometry): Vector {
  const repeated = cells.filter((count) => count === 1).length;
  const most = Math.floor((MOST_REPEATED_POINTS / (cells[0] * cells[1] * cells[2])) ** (1 / repeated));
  return vectorOf((axis) => (cells[axis] > 1 ? cells[axis] : Math.max(2, Math.min(most, Math.round(size[axis])))));
}

export function imageOf(fluid: Fluid, setup: Pick<LatticeSetup, 'fluid' | 'scale'>): ImageSource {
  const { geometry } = setup.fluid;
  const size = pointsOf(geometry);
  const apart = vectorOf((axis) => (geometry.cells[axis] > 1 ? 1 : geometry.size[axis] / size[axis]));
  const spacing = scaled(apart, setup.scale.toStudy('length', 1));
  const cell = new Cell(fluid, setup.fluid);
  const planeOf =
    (components: number, valueAt: (component: number) => number) => (z: number, plane: Float32Array | Uint8Array) => {
      cell.move(2, z, apart[2]);
      for (let y = 0, to = 0; y < size[1]; y++) {
        cell.move(1, y, apart[1]);
        for (let x = 0; x < size[0]; x++) {
          cell.move(0, x, apart[0]);
          for (let component = 0; component < components; component++) plane[to++] = valueAt(component);
        }
      }
    };
  return {
    dimensions: size,
    origin: scaled(spacing, 0.5),
    spacing,
    fields: fields.map((field) => {
      const components = field.components.length;
      const unit = setup.scale.toStudy(field.dimension, 1);
      return {
        name: field.name,
        components,
        fillPlane: planeOf(components, (n) => (cell.isSolid() ? 0 : unit * field.valueAt(cell, n))),
      };
    }),
    fillSolidPlane: fluid.state.solid.length > 0 ? planeOf(1, () => Number(cell.isSolid())) : undefined,
  };
}
