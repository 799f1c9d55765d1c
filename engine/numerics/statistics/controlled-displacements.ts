/**
 * Mean-square displacements with a control variate. A point X that is driven by the known random displacements W has
 *
 *     MSD(t) = ⟨(X_t − X_0)² − β M⟩,    M = 2 Σ (X_k − X_0) ΔW_k,
 *
 * for any β, since each ΔW_k has no mean whatever came before it. By Itô's formula M is the noise of the square where X
 * is W. Where forces hold X back, β = ⟨ΔX ΔW⟩/⟨ΔW²⟩ leaves a share of about 1 − β of the variance.
 */
import { Displacements } from './displacements.ts';

/** After the plain sums of a lag, each axis has M, ΔX ΔW and ΔW². */
const [PLAIN, OWN] = [6, 3];

export class ControlledDisplacements extends Displacements {
  /** The recorded positions; then X, W, and for each axis the sum of 2 X ΔW over the points and the steps so far. */
  private readonly path: Float64Array;
  private readonly recorded: Float64Array;

  constructor(points: number, interval: number, from: number, to: number) {
    super(3 * points + 1, interval, from, to, PLAIN + 3 * OWN);
    this.path = new Float64Array(9 * points + 3);
    this.recorded = this.path.subarray(0, 3 * points);
  }

  override state(): Record<string, Float64Array> {
    return { ...super.state(), centrePath: this.path };
  }

  /** After each step, and before it is recorded: the step's ΔW, and X where it owes nothing to the noise of later steps. */
  follow(places: Float64Array, kicks: Float64Array): void {
    const [{ path }, size] = [this, places.length];
    for (let at = 0; at < size; at++) {
      path[3 * size + (at % 3)] += 2 * path[size + at] * kicks[at];
      path[size + at] = places[at];
      path[2 * size + at] += kicks[at];
    }
  }

  override record(step: number, positions: Float64Array): void {
    this.recorded.set(positions);
    super.record(step, this.path);
  }

  protected override compare(step: number, rung: number, path: Float64Array, earlier: number): void {
    const { history, recorded, sums } = this;
    const size = recorded.length;
    super.compare(step, rung, recorded, earlier);
    for (let axis = 0; axis < 3; axis++) {
      let control = path[3 * size + axis] - history[earlier + 3 * size + axis];
      let shared = 0;
      let squares = 0;
      for (let at = size + axis; at < 2 * size; at += 3) {
        const kick = path[size + at] - history[earlier + size + at];
        control -= 2 * history[earlier + at] * kick;
        shared += (path[at] - history[earlier + at]) * kick;
        squares += kick * kick;
      }
      const entry = this.entries * rung + PLAIN + OWN * axis;
      sums.add(step, entry, control, size / 3);
      sums.add(step, entry + 1, shared, size / 3);
      sums.add(step, entry + 2, squares, size / 3);
    }
  }

  protected override controls(rung: number, axis: number, factor: number): [entry: number, factor: number][] {
    const entry = this.entries * rung + PLAIN + OWN * axis;
    const [shared, squares] = [this.sums.mean(entry + 1), this.sums.mean(entry + 2)];
    return shared && squares ? [[entry, (-factor * shared.value) / squares.value]] : [];
  }
}
