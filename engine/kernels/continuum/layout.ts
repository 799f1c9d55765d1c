/** How every field of a grid lies in its array: x varies fastest, and ghost layers surround the cells. */
export interface Layout {
  /** One cell along z, with no ghosts, when the grid is planar. */
  cells: number[];
  planar: boolean;
  strides: number[];
  /** The index of cell (0, 0, 0). A face or an edge has the index of the cell on its high side. */
  origin: number;
  length: number;
}

/** Indices along an axis of n cells run from −GHOSTS to n + GHOSTS, since there is one face more than cells. */
export const GHOSTS = 2;
const VECTOR = 8;

export function layoutOf(cells: number[], planar: boolean): Layout {
  const padded = cells.map((count) => count + 2 * GHOSTS + 1);
  const pitch = Math.ceil(padded[0] / VECTOR) * VECTOR;
  const strides = [1, pitch, pitch * padded[1]];
  return {
    cells,
    planar,
    strides,
    origin: VECTOR + GHOSTS * (pitch + (planar ? 0 : strides[2])),
    length: strides[2] * (planar ? 1 : padded[2]) + 2 * VECTOR,
  };
}

export const axesOf = ({ planar }: Pick<Layout, 'planar'>): number[] => (planar ? [0, 1] : [0, 1, 2]);

/** Extents that take in the faces and edges on the high sides too. */
export const withHighFaces = ({ cells, planar }: Layout): number[] =>
  cells.map((count, axis) => (planar && axis === 2 ? 1 : count + 1));

/** Visits the indices from (0, 0, 0) up to the extents. */
export function forEachIndex(
  { origin, strides }: Layout,
  extents: number[],
  visit: (at: number, x: number, y: number, z: number) => void,
): void {
  for (let z = 0; z < extents[2]; z++) {
    for (let y = 0; y < extents[1]; y++) {
      const row = origin + y * strides[1] + z * strides[2];
      for (let x = 0; x < extents[0]; x++) visit(row + x, x, y, z);
    }
  }
}

/** The axes of a symmetric tensor's components, in their stored order. A planar grid keeps the first four. */
export const TENSOR_AXES = [
  [0, 0],
  [1, 1],
  [2, 2],
  [0, 1],
  [1, 2],
  [0, 2],
];

/** The stored place of component (i, j). */
export const TENSOR_PLACE = [
  [0, 3, 5],
  [3, 1, 4],
  [5, 4, 2],
];
