/**
 * Steady flow along a rectangular duct, ∇·(η(|∇u|) ∇u) = −G, with the viscosity of a fluid's flow curve. That is exact for a fluid
 * with no second normal stress difference. Any other also turns over slowly in the section, which is left out.
 */
import { shearStressAt } from './flow-curve.ts';
import { type Fluid, zeroShearViscosity } from './fluid.ts';

/** In a quarter of the section. They crowd at the walls. */
const INTERVALS = { duct: 32, slit: 256 };
/** Of the table of viscosities, either side of the nominal shear rate; and its points in each. */
const [DECADES, IN_A_DECADE] = [5, 16];
const [TOLERANCE, MOST_ITERATIONS] = [1e-6, 2000];

/** Where the curve falls it is taken as level, as it is when it is climbed from rest. */
function tabulated(fluid: Fluid, nominal: number): (rate: number) => number {
  let highest = 0;
  const logarithms = Array.from({ length: 2 * DECADES * IN_A_DECADE + 1 }, (_, n) => {
    const rate = nominal * 10 ** (n / IN_A_DECADE - DECADES);
    highest = Math.max(highest, shearStressAt(fluid, rate));
    return Math.log(highest / rate);
  });
  return (rate) => {
    const place = Math.min(
      logarithms.length - 1.001,
      Math.max(0, IN_A_DECADE * (Math.log10(rate / nominal) + DECADES)),
    );
    const below = Math.floor(place);
    return Math.exp(logarithms[below] + (place - below) * (logarithms[below + 1] - logarithms[below]));
  };
}

/** In place, of a symmetric positive matrix whose rows hold the diagonal and the `band` entries after it. */
function solveBanded(matrix: Float64Array, values: Float64Array, band: number): void {
  const reachOf = (row: number) => Math.min(band, values.length - 1 - row);
  for (let row = 0; row < values.length; row++) {
    const first = row * (band + 1);
    for (let k = 1, reach = reachOf(row); k <= reach; k++) {
      const factor = matrix[first + k] / matrix[first];
      for (let l = k; l <= reach; l++) matrix[(row + k) * (band + 1) + l - k] -= factor * matrix[first + l];
      values[row + k] -= factor * values[row];
    }
  }
  for (let row = values.length - 1; row >= 0; row--) {
    for (let k = reachOf(row); k > 0; k--) values[row] -= matrix[row * (band + 1) + k] * values[row + k];
    values[row] /= matrix[row * (band + 1)];
  }
}

/**
 * The velocity over its mean, at (y, z) from the middle. An infinite span gives the flow between two walls. It is undefined for a
 * fluid whose viscosity is the same at all rates, and so has the Newtonian shape.
 */
export function developedShape(
  fluid: Fluid,
  width: number,
  span: number,
  mean: number,
): ((y: number, z: number) => number) | undefined {
  const nominal = (6 * Math.abs(mean)) / Math.min(width, span);
  if (!(Math.abs(shearStressAt(fluid, 10 * nominal) / (10 * nominal * zeroShearViscosity(fluid)) - 1) > 1e-9))
    return undefined;
  const [isSlit, viscosityOf] = [span === Infinity, tabulated(fluid, nominal)];
  const [ny, nz] = isSlit ? [INTERVALS.slit, 1] : [INTERVALS.duct, INTERVALS.duct];
  const placesOf = (side: number, count: number) =>
    Array.from({ length: count + 1 }, (_, n) => (side / 2) * Math.sin((Math.PI * n) / (2 * count)));
  const [ys, zs] = [placesOf(width, ny), placesOf(isSlit ? width : span, nz)];
  /** The unknown of a point, or −1 on a wall. A slit has one for both of its rows. */
  const numberAt = (i: number, j: number) => (i === ny || (j === nz && !isSlit) ? -1 : i * nz + (j % nz));
  let velocity = new Float64Array(ny * nz);
  const at = (i: number, j: number) => velocity[numberAt(i, j)] ?? 0;

  // Kačanov's iteration: each solve has the viscosity of the one before.
  for (let iteration = 0, change = Infinity; change > TOLERANCE; iteration++) {
    if (iteration === MOST_ITERATIONS)
      throw new Error('The developed flow of the fluid at an inlet was not found. Use a slower flow, or more solvent.');
    const [matrix, areas] = [new Float64Array(ny * nz * (nz + 1)), new Float64Array(ny * nz)];
    const join = (a: number, b: number, conductance: number) => {
      if (a === b) return;
      for (const each of [a, b]) if (each >= 0) matrix[each * (nz + 1)] += conductance;
      if (a >= 0 && b >= 0) matrix[a * (nz + 1) + b - a] -= conductance;
    };
    for (let cell = 0; cell < ny * nz; cell++) {
      const [i, j] = [Math.floor(cell / nz), cell % nz];
      const [dy, dz] = [ys[i + 1] - ys[i], zs[j + 1] - zs[j]];
      const [diagonal, cross] = [at(i + 1, j + 1) - at(i, j), at(i + 1, j) - at(i, j + 1)];
      const viscosity = viscosityOf(Math.hypot((diagonal + cross) / (2 * dy), (diagonal - cross) / (2 * dz)));
      for (const k of [0, 1]) {
        join(numberAt(i, j + k), numberAt(i + 1, j + k), (viscosity * dz) / dy / 2);
        join(numberAt(i + k, j), numberAt(i + k, j + 1), (viscosity * dy) / dz / 2);
        for (const corner of [numberAt(i + k, j), numberAt(i + k, j + 1)])
          if (corner >= 0) areas[corner] += (dy * dz) / 4;
      }
    }
    const solved = areas.slice();
    solveBanded(matrix, solved, nz);
    const factor = (Math.abs(mean) * ys[ny] * zs[nz]) / solved.reduce((sum, value, n) => sum + value * areas[n], 0);
    const before = velocity;
    velocity = solved.map((value) => factor * value);
    change = velocity.reduce((most, value, n) => Math.max(most, Math.abs(value - before[n])), 0) / Math.abs(mean);
  }
  const between = (places: number[], place: number) => {
    const below = Math.min(
      places.length - 2,
      places.findLastIndex((each) => each <= Math.abs(place)),
    );
    return [below, Math.min(1, (Math.abs(place) - places[below]) / (places[below + 1] - places[below]))];
  };
  return (y, z) => {
    const [[i, s], [j, t]] = [between(ys, y), between(zs, isSlit ? 0 : z)];
    return (
      ((1 - t) * ((1 - s) * at(i, j) + s * at(i + 1, j)) + t * ((1 - s) * at(i, j + 1) + s * at(i + 1, j + 1))) /
      Math.abs(mean)
    );
  };
}
