import { beforeEach, expect, test, vi } from 'vitest';
import { useStore } from '../state/store.ts';
import { takeStep } from '../state/undo.ts';
import { savedView, saveView } from '../state/views.ts';
import { blankFigure } from './figure.ts';
import { changeFigure, createFigure, deleteFigure, listFigures, readFigure, saveFigure } from './saved-figures.ts';

vi.mock('../host/host.ts', () => ({ call: async () => {}, messageOf: String }));
vi.mock('../state/toasts.ts', () => ({ toast() {} }));
beforeEach(() => useStore.setState({ project: { views: {}, studies: [], sweeps: [], runs: [] } }));

test('making, changing, typing and deleting are undone in turn, and done again', async () => {
  const state = () => listFigures().map(({ figure: { width, caption } }) => [width, caption?.text]);
  const id = createFigure(blankFigure('Mine'));
  changeFigure(id, { width: 86 });
  const before = readFigure(id);
  for (const text of ['A', 'A b']) saveFigure(id, { caption: { text, basis: '' } });
  changeFigure(id, {}, before);
  deleteFigure({ id, name: 'Mine' });
  const states = [[[86, 'A b']], [[86, undefined]], [[170, undefined]]];
  for (const [way, expected] of [
    ['undo', states],
    ['redo', states.toReversed()],
  ]) {
    for (const wanted of [...expected, []]) {
      await takeStep(way);
      expect(state()).toEqual(wanted);
    }
  }
});

test('a newer figure is listed, and is kept as it is', async () => {
  const newer = { version: 2, name: 'Newer', layers: [] };
  saveView('figure/newer', newer);
  expect(listFigures()).toEqual([{ id: 'newer', name: 'Newer', problem: expect.stringContaining('newer Coilflow') }]);
  expect(() => changeFigure('newer', { width: 90 })).toThrow('newer Coilflow');
  deleteFigure(listFigures()[0]);
  await takeStep('undo');
  expect(savedView('figure/newer')).toEqual(newer);
});
