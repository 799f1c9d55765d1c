import { describe, expect, test } from 'vitest';
import { outlineOf, placeProblems } from '../../engine/editing/outline.ts';
import { changesOf, listSettings } from '../../engine/editing/settings-list.ts';
import {
  componentsOf,
  starterValue,
  switchVariant,
  textOf,
  valueOfText,
  withComponent,
  withKey,
} from '../../engine/editing/values.ts';

const node = (type, label, more = {}) => ({ type, label, help: '', advanced: false, optional: false, ...more });
const number = (label, more) => node('number', label, { unit: 'm', ...more });
const group = (label, fields, more) =>
  node('group', label, { fields: Object.entries(fields).map(([key, child]) => ({ key, node: child })), ...more });

const shape = node('variant', 'Shape', {
  tag: 'type',
  options: [
    { value: 'ball', group: group('Ball', { radius: number('Radius') }) },
    {
      value: 'rod',
      group: group('Rod', { radius: number('Radius'), axis: node('choice', 'Axis', { options: [{ value: 'x' }] }) }),
    },
  ],
});
const form = group('Study', {
  box: group('Box', { size: node('vector', 'Size', { unit: 'm' }), shapes: node('list', 'Shapes', { item: shape }) }),
  chain: group('Chain', { beads: number('Beads') }, { optional: true, absent: 'none' }),
  step: number('Step', { optional: true, absent: 'automatic', advanced: true }),
});

describe('typed text', () => {
  test.each([
    ['1e-3', 0.001],
    [' .5 ', 0.5],
    ['−2.', -2],
    ['-0', 0],
    ['', undefined],
  ])('%j is %s', (text, value) => expect(valueOfText(text)).toBe(value));

  test.each(['1e', '0,5', '0x10', '1e999', '43.3 cP', '1 '.repeat(2)])('%j stays as it was typed', (text) => {
    expect(textOf(valueOfText(text))).toBe(text);
  });
});

test('an emptied field takes its key out of the study', () => {
  expect(withKey({ a: 1, b: 2 }, 'a', undefined)).toStrictEqual({ b: 2 });
});

test('one value stands for three axes until one of them is changed', () => {
  expect(componentsOf(8)).toEqual([8, 8, 8]);
  expect(withComponent(8, 1, 4)).toEqual([8, 4, 8]);
  expect(withComponent([1, 2, 3], 0, undefined)).toEqual([null, 2, 3]);
  expect(withComponent([null, 2, null], 1, undefined)).toBeUndefined();
});

test('another option keeps the keys that it shares, and starts those that it needs', () => {
  expect(starterValue(shape)).toEqual({ type: 'ball' });
  const rod = switchVariant(shape, { type: 'ball', radius: 2 }, 'rod');
  expect(rod).toEqual({ type: 'rod', radius: 2, axis: 'x' });
  expect(switchVariant(shape, rod, 'ball')).toEqual({ type: 'ball', radius: 2 });
});

test.each([
  ['box.size.1', 'box.size', 'Box › Size'],
  ['box.shapes.0.radius', 'box.shapes.0.radius', 'Box › Shape 1 › Radius'],
  ['box.shapes.1.type', 'box.shapes.1', 'Box › Shape 2'],
  ['box.sise', 'box.sise', 'Box › sise'],
  ['chain.beads', 'chain', 'Chain'],
  ['step', 'step', 'Step'],
  ['stepSize', '', 'stepSize'],
  ['', '', 'The study'],
])('a problem at "%s" is shown at "%s"', (path, field, trail) => {
  const draft = { kind: 'any', box: { size: 1, sise: 2, shapes: [{ type: 'ball' }, { type: 'cone' }] } };
  const [remark] = placeProblems(outlineOf(form, draft), [{ path, message: 'is wrong.' }], 'error');
  expect([remark.field, remark.trail.join(' › ')]).toEqual([field, trail]);
});

test('a draft of the wrong shape still has its fields', () => {
  const paths = outlineOf(form, { box: 'large', chain: null }).map(({ path }) => path);
  expect(paths).toEqual(['box', 'box.size', 'box.shapes', 'chain', 'chain.beads', 'step']);
});

test('the study as run lists its settings and what has changed since', () => {
  const [ran, present] = [{ box: { size: [1, 2, 3], shapes: [] } }, { box: { size: 4, shapes: [] }, step: 1 }].map(
    (study) => ({ form, study }),
  );
  const now = changesOf(ran, present);
  expect(listSettings(ran, now.keys()).map(({ path, label, text }) => [label, text, now.get(path)])).toEqual([
    ['Box', '', undefined],
    ['Size', '1, 2, 3 m', '4 m'],
    ['Shapes', 'none', undefined],
    ['Chain', 'none', undefined],
    ['Step', 'automatic', '1 m'],
  ]);
});
