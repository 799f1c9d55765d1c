/**
 * The stream function ψ of a flow on the mesh, with (∂ψ/∂y, −∂ψ/∂x) = (u, v), or 2πy times that about an axis. It is cubic in
 * each element, the same all along each wall, and otherwise as near to the flow as that allows. The velocity of Taylor–Hood
 * elements is free of divergence only in the mean, and tracers that follow it gather and run into walls. That of ψ is so exactly.
 */
import { rootIn } from '../../../../numerics/disjoint-sets.ts';
import { FrontalLu } from '../../../../numerics/frontal/frontal-lu.ts';
import {
  elementCount,
  ElementPoint,
  type Mesh,
  QUADRATURE,
  vertexCount,
} from '../../../../physics/geometry/meshing/element.ts';
import type { System } from '../equations/system.ts';

/** An element's ten values: at its corners, at the thirds of each side from its start, and in its middle. */
export const CUBIC = 10;

/** The cubic shape functions, from the three linear ones. */
export function cubicShapes(linear: number[]): number[] {
  const thirds = [0, 1, 2].flatMap((n) => {
    const [a, b] = [linear[n], linear[(n + 1) % 3]];
    return [4.5 * a * b * (3 * a - 1), 4.5 * a * b * (3 * b - 1)];
  });
  return [...linear.map((a) => (a * (3 * a - 1) * (3 * a - 2)) / 2), ...thirds, 27 * linear[0] * linear[1] * linear[2]];
}

/** By ξ and η at each point of the quadrature. Four points give the slope of a cubic exactly. */
const SLOPES = QUADRATURE.map(([xi, eta]) =>
  [0, 1].map((axis) => {
    const at = (step: number) => cubicShapes([1 - xi - eta - step, xi + (1 - axis) * step, eta + axis * step]);
    return at(1).map((value, n) => (8 * (value - at(-1)[n]) - at(2)[n] + at(-2)[n]) / 12);
  }),
);

function numbered({ mesh, unknowns }: System): { unknowns: Int32Array; size: number } {
  const [vertices, nodes] = [vertexCount(mesh), mesh.nodes.length / 2];
  const places = new Int32Array(CUBIC * elementCount(mesh));
  for (let element = 0; element < elementCount(mesh); element++) {
    const own = mesh.elements.subarray(6 * element, 6 * element + 6);
    for (let n = 0; n < 3; n++) {
      const [first, isForwards] = [2 * own[3 + n] - vertices, Number(own[n] < own[(n + 1) % 3])];
      places[CUBIC * element + n] = own[n];
      places.set([first + 1 - isForwards, first + isForwards], CUBIC * element + 3 + 2 * n);
    }
    places[CUBIC * element + 9] = 2 * nodes - vertices + element;
  }
  const joined = Int32Array.from({ length: 2 * nodes - vertices + elementCount(mesh) }, (_, n) => n);
  const rootOf = (n: number) => rootIn(joined, n);
  for (const side of unknowns.sidesOn('wall', 'body', 'symmetry', 'axis')) {
    const [first, n] = [CUBIC * Math.floor(side / 3), side % 3];
    for (const other of [(n + 1) % 3, 3 + 2 * n, 4 + 2 * n])
      joined[rootOf(places[first + other])] = rootOf(places[first + n]);
  }
  let size = 0;
  const numbers = joined.map((_, n) => (rootOf(n) === n ? size++ : -1));
  return { unknowns: places.map((place) => numbers[rootOf(place)]), size };
}

/** Visits each point of an element's quadrature, with the slopes of the ten shape functions there. */
function integrator(mesh: Mesh) {
  const [point, byX, byY] = [new ElementPoint(), new Float64Array(CUBIC), new Float64Array(CUBIC)];
  return (
    element: number,
    visit: (point: ElementPoint, weight: number, byX: Float64Array, byY: Float64Array) => void,
  ) => {
    for (const [k, [xi, eta, weight]] of QUADRATURE.entries()) {
      const { xXi, xEta, yXi, yEta, jacobian } = point.moveTo(mesh, element, xi, eta);
      for (let n = 0; n < CUBIC; n++) {
        byX[n] = (SLOPES[k][0][n] * yEta - SLOPES[k][1][n] * yXi) / jacobian;
        byY[n] = (SLOPES[k][1][n] * xXi - SLOPES[k][0][n] * xEta) / jacobian;
      }
      visit(point, weight * jacobian, byX, byY);
    }
  };
}

/** `CUBIC` values for each element. The flow must have no periodic edges, across which ψ would jump. */
export function streamFunctionOf(system: System, state: Float64Array): Float64Array {
  const { mesh, problem, kernels } = system;
  const { neighbours, centres, velocity } = system.unknowns;
  const [{ unknowns, size }, integrate] = [numbered(system), integrator(mesh)];
  const [factors, values] = [new FrontalLu({ unknowns, size, neighbours, centres }, kernels), new Float64Array(size)];
  const isRegular = factors.factor((element, block) => {
    // This fixes the constant that could be added to ψ.
    if (element === 0) block[0] = 1;
    integrate(element, ({ shape, y }, weight, byX, byY) => {
      const girth = problem.axisymmetric ? 2 * Math.PI * y : 1;
      const [u, v] = velocity.map(
        (field) =>
          girth * shape.reduce((sum, share, n) => sum + share * state[field[mesh.elements[6 * element + n]]], 0),
      );
      for (let i = 0; i < CUBIC; i++) {
        values[unknowns[CUBIC * element + i]] += (weight / girth) * (u * byY[i] - v * byX[i]);
        for (let j = 0; j < CUBIC; j++) block[CUBIC * j + i] += (weight / girth) * (byX[i] * byX[j] + byY[i] * byY[j]);
      }
    });
  });
  if (!isRegular) throw new Error('The stream function could not be found. Use another mesh.elements.');
  factors.solve(values);
  return Float64Array.from(unknowns, (unknown) => values[unknown]);
}
