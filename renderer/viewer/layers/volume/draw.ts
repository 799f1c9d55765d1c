/**
 * Fields are coloured here and reach the graphics card as bytes. So the picture cannot depend on the scale of the
 * values or on the card's support for floating-point textures.
 */
import { type Distance, vectorOf } from '../../../../engine/physics/geometry/shape.ts';
import type { Vector } from '../../../../engine/study/run-record.ts';
import { lookOf } from '../../colours/colouring.ts';
import { levelOf, LEVELS } from '../../colours/maps.ts';
import { isMesh, pointCount, type Stored } from '../../fields/field.ts';
import { cubicGrid, forEachPoint, gridOver } from '../../fields/grid.ts';
import { levelsOf } from '../../fields/levels.ts';
import { coverRow } from '../../space/space.ts';
import { between, clamp, moved } from '../../space/vectors.ts';
import type { Order } from '../../worker/order.ts';
import { inWords, type Shading, type Subject } from '../../worker/subject.ts';
import type { Drawing } from '../contract.ts';
import type { Volume } from './layer.ts';

const [FROM_MESH, BINS] = [100 ** 3, 64];

/** The field's finest cells, or for a mesh some that suit the box. */
const cellOf = (stored: Stored, size: Vector): Vector =>
  isMesh(stored) ? cubicGrid(size, FROM_MESH).spacing : (levelsOf(stored).at(-1) ?? stored).spacing;

/** Each side is divided by a whole number. */
export function fittingVoxels(wanted: Vector, { side, count }: Order['voxels']): Vector {
  for (let factor = 1; ; factor++) {
    const fewer = vectorOf((axis) => Math.ceil(wanted[axis] / Math.max(factor, Math.ceil(wanted[axis] / side))));
    if (pointCount(fewer) <= count) return fewer;
  }
}

/** 2.5 at the middle of the control. */
const opticalDepth = (opacity: number): number => 5 * opacity * 16 ** (opacity - 0.5);

/** Between two corners, with the mean opacity of its fluid, how often each colour occurs, and the corners of what is not clear. */
function cloudOver([low, high]: Vector[], { field, scalar, palette }: Shading, subject: Subject, cutters: Distance[]) {
  const [sides, cell] = [between(low, high), cellOf(field.stored, subject.space.scene.size)];
  const wanted = vectorOf((axis) => Math.max(2, Math.round(sides[axis] / cell[axis])));
  const { dimensions, origin: first, spacing } = gridOver(sides, fittingVoxels(wanted, subject.order.voxels));
  const grid = { dimensions, spacing, origin: moved(low, 1, first) };
  const [rgba, row] = [new Uint8Array(4 * pointCount(dimensions)), new Float32Array(dimensions[0])];
  const [counts, seen] = [Array<number>(BINS).fill(0), [[...high], [...low]] as Vector[]];
  let [opacities, fluid] = [0, 0];
  forEachPoint(grid, (point, x, y, z) => {
    const column = point % row.length;
    if (column === 0)
      coverRow(row, spacing[0], Math.max(...spacing), (n) =>
        Math.min(...cutters.map((to) => to(x + n * spacing[0], y, z))),
      );
    // A point just inside a solid is clear, but has the colour of the fluid, which the card blends with.
    const value = scalar(x, y, z);
    if (Number.isNaN(value)) return;
    const level = levelOf(palette, value);
    for (let n = 0; n < 3; n++) rgba[4 * point + n] = palette.table[4 * level + n];
    opacities += rgba[4 * point + 3] = Math.round(row[column] * palette.table[4 * level + 3]);
    fluid += row[column];
    if (row[column] > 0.5) counts[Math.floor((level * BINS) / LEVELS)]++;
    for (let axis = 0; axis < 3 && rgba[4 * point + 3] > 0; axis++) {
      const place = axis === 0 ? x : axis === 1 ? y : z;
      seen[0][axis] = Math.max(low[axis], Math.min(seen[0][axis], place - 2.5 * spacing[axis]));
      seen[1][axis] = Math.min(high[axis], Math.max(seen[1][axis], place + 2.5 * spacing[axis]));
    }
  });
  return { grid, rgba, wanted, counts, seen, meanOpacity: opacities / 255 / fluid };
}

export async function drawVolume({ colouring, clip, opacity }: Volume, subject: Subject): Promise<Drawing> {
  const [{ scene, distance }, shading] = [subject.space, await subject.shading(colouring)];
  const cutters = [distance, ...subject.cutters(clip)];
  const whole = cloudOver([[0, 0, 0], scene.size], shading, subject, cutters);
  // A strand in a large box gets all the cells and all the samples to itself.
  const isSmall =
    whole.meanOpacity > 0 && pointCount(between(whole.seen[0], whole.seen[1])) < pointCount(scene.size) / 8;
  const { grid, rgba, wanted, meanOpacity } = isSmall ? cloudOver(whole.seen, shading, subject, cutters) : whole;
  if (pointCount(grid.dimensions) < pointCount(wanted))
    subject.note(
      `Volume reduced from ${wanted.join(' × ')} to ${grid.dimensions.join(' × ')} cells for the graphics card`,
      'step',
    );
  // What is dense spans about this share of the box, and is to be as opaque across itself.
  const exposure =
    lookOf(colouring, shading.quantity).opacities || !(meanOpacity > 0)
      ? 1
      : clamp(1.2 / Math.cbrt(meanOpacity), 1, 12);
  return {
    parts: [{ kind: 'cloud', ...grid, rgba, depth: exposure * opticalDepth(opacity) }],
    caption: `${inWords(shading.scale.label)} as a volume, in which strong values are dense`,
    field: shading.quantity.field.name,
    scale: shading.scale,
    // A few strong points matter as much as the many weak ones.
    histogram: whole.counts.map((count) => Math.log1p(count) / Math.log1p(Math.max(1, ...whole.counts))),
  };
}
