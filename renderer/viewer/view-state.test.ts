import { expect, test } from 'vitest';
import { frameChoice, frameOf, isSigned, parseView, quantityOf, withKeptParts } from './view-state.ts';

const defaults = parseView(undefined);
const velocity = { name: 'velocity', components: ['x', 'y', 'z'], signed: true };
const pressure = { name: 'pressure', components: [''], signed: true };

test('a view survives being saved', () => {
  const view = { ...defaults, mode: 'slice', frame: 3, ranges: { 'pressure:0': { from: 'typed', low: -1, high: 2 } } };
  expect(parseView(JSON.parse(JSON.stringify(view)))).toEqual(view);
});

test('a damaged setting costs no other, and another version is not guessed at', () => {
  expect(parseView({ version: 1, opacity: 7, camera: null, mode: 'slice' })).toEqual({ ...defaults, mode: 'slice' });
  expect(parseView({ version: 2, mode: 'slice' })).toEqual(defaults);
  expect(parseView('text')).toEqual(defaults);
});

test('the range of an earlier release opens as the default, and costs no other', () => {
  const typed = { from: 'typed', low: 0, high: 2 };
  const { ranges } = parseView({ version: 1, ranges: { 'velocity:0': { from: 'run' }, 'pressure:0': typed } });
  expect(ranges).toEqual({ 'velocity:0': { from: 'frame' }, 'pressure:0': typed });
});

test('a view that is read again keeps the parts that have not changed', () => {
  const before = parseView({ version: 1, clip: { axis: 0, position: 0.5, keep: 'low' } });
  const turned = { ...before, camera: { ...before.camera, azimuth: 7 } };
  const after = withKeptParts(parseView(turned), before);
  expect(after).toEqual(turned);
  expect(after.clip).toBe(before.clip);
});

test('a field or component that the scene lacks gives way to one that it has', () => {
  const fields = [velocity, pressure];
  expect(quantityOf({ field: 'gone', component: 5 }, fields)).toEqual({ field: velocity, component: 'magnitude' });
  expect(quantityOf({ field: 'pressure', component: 'magnitude' }, fields)).toEqual({ field: pressure, component: 0 });
  expect(quantityOf(defaults, [])).toBeUndefined();
});

test('the magnitude of a signed field is not signed', () => {
  expect([0, 'magnitude'].map((component) => isSigned({ field: velocity, component }))).toEqual([true, false]);
});

test('the view follows new frames from the last one, and stays put on an earlier one', () => {
  expect(frameOf({ frame: frameChoice(4, 5) }, 9)).toBe(8);
  expect(frameOf({ frame: frameChoice(3, 5) }, 9)).toBe(3);
  expect(frameOf({ frame: 30 }, 9)).toBe(8);
  expect(frameOf(defaults, 0)).toBeUndefined();
});
