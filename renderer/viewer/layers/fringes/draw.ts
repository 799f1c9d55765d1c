import { formatNumber, formatQuantity, typedForm } from '../../../../engine/display/numbers.ts';
import { LEVELS } from '../../colours/maps.ts';
import { stressField } from '../../fields/catalogue.ts';
import { isMesh } from '../../fields/field.ts';
import { cubicGrid, resampled } from '../../fields/grid.ts';
import { valueOn } from '../../fields/sheet.ts';
import { type Cut, placeOn, planeOf, type Raster } from '../../space/cut.ts';
import { inWords, type Subject } from '../../worker/subject.ts';
import type { ColourScale, Drawing } from '../contract.ts';
import { principalIn } from '../ellipses/draw.ts';
import { coverOf, grown, sheetOver, valuesOn } from '../images.ts';
import { intensityOf, sightStress, stressPerFringe } from './birefringence.ts';
import type { Fringes } from './layer.ts';
import { needsDepth, opticalUnits } from './optics.ts';

/** On which an axisymmetric flow is summed along the light. */
const REVOLVED_POINTS = 100 ** 3;

const intensityScale = (): ColourScale => ({
  label: 'Intensity',
  unit: '',
  palette: { low: 0, high: 1, table: Uint8ClampedArray.from({ length: 4 * LEVELS }, (_, at) => at >> 2) },
  beyond: [null, null],
  marks: [],
});

/** Δσ at each pixel, averaged along the light, and the length of its path. */
async function differencesOn(layer: Fringes, subject: Subject, cut: Cut, raster: Raster) {
  const { scene } = subject.space;
  const name = stressField(scene)?.name;
  const cover = scene.planar
    ? coverOf(subject.space, cut, raster)
    : new Float32Array(raster.width * raster.height).fill(1);
  if (needsDepth(scene)) {
    const [{ sample }, stress] = [await subject.field(name), new Float64Array(6)];
    const values = valuesOn(cut, raster, cover, (...point) =>
      sample(...point, stress) > 0 ? principalIn(cut, stress).difference : NaN,
    );
    return { values, cover, depth: layer.depth ?? opticalUnits(scene).depth.usual };
  }
  const solid = subject.with({ revolved: true });
  const [field, { size }, sight] = [await solid.field(name), solid.space.scene, planeOf(cut)?.axis ?? 2];
  for (const { text, kind } of solid.notes) subject.note(text, kind);
  const data = isMesh(field.stored) ? resampled(field, cubicGrid(size, REVOLVED_POINTS)) : field.stored;
  const { normal, shear } = sightStress(data, sight);
  const values = valuesOn(cut, raster, cover, (...point) => {
    const place = placeOn(cut, point);
    return Math.hypot(valueOn(normal, place, 0), valueOn(shear, place, 0));
  });
  return { values, cover: cover.fill(1), depth: size[sight] };
}

/** It is the stress that is interpolated, so fringes may lie closer together than the grid's points. */
export function fringePixels(orders: Float32Array, cover: Float32Array, width: number): Uint8ClampedArray<ArrayBuffer> {
  const change = (pixel: number, neighbour: number) => orders[neighbour] - orders[pixel] || 0;
  const rgba = new Uint8ClampedArray(4 * orders.length);
  for (let pixel = 0; pixel < orders.length; pixel++) {
    if (Number.isNaN(orders[pixel])) continue;
    const across = change(pixel, pixel % width === 0 ? pixel + 1 : pixel - 1);
    const up = change(pixel, pixel < width ? pixel + width : pixel - width);
    rgba[4 * pixel] = rgba[4 * pixel + 1] = rgba[4 * pixel + 2] = 255 * intensityOf(orders[pixel], across, up);
    rgba[4 * pixel + 3] = 255 * cover[pixel];
  }
  return rgba;
}

export async function drawFringes(layer: Fringes, subject: Subject): Promise<Drawing> {
  const [{ cut, rasters }, { scene }, { coefficient, opacity }] = [subject.order, subject.space, layer];
  const [raster, stress] = [rasters[0], stressField(scene)];
  if (!cut || !stress) return { parts: [] };
  const { values, cover, depth } = await differencesOn(layer, subject, cut, raster);
  const { own } = await subject.spreads(subject.surveyOf(stress.name, 'magnitude'), { from: 'frame' });
  subject.noteGaps(own.notFinite);
  const largest = values.reduce((most, value) => (value > most ? value : most), 0);
  const wavelength = layer.wavelength ?? opticalUnits(scene).wavelength.usual;
  if (coefficient === null) {
    const forTen = Number(((10 * wavelength) / (largest * depth)).toPrecision(1));
    const hint = largest > 0 ? ` About ${typedForm(forTen)} would give ten fringes.` : '';
    subject.note(`Type the fluid's stress-optical coefficient, C.${hint}`, 'warning');
    return { parts: [], field: stress.name };
  }
  const perFringe = stressPerFringe({ coefficient, wavelength, depth });
  const orders = values.map((value) => value / perFringe);
  subject.note(
    `One fringe for each ${formatQuantity(perFringe, stress.unit)}, up to order ${formatNumber(largest / perFringe, 3)} here`,
  );
  return {
    parts: [
      { kind: 'image', cut, raster, rgba: fringePixels(grown(orders, raster.width), cover, raster.width), opacity },
    ],
    caption: `the birefringence of ${inWords(stress.label)} between crossed circular polarisers`,
    field: stress.name,
    scale: intensityScale(),
    readout: { sheet: sheetOver(raster, orders), prefix: 'order ', unit: '' },
  };
}
