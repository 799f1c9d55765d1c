/** Products with a matrix that is given as the rows of its lower triangle, one after another. */

/** With nothing above the diagonal. */
export function lowerProduct(lower: Float64Array, vector: Float64Array, product: Float64Array): void {
  for (let row = 0, at = 0; row < vector.length; row++) {
    let sum = 0;
    for (let column = 0; column <= row; column++) sum += lower[at++] * vector[column];
    product[row] = sum;
  }
}

/** With the triangle's mirror image above it. */
export function symmetricProduct(lower: Float64Array, vector: Float64Array, product: Float64Array): void {
  for (let row = 0, at = 0; row < vector.length; row++) {
    let sum = 0;
    for (let column = 0; column < row; column++, at++) {
      sum += lower[at] * vector[column];
      product[column] += lower[at] * vector[row];
    }
    product[row] = sum + lower[at++] * vector[row];
  }
}
