/**
 * The flow-type parameter,
 *
 *     ξ = (|D| − |Ω|) / (|D| + |Ω|),
 *
 * with D and Ω the symmetric and antisymmetric parts of ∇u: 1 in pure extension, 0 in simple shear and −1 in rigid
 * rotation. The two norms are what is stored and interpolated, since ξ itself jumps where both vanish.
 */
import { ElementPoint, NODE_PLACES } from '../../../engine/physics/geometry/meshing/element.ts';
import type { FieldData, MeshData, Scene } from '../../../engine/study/run-record.ts';
import { isMesh, pointCount, type Reading, type Stored, stridesOf } from './field.ts';
import { fillGhosts } from './grid.ts';
import { areaOf, isHalf, meshOf, nodeAreas } from './mesh.ts';

/** Of a gradient by rows. */
function writeNorms(gradient: ArrayLike<number>, first: number, norms: Float32Array, point: number): void {
  let [strain, spin] = [0, 0];
  for (let i = 0; i < 3; i++) {
    for (let j = 0; j < 3; j++) {
      strain += (gradient[first + 3 * i + j] + gradient[first + 3 * j + i]) ** 2;
      spin += (gradient[first + 3 * i + j] - gradient[first + 3 * j + i]) ** 2;
    }
  }
  norms[2 * point] = Math.sqrt(strain) / 2;
  norms[2 * point + 1] = Math.sqrt(spin) / 2;
}

/** Central differences, and one-sided ones at the faces of the box. */
function onGrid(velocity: FieldData): FieldData {
  const { dimensions, spacing, values, solid, finer } = velocity;
  const [strides, gradient] = [stridesOf(dimensions), new Float64Array(9)];
  const norms = new Float32Array(2 * pointCount(dimensions));
  for (let point = 0; point < norms.length / 2; point++) {
    if (solid?.[point]) continue;
    for (let j = 0; j < 3; j++) {
      const index = Math.floor(point / strides[j]) % dimensions[j];
      const [below, above] = [Math.min(1, index), Math.min(1, dimensions[j] - 1 - index)];
      for (let i = 0; i < 3 && below + above > 0; i++) {
        const change = values[3 * (point + above * strides[j]) + i] - values[3 * (point - below * strides[j]) + i];
        gradient[3 * i + j] = change / ((below + above) * spacing[j]);
      }
    }
    writeNorms(gradient, 0, norms, point);
  }
  const data = { ...velocity, components: 2, values: norms, finer: finer && onGrid(finer) };
  fillGhosts(data);
  return data;
}

/** A node takes the mean gradient of its elements, by their areas. */
function onMesh(velocity: MeshData, scene: Scene): MeshData {
  const [{ nodes, elements, values }, mesh, point] = [velocity, meshOf(velocity), new ElementPoint()];
  const areas = nodeAreas(velocity);
  const gradients = new Float64Array(9 * areas.length);
  elements.forEach((node, n) => {
    const [element, [xi, eta]] = [Math.floor(n / 6), NODE_PLACES[n % 6]];
    const { byX, byY } = point.moveTo(mesh, element, xi, eta);
    const weight = areaOf(velocity, element) / 6 / areas[node];
    for (let k = 0; k < 6; k++) {
      for (let i = 0; i < 2; i++) {
        gradients[9 * node + 3 * i] += weight * byX[k] * values[3 * elements[6 * element + k] + i];
        gradients[9 * node + 3 * i + 1] += weight * byY[k] * values[3 * elements[6 * element + k] + i];
      }
    }
  });
  const [norms, isAxisymmetric] = [new Float32Array(2 * areas.length), isHalf(velocity, scene)];
  for (let node = 0; node < areas.length; node++) {
    const radius = nodes[2 * node + 1] - scene.size[1] / 2;
    if (isAxisymmetric)
      gradients[9 * node + 8] = radius > 1e-9 * scene.size[1] ? values[3 * node + 1] / radius : gradients[9 * node + 4];
    writeNorms(gradients, 9 * node, norms, node);
  }
  return { ...velocity, components: 2, values: norms };
}

/** |D| and |Ω|, where the velocity is stored. */
export const rateNorms = (velocity: Stored, scene: Scene): Stored =>
  isMesh(velocity) ? onMesh(velocity, scene) : onGrid(velocity);

/** NaN where the fluid does not deform or turn at all. */
export const flowTypeOf: Reading = (norms, first) => {
  const [strain, spin] = [Math.abs(norms[first]), Math.abs(norms[first + 1])];
  return (strain - spin) / (strain + spin);
};
