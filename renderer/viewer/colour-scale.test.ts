import { expect, test } from 'vitest';
import { paletteOf } from './colour-maps.ts';
import { BAR, barLayout, colourScaleOf } from './colour-scale.ts';

const field = { label: 'Velocity relative to the bead', unit: 'm/s', components: ['x', 'y', 'z'] };
const frame = { field: { quantity: { field, component: 'magnitude' } } };

test.each([
  [126, { low: 0, high: 1.3e-7 }, false],
  [126, { low: 1e-7, high: 9e-6 }, true],
  [500, { low: 0, high: 1.3e-7 }, false],
])('beside a view %d pixels high, the title is whole and no two numbers touch', (viewHeight, range, log) => {
  const scale = colourScaleOf({ frame, palette: paletteOf('viridis', range, { log }) });
  const { height, title, ticks } = barLayout(scale, viewHeight);
  expect(title.join(' ')).toBe(scale.title);
  for (const line of title) expect(line.length * BAR.letter).toBeLessThan(viewHeight);
  const places = ticks.filter(({ label }) => label).map(({ at }) => at * height);
  expect(places.length).toBeGreaterThan(1);
  for (let n = 1; n < places.length; n++) expect(places[n] - places[n - 1]).toBeGreaterThan(12);
});
