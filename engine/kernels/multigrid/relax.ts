/** A = shift + reaction − ∇², on values that lie without gaps or ghosts, x fastest. */
export interface Laplacian {
  /** The points along each of three axes. */
  extents: Int32Array;
  /** Along each axis, one over the spacing squared. */
  couplings: Float64Array;
  /** For the low and the high end of each axis in turn: the point that stands for the one beyond, and its sign. */
  images: Int32Array;
  shift: number;
  /** At each point, or empty. */
  reaction: Float64Array;
}

const diagonalAt = ({ couplings, shift, reaction }: Laplacian, at: number): number =>
  shift + 2 * (couplings[0] + couplings[1] + couplings[2]) + (reaction.length > 0 ? reaction[at] : 0);

/** to = given − A from. An empty `given` or `from` is zero. `to` must be another array than either. */
export function findResidual(operator: Laplacian, from: Float64Array, given: Float64Array, to: Float64Array): void {
  const { extents, couplings, images } = operator;
  if (given.length > 0) to.set(given);
  else to.fill(0);
  for (let at = 0; at < from.length; at++) to[at] -= diagonalAt(operator, at) * from[at];
  for (let axis = 0, stride = 1; axis < 3; stride *= extents[axis++]) {
    const [last, coupling] = [extents[axis] - 1, couplings[axis]];
    const [low, lowSign, high, highSign] = images.subarray(4 * axis);
    for (let start = 0; start < from.length; start += stride * (last + 1)) {
      for (let n = 0; n <= last; n++) {
        for (let line = start, at = start + n * stride; line < start + stride; line++, at++) {
          const behind = n > 0 ? from[at - stride] : lowSign * from[line + low * stride];
          const ahead = n < last ? from[at + stride] : highSign * from[line + high * stride];
          to[at] += coupling * (behind + ahead);
        }
      }
    }
  }
}

/** A sweep of Jacobi's method: to = from + weight (given − A from) / diagonal. */
export function relax(operator: Laplacian, from: Float64Array, given: Float64Array, to: Float64Array, weight: number) {
  findResidual(operator, from, given, to);
  for (let at = 0; at < to.length; at++)
    to[at] = (from.length > 0 ? from[at] : 0) + (weight * to[at]) / diagonalAt(operator, at);
}
