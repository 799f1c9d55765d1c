/** Fields on the solver's own curved triangles, read with its quadratic shape functions. */
import { ElementPoint, type Mesh } from '../../../engine/physics/geometry/meshing/element.ts';
import { Locator } from '../../../engine/physics/geometry/meshing/locator.ts';
import type { MeshData, Scene } from '../../../engine/study/run-record.ts';
import type { Field } from './field.ts';

/** A frame does not say which sides are on curves, but their middles do. */
export function meshOf({ nodes, elements }: MeshData): Mesh {
  const sides = Int32Array.from({ length: elements.length / 2 }, (_, side) => {
    const first = 6 * Math.floor(side / 3);
    const [from, middle, to] = [side % 3, 3 + (side % 3), (side + 1) % 3].map((n) => 2 * elements[first + n]);
    const bulge = Math.hypot(...[0, 1].map((n) => nodes[middle + n] - (nodes[from + n] + nodes[to + n]) / 2));
    return bulge > 1e-9 * Math.hypot(nodes[to] - nodes[from], nodes[to + 1] - nodes[from + 1]) ? 0 : -1;
  });
  return { nodes, elements, sides };
}

/** Of the straight triangle between an element's corners. */
export function areaOf({ nodes, elements }: MeshData, element: number): number {
  const [a, b, c] = [2 * elements[6 * element], 2 * elements[6 * element + 1], 2 * elements[6 * element + 2]];
  return (
    ((nodes[b] - nodes[a]) * (nodes[c + 1] - nodes[a + 1]) - (nodes[c] - nodes[a]) * (nodes[b + 1] - nodes[a + 1])) / 2
  );
}

/** The share of the mesh's area that goes with each node. */
export function nodeAreas(data: MeshData): Float64Array {
  const areas = new Float64Array(data.nodes.length / 2);
  data.elements.forEach((node, n) => (areas[node] += areaOf(data, Math.floor(n / 6)) / 6));
  return areas;
}

/** Whether it holds only the half of an axisymmetric flow that is above the axis. */
export const isHalf = ({ nodes }: MeshData, { size }: Scene): boolean =>
  nodes.every((place, n) => n % 2 === 0 || place >= (0.5 - 1e-9) * size[1]);

/** Turns the components of a vector or a tensor about the x axis. They have none out of the plane but the hoop stress. */
function turn(values: Float64Array, components: number, cos: number, sin: number): void {
  if (components === 3) {
    values[2] = sin * values[1];
    values[1] *= cos;
  } else if (components === 6) {
    const [radial, hoop] = [values[1], values[2]];
    values[1] = cos * cos * radial + sin * sin * hoop;
    values[2] = sin * sin * radial + cos * cos * hoop;
    values[4] = cos * sin * (radial - hoop);
    values[5] = sin * values[3];
    values[3] *= cos;
  }
}

/**
 * `scene` is the planar one. Half a flow is mirrored in its axis, or `revolved` about it. A `lenient` sampler also takes
 * points just outside, as those on the wall of another mesh are.
 */
export function meshSampler(data: MeshData, scene: Scene, revolved: boolean, lenient = false): Field['sample'] {
  const [{ elements, components, values }, mesh] = [data, meshOf(data)];
  const [locator, point] = [new Locator(mesh), new ElementPoint()];
  let likely = 0;
  const inPlane: Field['sample'] = (x, y, _, out) => {
    const place = locator.find(x, y, likely) ?? (lenient ? locator.nearest(x, y) : undefined);
    if (!place || place.outside > 0.1) return 0;
    likely = place.element;
    const { shape, jacobian } = point.moveTo(mesh, likely, place.xi, place.eta);
    for (let n = 0; n < components; n++) {
      let sum = 0;
      for (let i = 0; i < 6; i++) sum += shape[i] * values[components * elements[6 * likely + i] + n];
      out[n] = sum;
    }
    return Math.sqrt(Math.abs(jacobian)) / 2;
  };
  if (!isHalf(data, scene)) return inPlane;
  const axisAt = scene.size[1] / 2;
  return (x, y, z, out) => {
    const [up, forth] = [y - axisAt, revolved ? z - axisAt : 0];
    const radius = Math.sqrt(up * up + forth * forth);
    const cell = inPlane(x, axisAt + radius, 0, out);
    if (cell > 0 && radius > 0) turn(out, components, up / radius, forth / radius);
    return cell;
  };
}
