import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { checkStudy } from '../../../engine/run/check.ts';
import { thisMachine } from '../../../engine/study/machine.ts';
import { presetCamera } from '../camera/camera.ts';
import { dragged, lensesOf, pixelOf } from '../camera/lenses.ts';
import { fittedTo } from '../export/page-layout.ts';
import { paletteOf } from '../colours/maps.ts';
import { newLayer } from '../layers/types.ts';
import { firstView } from './first-view.ts';
import { frameChoice, frameOf } from './frames.ts';
import { readView } from './read-view.ts';
import { shownLayers, stagingOf } from './staging.ts';
import { replayed, viewOf, withLayer } from './view.ts';

const field = (name, count, signed = true) => ({ name, components: Array(count).fill(''), signed });
const fields = [field('velocity', 3), field('pressure', 1), field('psd', 1, false), field('polymerStress', 6)];
const scene = {
  size: [8, 4, 2],
  periodic: [false, false, false],
  shapes: [{ type: 'sphere', center: [4, 2, 1], radius: 0.5 }],
  fields,
};
const run = { kind: 'continuum', figures: {}, scene };
const shown = (view, on = scene) => shownLayers(view, stagingOf(view, on)).map(({ type }) => type);

test('a view survives being saved, and a damaged setting or layer costs no other', () => {
  const view = { ...firstView(run), frame: 3 };
  const saved = JSON.parse(JSON.stringify(view));
  expect(readView(saved, run)).toEqual({ view });
  saved.layers[0].opacity = 7;
  expect(readView({ ...saved, showBox: 'no', layers: [...saved.layers, { type: 'hologram' }] }, run)).toEqual({
    view: { ...view, showBox: true },
    notice: '1 of the saved layers could not be read.',
  });
});

test('a view of a later version is kept and not guessed at, and a damaged one says so', () => {
  expect(readView({ version: 3, layers: [] }, run)).toEqual({
    view: firstView(run),
    isKept: true,
    notice: expect.stringContaining('newer'),
  });
  expect(readView('text', run).notice).toContain('damaged');
  expect(readView(undefined, run)).toEqual({ view: firstView(run) });
});

test('removing a layer is undone in its place, and keeps what was changed since', () => {
  const before = firstView(run);
  const after = { ...before, layers: before.layers.slice(1) };
  const later = { ...after, ...withLayer(after, 'solids-1', { visible: false }), frame: 2 };
  expect(replayed(after, before, later)).toEqual({ ...later, layers: [before.layers[0], ...later.layers] });
});

describe('a view of version 1', () => {
  const migrated = (old, on = scene) => readView({ version: 1, ...old }, { ...run, scene: on }).view;

  test('becomes a scene that shows the same, and keeps the settings of its other modes and fields', () => {
    const [camera, typed, clip] = [
      { ...presetCamera('x'), zoom: 3 },
      { from: 'typed', low: -1, high: 2 },
      { axis: 0, position: 0.3, keep: 'high' },
    ];
    const view = migrated({
      mode: 'slice',
      field: 'velocity',
      component: 1,
      slice: { axis: 0, position: 0.25 },
      divergingMap: 'purpleOrange',
      ranges: { 'velocity:1': { from: 'run' }, 'pressure:0': typed },
      logarithmic: { 'psd:0': true },
      showContours: true,
      intervals: { 'velocity:1': 0.5 },
      showStreamlines: true,
      streamlineDensity: 0.9,
      levels: { 'psd:0': 7 },
      optics: { coefficient: -4e-9, wavelength: null, depth: null },
      clip,
      showBox: false,
      camera,
      frame: 2,
    });
    expect(shown(view)).toEqual(['slice', 'streamlines', 'solids']);
    expect(view).toMatchObject({ camera, frame: 2, showBox: false, flat: false, selected: 'slice-1' });
    const looks = {
      'velocity:1': { map: 'purpleOrange', range: { from: 'frame' }, withOutliers: true },
      'pressure:0': { range: typed },
      'psd:0': { log: true },
    };
    expect(view.layers).toMatchObject([
      { type: 'volume', visible: false, clip },
      {
        through: [0.25, 0.5, 0.5],
        normal: [1, 0, 0],
        contours: true,
        intervals: { 'velocity:1': 0.5 },
        colouring: { field: 'velocity', component: 1, looks },
      },
      { type: 'isosurface', visible: false, levels: { 'psd:0': 7 }, clip },
      { type: 'fringes', visible: false, coefficient: -4e-9 },
      { slice: 'slice-1', density: 0.9 },
      { type: 'solids' },
    ]);
  });

  test('with nothing set is a volume, a slice if the scene is planar, and one chain in its flow if it has no fields', () => {
    expect(shown(migrated({}))).toEqual(['volume', 'solids']);
    expect(shown(migrated({}, { ...scene, planar: true }), { ...scene, planar: true })).toEqual(['slice', 'solids']);
    const dilute = {
      ...scene,
      shapes: [],
      fields: [],
      unbounded: true,
      chains: { count: 4, bonds: [[0, 1]], tensionUnit: 'N' },
    };
    expect(migrated({ beadScale: 2 }, dilute).layers).toMatchObject([
      { type: 'arrows' },
      { molecule: 0, beadScale: 2, colouring: { field: 'tension' } },
    ]);
  });
});

