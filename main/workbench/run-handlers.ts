import { beginExtension, dropExtension, isBeingExtended } from '../../engine/formats/extension-folder.ts';
import { readRunRecord, runFiles } from '../../engine/formats/run-folder.ts';
import { shareFiles } from '../../engine/formats/share-files.ts';
import { requireNoSlip } from '../../engine/formats/typed-study.ts';
import type { Handlers, Method } from '../api/contract.ts';
import type { ResultAnswers } from '../api/result-calls.ts';
import type { Draft, RunEntry } from '../api/types.ts';
import type { Resources } from '../cluster/resources.ts';
import type { Workbench } from './workbench.ts';

type RunMethod = Exclude<Extract<Method, `run.${string}`>, keyof ResultAnswers | 'run.annotate'>;

export function runHandlers(workbench: Workbench): Pick<Handlers, RunMethod> {
  const folderOf = (id: string): string => workbench.project.runFolder(id);

  async function start(studyId: string, study: Draft, cluster?: Resources): Promise<RunEntry> {
    const { project, queue, tasks } = workbench;
    const order = await tasks.ask('order', [study, project.studyFolder]);
    if (cluster) await queue.requireCluster(order, cluster);
    const run = workbench.project.addRun(studyId, order);
    if (cluster) await queue.submit([run.id], cluster).finally(() => queue.announce(run.id));
    else queue.add(run.id);
    return run;
  }

  /** From the run's own study and files, with its automatic choices and its numerics. */
  async function repeat(id: string): Promise<RunEntry> {
    const record = await readRunRecord(folderOf(id)).catch(() => undefined);
    const { project, queue } = workbench;
    const [{ studyId }, order, lineage] = [
      project.runs.get(id),
      project.runs.order(id),
      record ?? project.runs.lineage(id),
    ];
    if (!lineage) return start(studyId, order.study);
    const run = project.atOnce(() => {
      const added = project.addRun(studyId, order);
      project.runs.setLineage(added.id, lineage);
      shareFiles(folderOf(id), folderOf(added.id), [runFiles.inputs, runFiles.study]);
      return added;
    });
    queue.add(run.id);
    return run;
  }

  function planExtension(id: string, times: number, verify: boolean) {
    const { project, tasks } = workbench;
    if (project.sweeps.studyBehind(id))
      throw new Error('That run is a point of a sweep. Run the sweep for longer instead.');
    return tasks.ask('planExtension', [folderOf(id), times, verify, workbench.calibration]);
  }

  return {
    'run.start': ({ studyId, cluster }) =>
      start(studyId, requireNoSlip(workbench.project.studies.get(studyId)), cluster),
    'run.repeat': ({ id }) => repeat(id),
    'run.cancel': ({ id, force }) => workbench.queue.cancel([id], force),
    'run.resume': ({ id }) => workbench.queue.resume(id),
    'run.review': ({ id }) => workbench.queue.review(id),
    'run.extensionCost': async ({ id, times }) => (await planExtension(id, times, false)).cost,
    'run.extend': async ({ id, times }) => {
      const extension = await planExtension(id, times, true);
      if (isBeingExtended(folderOf(id))) throw new Error('That run is being extended already.');
      beginExtension(folderOf(id), extension);
      await workbench.queue.resume(id);
    },
    'run.giveUpExtension': async ({ id }) => {
      const { queue } = workbench;
      if (workbench.project.runs.get(id).extension) await queue.cancel([id], true);
      await queue.stopped([id]);
      if (!isBeingExtended(folderOf(id)) || queue.isActive(id))
        throw new Error(
          'That run has no extension to give up. One that has finished has taken the place of the shorter run.',
        );
      dropExtension(folderOf(id));
      workbench.project.runs.appendLog(id, 'info', 'The extension was given up.');
      await queue.review(id);
    },
    'run.fetch': ({ ids }) => {
      const runs = workbench.project.runs.kept(ids).map((run) => workbench.queue.withProgress(run));
      return { runs, views: workbench.project.views(runs) };
    },
    'run.search': (query) => workbench.project.history.search(query),
    'run.settings': async ({ id }) => {
      const { project, tasks } = workbench;
      const [{ swept, extended }, { study, numerics }] = [project.runs.get(id), project.runs.order(id)];
      const started = (swept && project.sweeps.studyBehind(id)) || study;
      return {
        ran: await tasks.ask('asRun', [study, numerics, folderOf(id), project.studyFolder, extended > 1]),
        started,
      };
    },
    'run.log': ({ id }) => workbench.project.runs.log(id),
  };
}
