/** The largest less the smallest eigenvalue of a symmetric tensor, from the invariants of its deviator. */
export function principalDifference(xx: number, yy: number, zz: number, xy: number, yz: number, xz: number): number {
  const mean = (xx + yy + zz) / 3;
  const a = xx - mean;
  const b = yy - mean;
  const c = zz - mean;
  const second = (a * a + b * b + c * c) / 2 + xy * xy + yz * yz + xz * xz;
  const cubed = (second / 3) ** 1.5;
  if (cubed === 0) return 2 * Math.sqrt(second);
  const determinant = a * b * c + 2 * xy * yz * xz - a * yz * yz - b * xz * xz - c * xy * xy;
  // The cosine can leave [−1, 1] by a rounding error when two eigenvalues are equal.
  const lodeAngle = Math.asin(Math.max(-1, Math.min(1, determinant / (2 * cubed)))) / 3;
  return 2 * Math.sqrt(second) * Math.cos(lodeAngle);
}
