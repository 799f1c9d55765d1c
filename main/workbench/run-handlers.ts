import { readBeads, readField, readRunRecord, readTable, readTensions } from '../../engine/formats/run-folder.ts';
import { checkStudy } from '../../engine/study/check.ts';
import type { Machine } from '../../engine/study/machine.ts';
import { Refusal } from '../../engine/study/problem.ts';
import type { Handlers, Method } from '../api/contract.ts';
import type { Draft, RunEntry } from '../api/types.ts';
import type { Workbench } from './workbench.ts';

/** Larger fields are thinned on their way to the viewer. */
const maxFieldPoints = 128 ** 3;

export function runHandlers(workbench: Workbench, machine: Machine): Pick<Handlers, Extract<Method, `run.${string}`>> {
  const folderOf = (id: string): string => workbench.project.runFolder(id);

  function start(studyId: string, study: Draft): RunEntry {
    const { problems } = checkStudy(study, machine, workbench.project.studyFolder);
    if (problems.length > 0) throw new Refusal(problems);
    return workbench.queue.add(studyId, study);
  }

  return {
    'run.start': ({ studyId }) => start(studyId, workbench.project.studies.get(studyId).draft),
    'run.repeat': ({ id }) => start(workbench.project.runs.get(id).studyId, workbench.project.runs.study(id)),
    'run.cancel': ({ id, force }) => workbench.queue.cancel(id, force),
    'run.resume': ({ id }) => workbench.queue.resume(id),
    'run.delete': async ({ id }) => {
      if (workbench.queue.isActive(id)) throw new Error('That run is still going. Cancel it first.');
      await workbench.project.deleteRun(id);
      workbench.emit({ type: 'run-deleted', id });
    },
    'run.annotate': ({ id, notes }) => {
      workbench.project.runs.update(id, { notes });
      workbench.queue.announce(id);
    },
    'run.study': ({ id }) => workbench.project.runs.study(id),
    'run.log': ({ id }) => workbench.project.runs.log(id),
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
    'run.field': ({ id, frame, name }) => readField(folderOf(id), frame, name, maxFieldPoints),
    'run.beads': ({ id, frame }) => readBeads(folderOf(id), frame),
    'run.tensions': ({ id, frame }) => readTensions(folderOf(id), frame),
  };
}
