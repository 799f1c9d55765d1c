import { formatQuantity } from '../../../../engine/display/numbers.ts';
import { roundStep } from '../../../../engine/display/ticks.ts';
import type { Distance } from '../../../../engine/physics/geometry/shape.ts';
import type { FieldData } from '../../../../engine/study/run-record.ts';
import { lookOf } from '../../colours/colouring.ts';
import { rgbOf } from '../../colours/inks.ts';
import { colourOf } from '../../colours/maps.ts';
import { paletteFor } from '../../colours/range.ts';
import {
  type Field,
  isMesh,
  pointCount,
  type Quantity,
  quantityKey,
  quantityLabel,
  quantityOf,
  type Reading,
  readingOf,
  scalarOf,
} from '../../fields/field.ts';
import { boundsOf, cubicGrid, resampled } from '../../fields/grid.ts';
import { levelsOf } from '../../fields/levels.ts';
import type { Extent } from '../../fields/spread.ts';
import { packed } from '../../painters/part.ts';
import { distanceToFaces } from '../../space/box.ts';
import type { Space } from '../../space/space.ts';
import { clip, clipToBox, merged, type Triangles } from '../../space/triangles.ts';
import { between, clamp } from '../../space/vectors.ts';
import { inkAt, inWords, plainColour, type Subject } from '../../worker/subject.ts';
import type { Drawing } from '../contract.ts';
import type { Isosurface } from './layer.ts';
import { marchingCubes } from './marching-cubes.ts';
import { refined } from './refine.ts';
import { revolvedSurface } from './revolved.ts';

/** Of the grid that is marched through, if the field has fewer; and of that for a picture that moves. */
const POINTS = { still: 110 ** 3, draft: 19 ** 3 };
const PLAIN = rgbOf('#3fa2dc');

/** A third of the way from the value nearest zero to the strongest one. */
function automaticLevel(range: Extent, extent: Extent = range): number {
  const low = clamp(0, range.low, range.high);
  const high = -extent.low > 1.01 * extent.high ? range.low : range.high;
  const step = roundStep((range.high - range.low) / 100);
  return Number((step * Math.round((low + (high - low) / 3) / step)).toPrecision(12));
}

/** Positive outside a finer level, but for a seam of half a cell, which closes the gap between their surfaces. */
function beyond(finer: FieldData): Distance {
  const [low, high] = boundsOf(finer);
  const sides = between(low, high);
  return (x, y, z) => finer.spacing[0] - distanceToFaces(sides, x - low[0], y - low[1], z - low[2]);
}

/** Through each level where it is the finest, on a grid of about so many `points`, or its own if that has more. */
export function levelSurface(
  data: FieldData,
  read: Reading,
  level: number,
  points: number,
  isDraft = false,
): Triangles {
  const parts = levelsOf(data).map((each) => {
    const values = new Float32Array(pointCount(each.dimensions));
    for (let point = 0; point < values.length; point++) values[point] = read(each.values, each.components * point);
    const factor = Math.cbrt(points / values.length);
    const surface = marchingCubes(
      refined({ ...each, values }, isDraft ? factor : clamp(Math.floor(factor), 1, 4)),
      level,
    );
    if (each.finer) clip(surface, beyond(each.finer));
    return surface;
  });
  return merged(parts);
}

/** Gives the surface as it is shown at rest, or a rough one. */
function surfacesIn(
  field: Field,
  { component }: Quantity,
  level: number,
  space: Space,
): (isDraft: boolean) => Triangles {
  // The first component of a vector or a tensor is along the axis.
  if (space.revolved && (component === 'magnitude' || component === 0))
    return (isDraft) =>
      revolvedSurface(space, scalarOf(field, component), level, isDraft ? 1e4 : 25e4, isDraft ? 24 : 64);
  const data = isMesh(field.stored) ? resampled(field, cubicGrid(space.scene.size, POINTS.still)) : field.stored;
  return (isDraft) =>
    levelSurface(data, readingOf(field, component), level, POINTS[isDraft ? 'draft' : 'still'], isDraft);
}

export async function drawIsosurface(layer: Isosurface, subject: Subject): Promise<Drawing> {
  const [{ scene, distance }, { colouring, opacity }] = [subject.space, layer];
  const field = await subject.field(layer.field);
  const quantity = quantityOf(field.description, layer.component);
  const [look, { name, unit }] = [lookOf(colouring, quantity), quantity.field];
  const { own, covered } = await subject.spreads(subject.surveyOf(name, quantity.component), look.range);
  const range = paletteFor(quantity, look, covered);
  const level =
    layer.levels[quantityKey(quantity)] ?? automaticLevel(range, look.range.from === 'typed' ? range : covered.bulk);

  const surfaceOf = surfacesIn(field, quantity, level, subject.space);
  const shading = colouring.field === null ? undefined : await subject.shading(colouring);
  const isOwn = shading !== undefined && quantityKey(shading.quantity) === quantityKey(quantity);
  const [still, draft] = [false, true].map((isDraft) => {
    const surface = surfaceOf(isDraft);
    clipToBox(surface, scene.size);
    for (const cutter of [distance, ...subject.cutters(layer.clip)]) clip(surface, cutter);
    const ink = isOwn ? colourOf(shading.palette, level) : shading && inkAt(shading, surface.points);
    return { ...packed(surface), ink: ink ?? plainColour(colouring) ?? PLAIN };
  });

  const amount = (value: number) => formatQuantity(value, unit);
  const label = quantityLabel(quantity);
  if (still.corners.length > 0) subject.note(`Surface: ${label} = ${amount(level)}`);
  else if (own.whole)
    subject.note(
      `No surface at ${amount(level)}. This frame runs from ${amount(own.whole.low)} to ${amount(own.whole.high)}.`,
    );
  if (isOwn) shading.scale.marks = [level];
  const isDraftWorthIt = draft.corners.length > 0 && still.corners.length > 4 * draft.corners.length;
  return {
    parts: [
      {
        kind: 'surface',
        ...still,
        sides: 'both',
        finish: 'glossy',
        opacity,
        draft: isDraftWorthIt ? draft : undefined,
      },
    ],
    caption: `the surface where ${inWords(label)} is ${amount(level)}${shading && !isOwn ? `, coloured by ${inWords(shading.scale.label)}` : ''}`,
    field: name,
    scale: shading?.scale,
    chosen: level,
    levels: { low: range.low, high: range.high },
  };
}
