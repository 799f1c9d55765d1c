import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { orderFor, temporaryFolder } from '../testing/workbench.ts';
import { Project } from './project.ts';

const everything = { text: '', state: '', kind: '', tag: '', studyId: '', points: false, page: 0 };

function projectWith(count) {
  const project = Project.create(join(temporaryFolder(), 'P'));
  onTestFinished(() => project.close());
  const studies = [
    { name: 'Slit', kind: 'lattice' },
    { name: 'λ-DNA', kind: 'brownian', law: 'wormlike' },
  ].map((draft) => project.studies.add(draft));
  const add = (_, n) =>
    project.runs.update(project.addRun(studies[n % 2].id, orderFor(studies[n % 2].draft)).id, { state: 'finished' });
  const runs = project.atOnce(() => Array.from({ length: count }, add));
  const numbers = (query) => project.history.search({ ...everything, ...query }).runs.map(({ number }) => number);
  return { project, studies, runs, numbers };
}

test('runs are found by their words, tags, state, kind and study', () => {
  const { project, studies, runs, numbers } = projectWith(4);
  project.runs.update(runs[0].id, { notes: 'Péclet at 100%', tags: ['figure 2', "o'clock"] });
  project.runs.update(runs[3].id, { name: 'Best', state: 'failed', tags: ['figure'] });
  expect(numbers({ text: 'PECLET slit' })).toEqual([1]);
  expect(numbers({ text: 'Λ-dna wormlike' })).toEqual([4, 2]);
  expect([numbers({ text: '%' }), numbers({ text: "' OR 1=1 --" }), numbers({ text: 'best' })]).toEqual([[1], [], [4]]);
  expect([numbers({ tag: 'figure' }), numbers({ tag: "o'clock" }), numbers({ state: 'failed' })]).toEqual([
    [4],
    [1],
    [4],
  ]);
  expect([numbers({ kind: 'lattice' }), numbers({ studyId: studies[1].id, state: 'finished' })]).toEqual([[3, 1], [2]]);
});

test('a search sees the values of settings, and not their keys or the JSON round them', () => {
  const { project, numbers } = projectWith(0);
  for (const [beads, rate] of [
    [8, '10 1/s'],
    [80, '0.8 1/s'],
  ]) {
    const draft = {
      coilflow: 1,
      description: 'At any rate',
      polymer: { beads },
      flow: { type: 'planar-extension', rate },
    };
    project.addRun(project.studies.add(draft).id, orderFor(draft));
  }
  project.runs.update(project.history.recent().runs[1].id, { tags: ['a "b"', 'c'] });
  const found = (...texts) => texts.map((text) => numbers({ text }));
  expect(found('rate', 'flow', '{', '[', ',', 'beads=10').flat()).toEqual([]);
  expect(found('8', '0.80', 'beads=80', 'flow.rate=10', '10 1/s', '"b"')).toEqual([[1], [2], [2], [1], [1], [2]]);
  expect(found('extens', 'planar-extension')).toEqual([
    [2, 1],
    [2, 1],
  ]);
});

test("a sweep's point is found by its tag, note or name, and each tag that is offered finds something", () => {
  const { project, studies, numbers } = projectWith(1);
  const [{ id, draft }] = studies;
  const sweep = project.sweeps.add(id, { study: draft, numerics: 1, parameters: [] });
  const points = [0, 1].map((place) => {
    const run = project.addRun(id, orderFor(draft), true);
    project.sweeps.setPoint(sweep, place, [place], run.id, false);
    return run;
  });
  project.runs.update(points[1].id, { name: 'Best', notes: 'an outlier', tags: ['figure'] });
  for (const query of [{ tag: 'figure' }, { text: 'figure' }, { text: 'slit outlier' }, { text: 'best' }])
    expect(numbers(query)).toEqual([3]);
  expect([numbers({}), numbers({ text: 'slit' }), numbers({ text: 'slit', points: true })]).toEqual([
    [1],
    [1],
    [3, 2, 1],
  ]);
  expect(project.history.search(everything).tags).toEqual(['figure']);
  project.trash.put('sweep', sweep);
  expect([project.history.search(everything).tags, numbers({ text: 'outlier' })]).toEqual([[], []]);
});

test('a project opens with its newest runs and the one last shown, and the rest come in pages', () => {
  const { project, studies, runs, numbers } = projectWith(61);
  project.saveView('selection', { page: 'run', id: runs[2].id });
  const { runs: listed, listedFrom, earlierRuns } = project.history.recent();
  expect([listed.length, listed[0].number, listed[1].number, listedFrom]).toEqual([51, 3, 12, 12]);
  expect(earlierRuns).toEqual({ [studies[0].id]: 6, [studies[1].id]: 5 });
  expect(numbers({ page: 1 })).toEqual([11, 10, 9, 8, 7, 6, 5, 4, 3, 2, 1]);
});

test('the trash hides a study with its runs, and a restored run brings back its study', async () => {
  const { project, studies, runs, numbers } = projectWith(4);
  project.trash.put('run', runs[0].id);
  project.trash.put('study', studies[0].id);
  expect([numbers({}), project.studies.all()]).toEqual([[4, 2], [studies[1]]]);
  expect(
    project.trash
      .all()
      .map(({ type, studyName }) => `${type} ${studyName}`)
      .sort((a, b) => a.localeCompare(b)),
  ).toEqual(['run Slit', 'study Slit']);
  project.trash.restore(runs[0].id);
  expect([numbers({}), project.trash.all()]).toEqual([[4, 3, 2, 1], []]);

  project.trash.put('study', studies[1].id);
  await project.emptyTrash();
  expect(() => project.trash.restore(studies[1].id)).toThrow(/emptied/);
  expect(numbers({})).toEqual([3, 1]);
});
