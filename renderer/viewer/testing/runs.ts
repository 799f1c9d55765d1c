/** Runs whose fields are formulas, and the drawing of one layer of them as the worker does it. */
import { presetCamera } from '../camera/camera.ts';
import { lensesOf } from '../camera/lenses.ts';
import { RunFields } from '../fields/run-fields.ts';
import { untreated } from '../fields/treatment.ts';
import { newLayer } from '../layers/types.ts';
import { pointOn } from '../space/cut.ts';
import { stagingOf } from '../view/staging.ts';
import { viewOf } from '../view/view.ts';
import { drawLayer } from '../worker/draw-layer.ts';
import { ordersFor } from '../worker/orders.ts';

const COMPONENTS = { 1: [''], 3: ['x', 'y', 'z'], 6: ['xx', 'yy', 'zz', 'xy', 'yz', 'xz'] };

export function gridOf(size, cells, valueAt, isSolid = () => false, low = [0, 0, 0]) {
  const spacing = size.map((side, axis) => side / cells[axis]);
  const origin = spacing.map((step, axis) => low[axis] + step / 2);
  const points = Array.from({ length: cells[0] * cells[1] * cells[2] }, (_, n) =>
    [n % cells[0], Math.floor(n / cells[0]) % cells[1], Math.floor(n / cells[0] / cells[1])].map(
      (i, axis) => origin[axis] + i * spacing[axis],
    ),
  );
  const solid = Uint8Array.from(points, (point) => Number(isSolid(...point)));
  const values = Float32Array.from(
    points.flatMap((point, n) => [valueAt(...point)].flat().map((value) => (solid[n] ? 0 : value))),
  );
  return { dimensions: cells, origin, spacing, components: values.length / points.length, values, solid };
}

/** Six-node triangles over a rectangle, two to each of `count`² squares. */
export function meshOver([x0, y0], [x1, y1], count, valueAt) {
  const row = 2 * count + 1;
  const places = Array.from({ length: row * row }, (_, n) => [
    x0 + ((x1 - x0) * (n % row)) / (row - 1),
    y0 + ((y1 - y0) * Math.floor(n / row)) / (row - 1),
  ]);
  const elements = Array.from({ length: count * count }, (_, n) => {
    const at = (i, j) => 2 * (n % count) + i + row * (2 * Math.floor(n / count) + j);
    return [
      at(0, 0),
      at(2, 0),
      at(2, 2),
      at(1, 0),
      at(2, 1),
      at(1, 1),
      at(0, 0),
      at(2, 2),
      at(0, 2),
      at(1, 1),
      at(1, 2),
      at(0, 1),
    ];
  });
  const values = Float32Array.from(places.flatMap((place) => valueAt(...place)));
  return {
    nodes: Float64Array.from(places.flat()),
    elements: Int32Array.from(elements.flat()),
    components: values.length / places.length,
    values,
  };
}

let runs = 0;

/** Each of `fields` is given a frame's number, and returns what that frame stores. */
export function runWith(given, fields, { times = [0], averageFrom = 0, beads = null, tensions = null } = {}) {
  const scene = { lengthUnit: '', periodic: [false, false, false], shapes: [], fieldsAveraged: false, ...given };
  scene.fields = Object.entries(fields).map(([name, frame]) => ({
    name,
    label: name[0].toUpperCase() + name.slice(1),
    unit: '',
    components: COMPONENTS[frame(0).components],
    signed: name !== 'psd',
  }));
  const loaders = {
    field: async (frame, name) => fields[name](frame),
    beads: async () => beads,
    tensions: async () => tensions,
  };
  const timeline = {
    frames: times.map((time) => ({ time })),
    averageFrom,
    timeUnit: '',
    fieldsAveraged: scene.fieldsAveraged,
  };
  return { id: '', key: String(++runs), name: `Run ${runs}`, scene, timeline, fields: new RunFields(scene, loaders) };
}

export const fieldOf = (run, name, treatment = {}, more = {}) =>
  run.fields.field(name, {
    timeline: run.timeline,
    index: run.timeline.frames.length - 1,
    treatment: { ...untreated, ...treatment },
    revolved: false,
    ...more,
  });

export function valuesAt({ sample, stored }, ...point) {
  const values = new Float64Array(6);
  return sample(...point, values) > 0 ? [...values.subarray(0, stored.components)] : undefined;
}

/** The first of `layers`, each a type and its settings. */
export function draw(
  run,
  layers,
  { size = { width: 300, height: 300 }, side = 2048, sources = {}, zoom = 1, ...settings } = {},
) {
  const scene = stagingOf(viewOf(settings), run.scene).space.scene;
  const made = [];
  for (const [type, own] of layers) made.push(newLayer(type, scene, made, own));
  const view = viewOf({ layers: made, camera: { ...presetCamera('oblique'), zoom }, ...settings });
  const staging = stagingOf(view, run.scene);
  const quality = { resolution: 1, mostPixels: 1e5, limits: () => ({ image: 2048, voxels: { side, count: 1e7 } }) };
  const [{ order }] = ordersFor(view, { run, ...sources }, staging, lensesOf(view, staging, size), false, quality);
  return drawLayer(order, (each) => each.fields);
}

export const triples = (all) =>
  Array.from({ length: all.length / 3 }, (_, n) => [all[3 * n], all[3 * n + 1], all[3 * n + 2]]);

export const linesIn = ({ points, ends }) =>
  [...ends].map((end, n) => triples(points.subarray(3 * (ends[n - 1] ?? 0), 3 * end)));

/** The middle of each pixel of an image, and its RGBA. */
export function pixelsIn({ cut, raster: { low, high, width, height }, rgba }) {
  return Array.from({ length: width * height }, (_, n) => ({
    point: pointOn(
      cut,
      low[0] + (((n % width) + 0.5) * (high[0] - low[0])) / width,
      low[1] + ((Math.floor(n / width) + 0.5) * (high[1] - low[1])) / height,
    ),
    colour: [...rgba.subarray(4 * n, 4 * n + 4)],
  }));
}

export const worst = (items, measure) => items.reduce((most, item) => Math.max(most, Math.abs(measure(item))), 0);

export const notesIn = ({ notes }) => notes.map(({ text }) => text);
