import { expect, test } from 'vitest';
import { validSelection } from '../state/selection.ts';
import { selectedRow, treeRows } from './rows.ts';

const run = (id, number) => ({
  id,
  number,
  studyId: 'a',
  createdAt: `2030-01-0${number}`,
  steps: 10,
  plots: [{ id: 'size', title: 'Size' }],
});
const project = {
  studies: [
    { id: 'a', draft: { name: 'Slit' } },
    { id: 'b', draft: {} },
  ],
  runs: [run('r1', 1), run('r2', 2)],
  sweeps: [],
  listedFrom: 0,
  earlierRuns: {},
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

test('a sweep stands for its points, and one row for the runs that were not loaded', () => {
  const runs = [run('r1', 1), { ...run('r2', 2), swept: true }, run('r4', 4)];
  const sweeps = [{ id: 's', number: 1, studyId: 'a', points: 1, createdAt: '2030-01-02' }];
  const rows = treeRows({ ...project, runs, sweeps, listedFrom: 2, earlierRuns: { a: 1 } }, { page: 'trash' }, {});
  expect(rows.map(({ label }) => label)).toEqual(['Slit', 'Run 4', 'Sweep 1', '1 earlier run', 'Untitled study']);
});

test('a folded run stands for its selected result', () => {
  expect(selectedRow(treeRows(project, onPlot, { r1: false }), onPlot).label).toBe('Run 1');
});

test('a saved selection holds only while its subject exists', () => {
  expect(validSelection({ version: 1, ...onPlot }, project)).toEqual(onPlot);
  expect(validSelection({ ...onPlot, id: 'deleted' }, project)).toEqual({ page: 'study', id: 'b' });
  expect(validSelection('nonsense', null)).toEqual({ page: 'welcome' });
});
