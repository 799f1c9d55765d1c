import { randomUUID } from 'node:crypto';
import { existsSync, renameSync } from 'node:fs';
import { rm } from 'node:fs/promises';
import { basename, join } from 'node:path';
import {
  readBeads,
  readField,
  readMeshField,
  readRunRecord,
  readTable,
  readTensions,
} from '../../engine/formats/run-folder.ts';
import type { Handlers } from '../api/contract.ts';
import type { ResultAnswers } from '../api/result-calls.ts';
import { freeName } from '../projects/names.ts';
import { fullPath } from './folders.ts';
import type { Workbench } from './workbench.ts';

/** Larger fields are thinned on their way to the viewer. */
const maxFieldPoints = 128 ** 3;

/** Reading and exporting what a run's folder holds. */
export function resultHandlers(workbench: Workbench): Pick<Handlers, keyof ResultAnswers> {
  const folderOf = (id: string): string => workbench.project.runFolder(id);

  return {
    'run.record': async ({ id }) => {
      const { state, step } = workbench.project.runs.get(id);
      const record = await readRunRecord(folderOf(id));
      if (!record && step > 0) throw new Error(`The results are no longer in ${folderOf(id)}. Run the study again.`);
      // A process that was killed could not say so in its record.
      if (record?.status !== 'running' || state === 'running') return record ?? null;
      return { ...record, status: state === 'failed' ? 'failed' : 'cancelled' };
    },
    'run.table': async ({ id, file }) => {
      const columns = Object.entries(await readTable(folderOf(id), file));
      // Typed arrays travel as bytes, and not as text.
      return Object.fromEntries(columns.map(([name, values]) => [name, Float64Array.from(values)]));
    },
    'run.field': ({ id, frame, name, mostPoints = maxFieldPoints }) => readField(folderOf(id), frame, name, mostPoints),
    'run.meshField': ({ id, frame, name }) => readMeshField(folderOf(id), frame, name),
    'run.beads': ({ id, frame }) => readBeads(folderOf(id), frame),
    'run.tensions': ({ id, frame }) => readTensions(folderOf(id), frame),
    'run.export': async ({ id, format, wrap = false, parent, ticket }) => {
      const place = (name: string) => join(fullPath(parent), name);
      const [folder, staging] = [folderOf(id), place(`.${randomUUID()}.partial`)];
      // The host moves it into place and clears up, since a helper that is cancelled is killed.
      try {
        await workbench.tasks.ask('exportRun', [folder, format, join(staging, format), wrap], ticket);
        const wanted = `${basename(folder)}-${format}${wrap ? '-wrapped' : ''}`;
        const out = place(freeName(wanted, (name) => existsSync(place(name))));
        renameSync(join(staging, format), out);
        return out;
      } finally {
        await rm(staging, { recursive: true, force: true });
      }
    },
    'export.pdf': async ({ pages, title }) => {
      const { base64, warning } = await workbench.tasks.ask('pdf', [pages, title]);
      return { bytes: new Uint8Array(Buffer.from(base64, 'base64')), warning };
    },
  };
}
