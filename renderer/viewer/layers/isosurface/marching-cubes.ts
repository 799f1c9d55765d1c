/** Marching cubes with the case table of vtk.js, whose own filter would wrap a surface round every solid. */
import caseTable from '@kitware/vtk.js/Filters/General/ImageMarchingCubes/caseTable.js';
import { stridesOf } from '../../fields/field.ts';
import type { Triangles } from '../../space/triangles.ts';
import type { Scalars } from './refine.ts';

/** The corner that each bit of a case stands for. */
const cornerOfBit = [0, 1, 3, 2, 4, 5, 7, 6];

/** Central differences, and one-sided ones beside a solid or a face of the box. */
function slope({ dimensions, spacing, values }: Scalars, point: number, axis: number, stride: number): number {
  const index = Math.floor(point / stride) % dimensions[axis];
  const below = index > 0 && !Number.isNaN(values[point - stride]) ? 1 : 0;
  const above = index < dimensions[axis] - 1 && !Number.isNaN(values[point + stride]) ? 1 : 0;
  return (values[point + above * stride] - values[point - below * stride]) / ((below + above) * spacing[axis]);
}

/** Over the cells whose eight corners all have a value. The normals point towards lower values. */
export function marchingCubes(scalars: Scalars, level: number): Triangles {
  const [points, normals, corners]: number[][] = [[], [], []];
  const { dimensions, origin, spacing, values } = scalars;
  const strides = stridesOf(dimensions);
  const offsets = Array.from({ length: 8 }, (_, corner) =>
    strides.reduce((sum, stride, axis) => sum + ((corner >> axis) & 1) * stride, 0),
  );
  const vertexOfEdge = new Map<number, number>();

  function vertexOn(cell: number, edge: number): number {
    const [first, second] = caseTable.getEdge(edge);
    const [from, to, along] = [cell + offsets[first], cell + offsets[second], (first ^ second) >> 1];
    const known = vertexOfEdge.get(3 * from + along);
    if (known !== undefined) return known;
    const share = (level - values[from]) / (values[to] - values[from]);
    const gradient = strides.map(
      (stride, axis) => (1 - share) * slope(scalars, from, axis, stride) + share * slope(scalars, to, axis, stride),
    );
    const length = Math.hypot(...gradient);
    for (let axis = 0; axis < 3; axis++) {
      const index = Math.floor(from / strides[axis]) % dimensions[axis];
      points.push(origin[axis] + (index + (axis === along ? share : 0)) * spacing[axis]);
      normals.push(length > 0 ? -gradient[axis] / length : Number(axis === along));
    }
    vertexOfEdge.set(3 * from + along, points.length / 3 - 1);
    return points.length / 3 - 1;
  }

  const offsetOfBit = cornerOfBit.map((corner) => offsets[corner]);
  function caseOf(cell: number): number {
    let bits = 0;
    for (let bit = 0; bit < 8; bit++) {
      const value = values[cell + offsetOfBit[bit]];
      if (value >= level) bits |= 1 << bit;
      else if (Number.isNaN(value)) return 0;
    }
    return bits;
  }

  for (let k = 0; k < dimensions[2] - 1; k++) {
    for (let j = 0; j < dimensions[1] - 1; j++) {
      for (let i = 0, cell = j * strides[1] + k * strides[2]; i < dimensions[0] - 1; i++, cell++) {
        const bits = caseOf(cell);
        if (bits === 0 || bits === 255) continue;
        const edges = caseTable.getCase(bits);
        for (let n = 0; edges[n] >= 0; n++) corners.push(vertexOn(cell, edges[n]));
      }
    }
  }
  return { points, normals, corners };
}
