// Readers of what a run stores, on damaged files. Those of studies and imported data have such tests beside them.
import * as fc from 'fast-check';
import { readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { briefStudies } from '../evidence/testing/brief-studies.ts';
import { scratchFolder } from '../evidence/testing/studies.ts';
import { runStudy } from '../run/run.ts';
import { readBeads, readField, readRunRecord, readTable } from './run-folder.ts';

const study = briefStudies.lattice;
const readers = {
  'run.json': readRunRecord,
  'series.csv': (out) => readTable(out, 'series.csv'),
  'frames/fields-00001.vti': (out) => readField(out, 1, 'velocity'),
  'frames/chains-00001.vtp': (out) => readBeads(out, 1),
  'checkpoint.bin'(out) {
    // A run that has its results is left as it is.
    rmSync(join(out, 'results.json'), { force: true });
    return runStudy(study, { out, threads: 1, resume: true });
  },
};

test.each(Object.entries(readers))('a damaged %s is read, or is refused in words', async (name, read) => {
  const out = scratchFolder();
  await runStudy(study, { out, threads: 1 });
  const whole = readFileSync(join(out, name));
  // Most of what a reader trusts is near the start.
  const place = fc.oneof(fc.nat(Math.min(900, whole.length - 1)), fc.nat(whole.length - 1));
  const property = fc.asyncProperty(
    place,
    fc.constantFrom('cut', '', '9', '99999999', '-', '"', '\0', '\n'),
    async (at, damage) => {
      const rest = damage === 'cut' ? [] : [Buffer.from(damage), whole.subarray(at + 1)];
      writeFileSync(join(out, name), Buffer.concat([whole.subarray(0, at), ...rest]));
      const error = await read(out).then(
        () => undefined,
        (thrown) => thrown,
      );
      if (name === 'checkpoint.bin' && !readFileSync(join(out, name)).equals(whole)) expect(error).toBeDefined();
      if (error)
        expect([error.constructor.name, error.message]).toEqual([
          expect.stringMatching(/^(Error|Refusal)$/),
          expect.stringMatching(/\.$/),
        ]);
    },
  );
  await fc.assert(property, { seed: 8, numRuns: 150 });
});
