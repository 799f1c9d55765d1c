/** Three-by-three matrices, by rows in nine numbers. Results go into the first argument, which must be none of the others. */
import { TENSOR_PLACE } from './layout.ts';

export type Tensor = Float64Array;

export const newTensor = (): Tensor => new Float64Array(9);

/** Components that a planar grid does not store are zero. */
export function readSymmetric(to: Tensor, fields: Float64Array[], at: number): void {
  for (let i = 0; i < 3; i++) {
    for (let j = 0; j < 3; j++) to[3 * i + j] = TENSOR_PLACE[i][j] < fields.length ? fields[TENSOR_PLACE[i][j]][at] : 0;
  }
}

export function multiply(to: Tensor, a: Tensor, b: Tensor): void {
  for (let i = 0; i < 9; i += 3) {
    for (let j = 0; j < 3; j++) to[i + j] = a[i] * b[j] + a[i + 1] * b[3 + j] + a[i + 2] * b[6 + j];
  }
}

export const traceOf = (a: Tensor): number => a[0] + a[4] + a[8];

export function squaredNorm(a: Tensor): number {
  let sum = 0;
  for (let n = 0; n < 9; n++) sum += a[n] * a[n];
  return sum;
}

/** Inverts a symmetric matrix, and returns its determinant. */
export function invertSymmetric(to: Tensor, a: Tensor): number {
  to[0] = a[4] * a[8] - a[5] * a[5];
  to[4] = a[0] * a[8] - a[2] * a[2];
  to[8] = a[0] * a[4] - a[1] * a[1];
  to[1] = to[3] = a[2] * a[5] - a[1] * a[8];
  to[5] = to[7] = a[1] * a[2] - a[0] * a[5];
  to[2] = to[6] = a[1] * a[5] - a[2] * a[4];
  const determinant = a[0] * to[0] + a[1] * to[1] + a[2] * to[2];
  for (let n = 0; n < 9; n++) to[n] /= determinant;
  return determinant;
}
