import { axesOf, forEachIndex, GHOSTS, type Layout } from './layout.ts';

/** The indices along an axis of n cells that may stand for others: the ghosts, and the high face. */
export const ghostIndices = (count: number): number[] =>
  Array.from({ length: 2 * GHOSTS + 1 }, (_, n) => (n < GHOSTS ? 0 : count) + n - GHOSTS);

/** For each axis and each of its `ghostIndices` in turn, the index that is copied there, from 0 to n, and a factor. */
export interface Images {
  layout: Layout;
  sources: number[];
  signs: number[];
}

/** Fills the ghosts axis by axis, so that those along edges and in corners are images of images. */
export function fillGhosts({ layout, sources, signs }: Images, field: Float64Array): void {
  const { cells, strides, planar } = layout;
  for (const axis of axesOf(layout)) {
    const ghosts = ghostIndices(cells[axis]);
    const extents = cells.map((count, other) => {
      if (other === axis || (planar && other === 2)) return 1;
      return count + 1 + (other < axis ? 2 * GHOSTS : 0);
    });
    const corner = strides.slice(0, axis).reduce((sum, stride) => sum - GHOSTS * stride, 0);
    for (const [n, ghost] of ghosts.entries()) {
      const [source, sign] = [sources[axis * ghosts.length + n], signs[axis * ghosts.length + n]];
      forEachIndex(layout, extents, (at) => {
        field[at + corner + ghost * strides[axis]] = sign * field[at + corner + source * strides[axis]];
      });
    }
  }
}
