import { EigenvalueDecomposition, Matrix } from 'ml-matrix';

/** Nodes and weights on [−1, 1], in rising order, from the eigenvectors of the Jacobi matrix (Golub and Welsch 1969). */
export function gaussLegendre(count: number): { node: number; weight: number }[] {
  const jacobi = new Matrix(count, count);
  for (let n = 1; n < count; n++)
    jacobi.set(n, n - 1, n / Math.sqrt(4 * n * n - 1)).set(n - 1, n, jacobi.get(n, n - 1));
  const { realEigenvalues, eigenvectorMatrix } = new EigenvalueDecomposition(jacobi, { assumeSymmetric: true });
  return realEigenvalues.map((node, n) => ({ node, weight: 2 * eigenvectorMatrix.get(0, n) ** 2 }));
}
