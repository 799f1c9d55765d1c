import { expect, test } from 'vitest';
import type { GroupNode } from '../study/form.ts';
import { inFormWords } from './labels.ts';

const group = (label, fields) => ({
  type: 'group',
  label,
  fields: Object.entries(fields).map(([key, node]) => ({ key, node })),
});
const number = (label) => ({ type: 'number', label });
const option = (value, fields) => ({ value, group: group(value, fields) });
const form = group('', {
  accuracy: number('Accuracy'),
  grid: group('Grid', { spacing: number('Spacing'), size: { type: 'vector', label: 'Size' } }),
  modes: { type: 'list', label: 'Modes', item: group('Mode', { modulus: number('Modulus') }) },
  geometry: {
    type: 'variant',
    label: 'Geometry',
    tag: 'type',
    options: [
      option('tube', { length: number('Length'), span: number('Span') }),
      option('slot', { length: number('Arm length') }),
    ],
  },
}) as GroupNode;
const relabel = inFormWords(form, { geometry: { type: 'slot' } }, { pressureDrop: { label: 'Pressure drop' } });

test.each([
  ['grid.spacing: is coarse.', 'Grid › Spacing: is coarse.'],
  ['accuracy: is missed.\ngrid.size.1: is odd.', 'Accuracy: is missed.\nGrid › Size › y: is odd.'],
  ['modes.1.modulus: is zero.', 'Mode 2 › Modulus: is zero.'],
  ['geometry.type: is rare.', 'Geometry: is rare.'],
  ['sweep.parameters.0.key: is unknown.', 'Sweep: is unknown.'],
  [
    'Lower grid.spacing. Or grid.size, if pressureDrop is off.',
    'Lower “Grid › Spacing”. Or “Grid › Size”, if “Pressure drop” is off.',
  ],
  ['Give geometry.length, or geometry.span.', 'Give “Geometry › Arm length”, or “Geometry › Span”.'],
])('%j reads as %j', (message, expected) => expect(relabel(message)).toBe(expected));

test.each([
  'out: the accuracy of the grid is 0.5 mPa s, e.g. in run.json.',
  'geometry.stl, data/grid.spacing and grid.spacing.csv are files.',
  'Did you mean "grid.spacing"? It is not toString or constructor.name.',
])('%j has nothing to relabel', (message) => expect(relabel(message)).toBe(message));
