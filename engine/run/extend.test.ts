/** Whatever becomes of an extension, the finished run stays whole until a longer one has finished. */
import { cpSync, existsSync, readdirSync, readFileSync, rmSync, statSync, truncateSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { latticeStudy, scratchFolder } from '../evidence/testing/studies.ts';
import { adoptExtension, dropExtension } from '../formats/extension-folder.ts';
import { extendRun } from './extend.ts';
import { runStudy } from './run.ts';

const contents = (folder) =>
  Object.fromEntries(
    readdirSync(folder, { recursive: true })
      .filter((name) => !name.startsWith('extension') && statSync(join(folder, name)).isFile())
      .map((name) => [name, readFileSync(join(folder, name), 'latin1')]),
  );

// Its last sample comes early, so the longer run has another last frame.
const study = latticeStudy({ time: { duration: 205 }, output: { sampleEvery: 10, frames: 3 } });

async function finished() {
  const out = scratchFolder();
  await runStudy(study, { out });
  return { out, before: contents(out) };
}

test('an extension that is stopped and given up leaves every byte as it was', async () => {
  const { out, before } = await finished();
  await extendRun(out, 1000);
  const stop = new AbortController();
  const onEvent = ({ type, step }) => type === 'progress' && step > 500 && stop.abort();
  expect(await runStudy(study, { out, resume: true, signal: stop.signal, onEvent })).toMatchObject({
    status: 'cancelled',
  });
  expect(contents(out)).toEqual(before);
  await expect(extendRun(out, 2)).rejects.toThrow(/Resume that, or give it up/);
  dropExtension(out);
  expect([contents(out), existsSync(join(out, 'extension'))]).toEqual([before, false]);
});

test.each([
  ['cut short', (path) => truncateSync(path, 2000)],
  ['changed', (path) => writeFileSync(path, readFileSync(path).fill(1, 2000, 2008))],
])('a checkpoint that is %s is refused before anything is written, and resuming changes nothing', async (_, damage) => {
  const { out } = await finished();
  damage(join(out, 'checkpoint.bin'));
  const before = contents(out);
  await expect(extendRun(out, 2)).rejects.toThrow(/^This run's checkpoint is damaged/);
  expect(await runStudy(study, { out, resume: true, signal: AbortSignal.abort() })).toMatchObject({
    status: 'finished',
  });
  expect([contents(out), existsSync(join(out, 'extension'))]).toEqual([before, false]);
});

test('a kill while the longer run takes its place is made good', async () => {
  const [whole, { out }] = [await finished(), await finished()];
  await runStudy(await extendRun(whole.out, 3), { out: whole.out, resume: true });
  await runStudy(await extendRun(out, 3), { out: join(out, 'extension'), resume: true });
  rmSync(join(out, 'checkpoint.bin'));
  cpSync(join(out, 'extension/checkpoint.bin'), join(out, 'checkpoint.bin'));
  await adoptExtension(out);
  expect([contents(out), existsSync(join(out, 'extension'))]).toEqual([contents(whole.out), false]);
});

test('an extension past a limit is refused with the most that can be, and names no key', async () => {
  const out = scratchFolder();
  await runStudy(latticeStudy({ time: { duration: 4000 }, output: { sampleEvery: 1, frames: 0 } }), { out });
  // A run has a million samples at the most.
  await expect(extendRun(out, 1000)).rejects.toThrow(/^1000 times as long is more .* Choose 250 or less\.$/);
});
