/** Where two pages, or a page and its connection, get in each other's way. */
import { expect, test, vi } from 'vitest';
import { shownText } from '../../engine/formats/typed-study.ts';
import { hasEnded, orderFor, smallStudy } from '../../main/testing/workbench.ts';
import { servedWorkbench } from './testing/pages.ts';

const projectOf = (page) => page.useStore.getState().project;
const first = (page) => projectOf(page).studies[0];
const saved = (...pages) =>
  vi.waitUntil(() => pages.every((page) => page.useStore.getState().saving.pending === 0), { timeout: 60_000 });
const setSeed = (page, seed) => page.editStudy(first(page), { ...first(page).draft, seed });

async function twoPages() {
  const served = await servedWorkbench();
  const { id } = await served.host.call('study.add', { draft: { ...smallStudy(100), seed: 1 } });
  return { ...served, id, one: await served.openPage(), other: await served.openPage() };
}

test('when one setting is changed in two places at once, both values are kept', async () => {
  const { one, other } = await twoPages();
  one.wire.set(false);
  setSeed(one, 2);
  setSeed(other, 3);
  await saved(other);
  one.wire.set(true);
  await saved(one);
  expect(projectOf(other).studies.map(({ draft }) => [draft.name, draft.seed])).toEqual([
    ['Small', 2],
    ['Small (other version)', 3],
  ]);
  expect(one.toasts).toContainEqual(expect.stringContaining('changed in two places at once'));
});

test('notes and tags from two pages are joined, and an undo takes back only its own tag', async () => {
  const { host, id, one, other } = await twoPages();
  const run = host.workbench.project.addRun(id, orderFor(smallStudy(100)));
  host.workbench.queue.announce(run.id);
  one.wire.set(false);
  for (const [page, word] of [
    [one, 'cold'],
    [other, 'warm'],
  ]) {
    page.editNotes(run, word);
    page.annotateRuns([run], () => ({ tags: [word] }));
  }
  await saved(other);
  one.wire.set(true);
  await saved(one);
  expect(projectOf(other).runs[0]).toMatchObject({ notes: 'cold\n\nwarm', tags: ['cold', 'warm'] });
  await other.takeStep('undo');
  await saved(other);
  expect(projectOf(one).runs[0].tags).toEqual(['cold']);
});

test('the keystrokes of a value are one step, and a slip straight after is another', async () => {
  const { one } = await twoPages();
  const clock = vi.spyOn(Date, 'now').mockReturnValue(Date.now());
  for (const seed of [2, 24]) setSeed(one, seed);
  one.typeInStudy(first(one), shownText(first(one)).replace(',', ''));
  clock.mockRestore();
  await one.takeStep('undo');
  expect([first(one).slip, first(one).draft.seed]).toEqual([undefined, 24]);
  await one.takeStep('undo');
  expect(first(one).draft.seed).toBe(1);
});

test('an undo waits for the action before it, waits for the connection, and never passes over one in doubt', async () => {
  const { one, id } = await twoPages();
  const seeds = () => projectOf(one).studies.map(({ draft }) => draft.seed);
  setSeed(one, 2);
  await Promise.all([one.duplicateStudy({ id }), one.takeStep('undo')]);
  expect(seeds()).toEqual([2]);

  await one.duplicateStudy({ id });
  await one.saveNow();
  one.wire.set(false);
  await expect(one.takeStep('undo')).rejects.toThrow(/connection is lost/);
  one.wire.set(true);
  await one.takeStep('undo');
  expect(seeds()).toEqual([2]);

  await one.saveNow();
  one.wire.breaksNext = true;
  await expect(one.duplicateStudy({ id })).rejects.toThrow(/connection is lost/);
  await expect(one.takeStep('undo')).rejects.toThrow(/what came of it is not known/);
  expect(seeds()[0]).toBe(2);
});

test('undoing Run stops the run at a checkpoint, and Redo goes on from there', async () => {
  const { one, host } = await twoPages();
  one.editStudy(first(one), smallStudy(1e8));
  await one.runStudy(first(one));
  const [{ id }] = projectOf(one).runs;
  await host.runWhen(id, ({ step }) => step > 0);
  await one.takeStep('undo');
  const { step } = await host.runWhen(id, hasEnded);
  expect(projectOf(one).runs).toEqual([]);
  await one.takeStep('redo');
  await host.runWhen(id, (run) => run.step > step);
  expect((await host.call('run.log', { id })).at(-1).message).toContain(`from step ${step}.`);
});

test('a run that is kept when Undo asks does not stand in the way of the edit before it', async () => {
  const { one } = await twoPages();
  setSeed(one, 2);
  await one.runStudy(first(one));
  one.agrees = false;
  await one.takeStep('undo');
  await one.takeStep('undo');
  expect([projectOf(one).runs.length, first(one).draft.seed]).toEqual([1, 1]);
});

test('a view that keeps changing is sent a few times, and is not called saved until its last state is stored', async () => {
  const { one, host } = await twoPages();
  const clock = vi.spyOn(performance, 'now').mockReturnValue(1e9);
  for (let frame = 0; frame < 100; frame++) one.saveView('playing', { version: 1, frame });
  clock.mockRestore();
  await saved(one);
  expect(host.events.filter(({ key }) => key === 'playing').map(({ value }) => value.frame)).toEqual([0, 99]);
});

test('edits of a project that another page has closed are saved when it is opened again', async () => {
  const { one, host } = await twoPages();
  const { folder } = projectOf(one);
  one.wire.set(false);
  setSeed(one, 2);
  await host.call('project.createDefault');
  one.wire.set(true);
  await vi.waitUntil(() => projectOf(one).folder !== folder);
  expect(one.toasts).toContainEqual(expect.stringContaining('kept until it is opened here again'));
  await host.call('project.open', { folder });
  await vi.waitUntil(() => host.workbench.project.studies.all()[0].draft.seed === 2, { timeout: 60_000 });
});
