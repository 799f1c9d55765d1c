import { expect, test } from 'vitest';
import { typerFor } from '../../engine/physics/geometry/device/plain.ts';
import { redrawn, withEdgeKind, withEdgeSplit, without } from './edits.ts';
import { OUTLINE } from './figure.ts';
import { withMoved } from './gestures.ts';
import { typedPlace } from './typed-place.ts';

const chip = {
  depth: '50 um',
  outline: [
    ['0 um', '0 um'],
    ['1 mm', '0 um'],
    ['1 mm', '0.2 mm'],
    ['0 um', '0.2 mm'],
  ],
  arcs: [{ edge: 1, angleDegrees: 30 }],
  ports: [
    { edge: 4, name: 'in', flowRate: '1 uL/min' },
    { edge: 2, pressure: '0 Pa' },
  ],
};
const edgesOf = (entries) => entries.map(({ edge }) => edge);

test('ports keep their edges as a point is inserted and removed, and an arc is halved', () => {
  const split = withEdgeSplit(chip, OUTLINE, 0, ['0.5 mm', '-60 um']);
  expect(edgesOf(split.ports)).toEqual([5, 3]);
  expect(split.arcs).toEqual([1, 2].map((edge) => ({ edge, angleDegrees: 15 })));
  expect(without(split, { kind: 'point', loop: OUTLINE, index: 1 })).toEqual({ ...chip, arcs: undefined });
});

test('a port that changes its drive keeps its number and its name', () => {
  const { ports } = withEdgeKind(chip, 3, 'pressure', { pressure: '0 Pa' });
  expect(ports).toEqual([{ edge: 4, name: 'in', pressure: '0 Pa' }, chip.ports[1]]);
});

test('a move leaves the other coordinate as it was typed', () => {
  const { outline } = withMoved(chip, { kind: 'edge', loop: OUTLINE, index: 1 }, [1e-4, 0], typerFor('um'));
  expect(outline.slice(1, 3)).toEqual([
    ['1100 um', '0 um'],
    ['1100 um', '0.2 mm'],
  ]);
});

test('a new drawing keeps the depth, unless it is about an axis', () => {
  expect([{}, { axisymmetric: true }].map((drawing) => redrawn(chip, drawing))).toEqual([
    { depth: '50 um' },
    { axisymmetric: true },
  ]);
});

test.each([
  ['0.2 mm, 50', [200, 50]],
  ['@10; -5', [110, 95]],
  ['1 mm < 90°', [100, 1100]],
  ['50', [130, 140]],
])('"%s" is a place', (text, place) => {
  const found = typedPlace(text, 'um', [1e-4, 1e-4], [4e-4, 5e-4]);
  expect(found.map((part) => Math.round(1e9 * part) / 1000)).toEqual(place);
});

test.each(['1, 2, 3', '5 Pa, 1', '@1, 1'])('"%s" is none, with no point before it', (text) => {
  expect(typedPlace(text, 'um', undefined, [0, 0])).toMatch(/Type/);
});
