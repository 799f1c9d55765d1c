import { expect, test } from 'vitest';
import { validSelection } from '../state/selection.ts';
import { selectedRow, treeRows } from './rows.ts';

const run = (id, number) => ({ id, number, studyId: 'a', steps: 10, plots: [{ id: 'size', title: 'Size' }] });
const project = {
  studies: [
    { id: 'a', draft: { name: 'Slit' } },
    { id: 'b', draft: {} },
  ],
  runs: [run('r1', 1), run('r2', 2)],
};
const onPlot = { page: 'run', id: 'r1', tab: 'plots', plot: 'size' };

test('runs are newest first, and the selected one shows its results', () => {
  const rows = treeRows(project, onPlot, {});
  expect(rows.map(({ label }) => label)).toEqual([
    'Slit',
    'Run 2',
    'Run 1',
    'Overview',
    'Summary',
    'Size',
    'Untitled study',
  ]);
  expect(selectedRow(rows, onPlot).label).toBe('Size');
});

test('a folded run stands for its selected result', () => {
  expect(selectedRow(treeRows(project, onPlot, { r1: false }), onPlot).label).toBe('Run 1');
});

test('a saved selection holds only while its subject exists', () => {
  expect(validSelection({ version: 1, ...onPlot }, project)).toEqual(onPlot);
  expect(validSelection({ ...onPlot, id: 'deleted' }, project)).toEqual({ page: 'study', id: 'b' });
  expect(validSelection('nonsense', null)).toEqual({ page: 'welcome' });
});