test('the 2D view shows its own slice and no volume, and fringes leave no plane for lines to lie in', () => {
  const layers = [];
  for (const [type, own] of [
    ['volume'],
    ['slice', { normal: [1, 1, 0] }],
    ['slice', { normal: [0, 1, 0] }],
    ['slice'],
    ['streamlines'],
  ])
    layers.push(newLayer(type, scene, layers, own));
  const flat = viewOf({ layers, flat: true });
  expect(stagingOf(flat, scene).plane).toEqual({ axis: 1, coordinate: 2 });
  expect(shownLayers(flat, stagingOf(flat, scene)).map(({ id }) => id)).toEqual(['slice-2', 'streamlines-1']);
  expect(shown(viewOf({ layers: [...layers, newLayer('fringes', scene)] }))).toEqual(['fringes']);
});

test.each([false, true])(
  'a handle follows the pointer, or as nearly as it can along its direction; flat: %s',
  (flat) => {
    const view = viewOf({ flat });
    const staging = stagingOf(view, scene);
    const [lenses, start] = [lensesOf(view, staging, { width: 600, height: 400 }), [5, 1, 1]];
    const [from, to] = [start, dragged(lenses, staging.space, start, [30, -20])].map((point) =>
      pixelOf(lenses, staging.space, point),
    );
    expect([to[0] - from[0], to[1] - from[1]]).toEqual([expect.closeTo(30, 1), expect.closeTo(-20, 1)]);
    expect(dragged(lenses, staging.space, start, [30, -20], [0, 1, 0])).toEqual([
      5,
      expect.toSatisfy((y) => y > 1.1),
      1,
    ]);
  },
);

test.each([
  [200, 160],
  [520, 130],
  [170, 400],
])('in a panel of %d by %d, the scene and its bar are inside and apart', (width, height) => {
  const scale = {
    label: 'Principal stress difference',
    unit: 'Pa',
    palette: paletteOf('inferno', { low: 0, high: 12 }),
    beyond: [null, 30],
  };
  for (const flat of [false, true]) {
    const view = viewOf({ flat });
    const { size, corner, lenses, bars } = fittedTo(
      view,
      stagingOf(view, scene),
      { width, height },
      [scale],
      [{ text: 'Averaged along x and z' }],
    );
    expect([size.width <= width, size.height <= height]).toEqual([true, true]);
    const across = bars.isUpright ? 0 : 1;
    expect(bars.corner[across]).toBeGreaterThan(
      corner[across] + [lenses.lens.size.width, lenses.lens.size.height][across],
    );
    expect(Math.max(lenses.lens.size.width / width, lenses.lens.size.height / height)).toBeGreaterThan(0.55);
  }
});

test('the view follows new frames from the last one, and stays put on an earlier one', () => {
  expect([frameChoice(4, 5), frameChoice(3, 5), 30].map((choice) => frameOf(choice, 9))).toEqual([8, 3, 8]);
  expect(frameOf('newest', 0)).toBeUndefined();
});

describe('the first picture', () => {
  function firstOf(id) {
    const study = JSON.parse(readFileSync(`assets/examples/${id}.json`, 'utf8'));
    const { scene: own, figures } = checkStudy(study, thisMachine());
    const view = firstView({ kind: study.kind, figures, scene: own });
    return { ...view, shown: shown(view, own) };
  }

  test('of a microbead is its stress from close by', () => {
    const { layers, camera } = firstOf('active-microbead');
    expect(layers[0]).toMatchObject({ type: 'slice', colouring: { field: 'psd' } });
    expect(camera.zoom).toBeGreaterThan(1.5);
  });

  test('of a thermal channel is its mean flow, and of a thermal fluid at rest its chain alone', () => {
    expect(firstOf('polymer-in-a-channel').treatment).toMatchObject({
      window: { from: null, to: null },
      averagedAlong: [0, 2],
    });
    expect(firstOf('diffusing-coil').shown).toEqual(['chains']);
  });
});
