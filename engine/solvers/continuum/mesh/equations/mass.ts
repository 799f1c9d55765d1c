import { elementCount } from '../../../../physics/geometry/meshing/element.ts';
import type { System } from './system.ts';
import { FIRST_MODE, P, U } from './unknowns.ts';

/**
 * The product with M = ∂R/∂ẋ at a state. The equations are linear in the rates, and each field's rows hold only its own.
 * So a unit rate at one node of every field gives a column of each field's block at once.
 */
export function massAt(system: System, state: Float64Array): (rates: Float64Array) => Float64Array {
  const { unknowns, width } = system.unknowns;
  const { frame } = system.local;
  const rows = Array.from({ length: width }, (_, row) => row).filter(
    (row) => row !== frame && (row < P || row >= FIRST_MODE),
  );
  const firsts = rows.map((row) => row - ((row - (row < P ? U : FIRST_MODE)) % 6));
  const blocks = new Float64Array(6 * rows.length * elementCount(system.mesh));
  for (let element = 0; element < elementCount(system.mesh); element++) {
    const local = system.gather(element, state);
    const steady = system.evaluate(element).slice();
    for (let node = 0; node < 6; node++) {
      for (let n = 0; n < rows.length; n++) local.rates[rows[n]] = Number(rows[n] - firsts[n] === node);
      const residual = system.evaluate(element);
      for (let n = 0; n < rows.length; n++)
        blocks[6 * (element * rows.length + n) + node] = residual[rows[n]] - steady[rows[n]];
    }
  }
  return (rates) => {
    const product = system.vector();
    for (let first = 0, at = 0; first < unknowns.length; first += width) {
      for (let n = 0; n < rows.length; n++) {
        let sum = 0;
        for (let node = 0; node < 6; node++) sum += blocks[at++] * rates[unknowns[first + firsts[n] + node]];
        product[unknowns[first + rows[n]]] += sum;
      }
    }
    const { beadSpeed } = system.unknowns;
    if (system.isBeadFree) product[beadSpeed] += system.beadMass * rates[beadSpeed];
    return product;
  };
}
