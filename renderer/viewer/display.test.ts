import { expect, test } from 'vitest';
import { coloursByTension } from './chain-colours.ts';
import { displayOf } from './display.ts';
import { opticsOf } from './optics.ts';
import { parseView } from './view-state.ts';

const velocity = { name: 'velocity', components: ['x', 'y', 'z'] };
const stress = { name: 'polymerStress', components: ['xx', 'yy', 'zz', 'xy', 'yz', 'xz'] };
const box = { size: [8, 4, 2], lengthUnit: 'm', fields: [velocity, stress] };
const shown = (view, scene) => displayOf(parseView({ version: 1, ...view }), scene);

test('a view that was saved with fewer settings keeps them, and shows nothing new', () => {
  const saved = { mode: 'slice', slice: { axis: 0, position: 0.25 }, field: 'velocity', component: 1, showBox: false };
  expect(parseView({ version: 1, ...saved })).toMatchObject({ ...saved, showContours: false, showMarkers: false });
  expect(shown(saved, box)).toMatchObject({ flat: false, plane: { axis: 0, coordinate: 2 }, velocity: undefined });
});

test('a planar scene is always flat, and fringes need a stress', () => {
  expect(shown({ mode: 'volume', slice: { axis: 0, position: 0 } }, { ...box, planar: true })).toMatchObject({
    mode: 'slice',
    flat: true,
    plane: { axis: 2 },
  });
  expect(shown({ mode: 'fringes' }, box)).toMatchObject({ flat: true, stress, field: undefined });
  expect(shown({ mode: 'fringes' }, { ...box, fields: [velocity] }).mode).toBe('volume');
});

test('light crosses the whole of a 3D box, and the typed depth of a planar one', () => {
  const typed = { coefficient: null, wavelength: null, depth: 7 };
  expect(opticsOf(typed, box, 1)).toEqual({ wavelength: 546e-9, depth: 4 });
  expect(opticsOf(typed, { ...box, planar: true }, 2).depth).toBe(7);
});

test('a spring has the colour of its tension, and a bead that of the mean of its springs', () => {
  const palette = { low: 0, high: 255, table: Uint8ClampedArray.from({ length: 1024 }, (_, at) => at >> 2) };
  const chains = {
    count: 2,
    beads: 3,
    bonds: [
      [0, 1],
      [1, 2],
    ],
  };
  const { beads, bonds } = coloursByTension(chains, Float32Array.of(10, 30, 100, 200), palette);
  const reds = (bytes) => [...bytes].filter((_, at) => at % 4 === 0);
  expect(reds(bonds)).toEqual([10, 30, 100, 200]);
  expect(reds(beads)).toEqual([10, 20, 30, 100, 150, 200]);
});
