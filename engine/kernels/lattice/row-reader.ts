import { DIRECTIONS } from './d3q19.ts';
import { toModes } from './modes.ts';
import { type FluidState, rowStart } from './state.ts';

/** Reads the cells of one row: their modes, the force on them, and their velocity with half that force. */
export class RowReader {
  readonly starts = new Int32Array(DIRECTIONS);
  readonly modes = new Float64Array(DIRECTIONS);
  readonly force = new Float64Array(3);
  readonly velocity = new Float64Array(3);
  private readonly populations = new Float64Array(DIRECTIONS);
  private readonly fluid: FluidState;
  row = 0;

  constructor(fluid: FluidState) {
    this.fluid = fluid;
  }

  moveTo(y: number, z: number, step: number): void {
    this.row = y + this.fluid.size[1] * z;
    for (let i = 0; i < DIRECTIONS; i++) this.starts[i] = rowStart(this.fluid, i, y, z, step);
  }

  read(x: number): void {
    const { fluid, modes, force, velocity } = this;
    for (let i = 0; i < DIRECTIONS; i++) this.populations[i] = fluid.populations[i][this.starts[i] + x];
    toModes(this.populations, modes);
    const forced = fluid.forcedRows[this.row] === 1;
    for (let axis = 0; axis < 3; axis++) {
      force[axis] = fluid.bodyForce[axis] + (forced ? fluid.force[axis][this.row * fluid.pitch + x] : 0);
      velocity[axis] = (modes[1 + axis] + force[axis] / 2) / (1 + modes[0]);
    }
  }
}

/** The six stress modes (4 to 9) of the symmetric tensor (ab + ba)/2. */
export function stressModesOf(a: Float64Array, b: Float64Array, modes: Float64Array): void {
  const trace = a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
  modes[4] = trace;
  modes[5] = 3 * a[0] * b[0] - trace;
  modes[6] = a[1] * b[1] - a[2] * b[2];
  modes[7] = (a[0] * b[1] + a[1] * b[0]) / 2;
  modes[8] = (a[1] * b[2] + a[2] * b[1]) / 2;
  modes[9] = (a[0] * b[2] + a[2] * b[0]) / 2;
}
