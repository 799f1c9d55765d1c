import { formatQuantity } from '../../../../engine/display/numbers.ts';
import { roundStep } from '../../../../engine/display/ticks.ts';
import { vectorOf } from '../../../../engine/physics/geometry/shape.ts';
import { inkOver, lightnessOf } from '../../colours/inks.ts';
import { colourOf, levelOf, type Palette } from '../../colours/maps.ts';
import { velocityField } from '../../fields/catalogue.ts';
import { contourLevels, contoursOf, mostContours } from '../../fields/contours.ts';
import { quantityKey } from '../../fields/field.ts';
import type { Sheet } from '../../fields/sheet.ts';
import { type ImagePart, linesPart, type Part } from '../../painters/part.ts';
import { type Cut, pointOn } from '../../space/cut.ts';
import { inWords, type Shading, type Subject } from '../../worker/subject.ts';
import type { Drawing } from '../contract.ts';
import { coverOf, grown, sheetOver, valuesOn, whereInWords } from '../images.ts';

import type { Slice } from './layer.ts';
import { applyTexture } from './texture.ts';

/** Values are interpolated before they are coloured, so every colour is one of the bar's. */
function coloured(values: Float32Array, cover: Float32Array, palette: Palette): ImagePart['rgba'] {
  const rgba = new Uint8ClampedArray(4 * values.length);
  for (let pixel = 0; pixel < values.length; pixel++) {
    if (Number.isNaN(values[pixel])) continue;
    const entry = 4 * levelOf(palette, values[pixel]);
    for (let channel = 0; channel < 3; channel++) rgba[4 * pixel + channel] = palette.table[entry + channel];
    rgba[4 * pixel + 3] = 255 * cover[pixel];
  }
  return rgba;
}

function meanLightness({ rgba }: ImagePart): number {
  let [sum, weight] = [0, 1e-9];
  for (let at = 0; at < rgba.length; at += 4 * 37) {
    sum += rgba[at + 3] * lightnessOf(rgba, at);
    weight += rgba[at + 3];
  }
  return sum / weight;
}

/** Every so many points. */
function thinned({ counts, origin, spacing, values, finer }: Sheet, stride: number): Sheet {
  const [width, height] = counts.map((count) => Math.ceil(count / stride));
  return {
    counts: [width, height],
    origin,
    spacing: [stride * spacing[0], stride * spacing[1]],
    values: Float32Array.from(
      { length: width * height },
      (_, n) => values[stride * ((n % width) + counts[0] * Math.floor(n / width))],
    ),
    finer: finer && thinned(finer, stride),
  };
}

/** Light on a dark colour and dark on a light one. With no colours beneath, the level's own, tempered to be seen. */
function contourColour(palette: Palette, level: number, filled: boolean, dark: boolean) {
  const own = colourOf(palette, level);
  if (filled) return inkOver(lightnessOf(own));
  const tempering = Math.max(0, dark ? 0.45 - lightnessOf(own) : lightnessOf(own) - 0.6);
  return vectorOf((channel) => own[channel] + tempering * (255 * Number(dark) - own[channel]));
}

function contourParts(layer: Slice, subject: Subject, { palette, quantity, scale }: Shading, sheet: Sheet, cut: Cut) {
  const interval = layer.intervals[quantityKey(quantity)] ?? roundStep((palette.high - palette.low) / 20);
  const levels = contourLevels(palette, interval);
  if (!levels) subject.note(`That would be more than ${mostContours} contours. Type a larger interval.`, 'warning');
  else subject.note(`Contours every ${formatQuantity(interval, quantity.field.unit)}`);
  const contours = contoursOf(thinned(sheet, Math.ceil(2 * subject.order.density)), levels ?? []);
  scale.marks = contours.map(({ level }) => level);
  const lines = contours.flatMap(({ pieces }) =>
    Array.from({ length: pieces.length / 4 }, (_, n) =>
      [4 * n, 4 * n + 2].map((at) => pointOn(cut, pieces[at], pieces[at + 1])),
    ),
  );
  const ink = new Uint8Array(8 * lines.length).fill(255);
  let point = 0;
  for (const { level, pieces } of contours) {
    const colour = contourColour(palette, level, layer.filled, subject.order.dark);
    for (let end = 0; end < pieces.length / 2; end++) ink.set(colour, 4 * point++);
  }
  return { interval, part: linesPart(lines, { ink, width: layer.filled ? 0.8 : 1.3, opacity: 1, onCut: true }) };
}

export async function drawSlice(layer: Slice, subject: Subject): Promise<Drawing> {
  const [{ space, order }, { opacity }] = [subject, layer];
  const [{ cut, rasters, density }, shading] = [order, await subject.shading(layer.colouring)];
  if (!cut) return { parts: [] };
  const velocity = layer.texture ? await subject.field(velocityField(space.scene)?.name) : undefined;
  const drawn = rasters.map((raster, n) => {
    const cover = coverOf(space, cut, raster);
    const values = valuesOn(cut, raster, cover, shading.scalar);
    const rgba = coloured(grown(grown(values, raster.width), raster.width), cover, shading.palette);
    const image: ImagePart = { kind: 'image', cut, raster, rgba, hole: rasters.at(n + 1), opacity };
    if (velocity) applyTexture(image, velocity, space, density);
    return { image, sheet: sheetOver(raster, values) };
  });
  const sheet = { ...drawn[0].sheet, finer: drawn.at(1)?.sheet };
  const isFilled = layer.filled || !layer.contours;
  const contours = layer.contours ? contourParts(layer, subject, shading, sheet, cut) : undefined;
  const parts: Part[] = [...(isFilled ? drawn.map(({ image }) => image) : []), ...(contours ? [contours.part] : [])];
  const texture = velocity ? ', with streaks along the flow by line integral convolution' : '';
  return {
    parts,
    caption: `${inWords(shading.scale.label)}${whereInWords(cut, space.scene)}${texture}`,
    field: shading.quantity.field.name,
    scale: shading.scale,
    lightness: isFilled ? meanLightness(drawn[0].image) : undefined,
    readout: order.projection === 'space' ? undefined : { sheet, prefix: '', unit: shading.scale.unit },
    chosen: contours?.interval,
  };
}
