import { wrap } from './state.ts';

/** The weight of a cell whose centre is `distance` from a bead, along one axis. */
export const interpolations = {
  trilinear: (distance: number): number => Math.max(0, 1 - Math.abs(distance)),
  /** Roma, Peskin and Berger (1999). */
  'three-point': (distance: number): number => {
    const r = Math.abs(distance);
    if (r <= 0.5) return (1 + Math.sqrt(1 - 3 * r * r)) / 3;
    return r < 1.5 ? (5 - 3 * r - Math.sqrt(1 - 3 * (1 - r) ** 2)) / 6 : 0;
  },
};
export type Interpolation = keyof typeof interpolations;

/** The three cells nearest to a bead along one axis, and their weights. */
export class AxisStencil {
  readonly cells = new Int32Array(3);
  readonly weights = new Float64Array(3);
  /** The weight of the high wall's velocity, less that of the low wall's. */
  wallWeight = 0;

  /** A cell beyond a wall stands for 2 u_wall − u of its mirror image, which puts no-slip exactly on the wall. */
  place(position: number, length: number, walled: boolean, threePoint: boolean): void {
    const weightAt = threePoint ? interpolations['three-point'] : interpolations.trilinear;
    const nearest = Math.floor(position);
    for (let n = 0; n < 3; n++) {
      this.cells[n] = wrap(nearest + n - 1, length);
      this.weights[n] = weightAt(nearest + n - 0.5 - position);
    }
    this.wallWeight = 0;
    if (walled && nearest === 0) this.mirror(0);
    if (walled && nearest === length - 1) this.mirror(2);
  }

  private mirror(n: number): void {
    this.wallWeight += 2 * (n - 1) * this.weights[n];
    this.weights[1] -= this.weights[n];
    this.weights[n] = 0;
  }
}
