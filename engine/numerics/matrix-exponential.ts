const TERMS = 12;

const product = (a: number[], b: number[]): number[] =>
  a.map((_, n) => {
    const row = n - (n % 3);
    return a[row] * b[n % 3] + a[row + 1] * b[3 + (n % 3)] + a[row + 2] * b[6 + (n % 3)];
  });

/** exp(A) of a 3 × 3 matrix by rows: Taylor's series of a small enough power of a half of it, squared back up. */
export function matrixExponential(matrix: number[]): number[] {
  const halvings = Math.max(0, Math.ceil(Math.log2(4 * Math.hypot(...matrix))));
  const small = matrix.map((entry) => entry / 2 ** halvings);
  let sum = [1, 0, 0, 0, 1, 0, 0, 0, 1];
  for (let term = TERMS; term > 0; term--)
    sum = product(small, sum).map((entry, n) => entry / term + Number(n % 4 === 0));
  for (let n = 0; n < halvings; n++) sum = product(sum, sum);
  return sum;
}
