import { elementCount } from '../../../../physics/geometry/meshing/element.ts';
import { FIRST_MODE, P, U, V } from './places.ts';
import type { System } from './system.ts';

/**
 * The product with M = ∂R/∂ẋ at a state. The equations are linear in the rates, and each field's rows hold only its own.
 * So a unit rate at one node of every field gives a column of each field's block at once. On a slanting edge the rows of u
 * hold the rates of v too, which takes a pass of its own.
 */
export function massAt(system: System, state: Float64Array): (rates: Float64Array) => Float64Array {
  const { unknowns, width, logarithm, beadSpeed } = system.unknowns;
  const places = (first: number, count: number) => Array.from({ length: count }, (_, n) => first + n);
  const firstOf = (row: number) => row - ((row - (row < P ? U : FIRST_MODE)) % 6);
  const [ofU, ofV, ofModes] = [places(U, 6), places(V, 6), places(FIRST_MODE, 6 * logarithm.length)];
  const passes = (
    system.holds.barred.size === 0
      ? [{ rows: [...ofU, ...ofV, ...ofModes], sourceOf: firstOf }]
      : [
          { rows: [...ofU, ...ofModes], sourceOf: firstOf },
          { rows: [...ofU, ...ofV], sourceOf: () => V },
        ]
  ).map(({ rows, sourceOf }) => ({
    rows,
    firsts: rows.map(sourceOf),
    blocks: new Float64Array(6 * rows.length * elementCount(system.mesh)),
  }));
  for (let element = 0; element < elementCount(system.mesh); element++) {
    const local = system.gather(element, state);
    const steady = system.evaluate(element).slice();
    for (const { rows, firsts, blocks } of passes) {
      for (let node = 0; node < 6; node++) {
        local.rates.fill(0);
        for (const first of firsts) local.rates[first + node] = 1;
        const residual = system.evaluate(element);
        for (let n = 0; n < rows.length; n++)
          blocks[6 * (element * rows.length + n) + node] = residual[rows[n]] - steady[rows[n]];
      }
    }
  }
  return (rates) => {
    const product = system.vector();
    for (const { rows, firsts, blocks } of passes) {
      for (let first = 0, at = 0; first < unknowns.length; first += width) {
        for (let n = 0; n < rows.length; n++) {
          let sum = 0;
          for (let node = 0; node < 6; node++) sum += blocks[at++] * rates[unknowns[first + firsts[n] + node]];
          product[unknowns[first + rows[n]]] += sum;
        }
      }
    }
    if (system.isBeadFree) product[beadSpeed] += system.beadMass * rates[beadSpeed];
    return product;
  };
}
