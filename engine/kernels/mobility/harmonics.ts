/**
 * Real solid harmonics S in Schmidt's normalisation, for which 1/|x − y| = Σ S(y) S(x) / |x|²ⁿ⁺¹ and a rotation mixes
 * those of one degree n by an orthogonal matrix. An order m ≥ 0 goes with cos mφ, and −m with sin mφ.
 */

export const HIGHEST_DEGREE = 20;

export const termOf = (degree: number, order: number): number => degree * degree + degree + order;

/** Up to and including a degree. */
export const termCount = (degree: number): number => (degree + 1) ** 2;

/**
 * Writes each harmonic's derivatives along x, y and z, and then its value. `recurrence` holds two factors at the term of
 * each order m ≥ 0. With C for the cosine's harmonic plus i times the sine's, Cₘᵐ = first × (x + iy) Cₘ₋₁ᵐ⁻¹, and
 * Cₙᵐ = first × z Cₙ₋₁ᵐ − second × r² Cₙ₋₂ᵐ.
 */
export function fillHarmonics(recurrence: Float64Array, degree: number, point: number[], values: Float64Array): void {
  const square = point[0] ** 2 + point[1] ** 2 + point[2] ** 2;
  /** One of the four parts of a coordinate times a harmonic. */
  const times = (axis: number, at: number, part: number) =>
    point[axis] * values[at + part] + (part === axis ? values[at + 3] : 0);
  values.fill(0, 0, 3)[3] = 1;
  for (let n = 1; n <= degree; n++) {
    for (let m = -n; m <= n; m++) {
      const first = recurrence[2 * termOf(n, Math.abs(m))];
      const second = recurrence[2 * termOf(n, Math.abs(m)) + 1];
      for (let part = 0; part < 4; part++) {
        let value: number;
        if (Math.abs(m) === n) {
          const cosine = 4 * termOf(n - 1, n - 1);
          const sine = 4 * termOf(n - 1, 1 - n);
          const fromSine = n === 1 ? 0 : m > 0 ? -times(1, sine, part) : times(0, sine, part);
          value = first * (times(m > 0 ? 0 : 1, cosine, part) + fromSine);
        } else value = first * times(2, 4 * termOf(n - 1, m), part);
        if (Math.abs(m) < n - 1) {
          const at = 4 * termOf(n - 2, m);
          value -= second * (square * values[at + part] + (part < 3 ? 2 * point[part] * values[at + 3] : 0));
        }
        values[4 * termOf(n, m) + part] = value;
      }
    }
  }
}
