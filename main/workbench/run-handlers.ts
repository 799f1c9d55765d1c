import { isDeepStrictEqual } from 'node:util';
import { reopenRun } from '../../engine/formats/run-writer.ts';
import type { Handlers, Method } from '../api/contract.ts';
import type { ResultAnswers } from '../api/result-calls.ts';
import type { Draft, RunEntry } from '../api/types.ts';
import type { Resources } from '../cluster/resources.ts';
import type { Workbench } from './workbench.ts';

type RunMethod = Exclude<Extract<Method, `run.${string}`>, keyof ResultAnswers>;

export function runHandlers(workbench: Workbench): Pick<Handlers, RunMethod> {
  const folderOf = (id: string): string => workbench.project.runFolder(id);

  async function start(studyId: string, study: Draft, cluster?: Resources): Promise<RunEntry> {
    const { project, queue, tasks } = workbench;
    const order = await tasks.ask('order', [study, project.studyFolder]);
    if (!cluster) return queue.add(studyId, order);
    await queue.requireCluster(order, cluster);
    const run = project.addRun(studyId, order);
    await queue.submit([run.id], cluster).finally(() => queue.announce(run.id));
    return run;
  }

  return {
    'run.start': ({ studyId, cluster }) => start(studyId, workbench.project.studies.get(studyId).draft, cluster),
    'run.repeat': ({ id }) => start(workbench.project.runs.get(id).studyId, workbench.project.runs.study(id)),
    'run.cancel': ({ id, force }) => workbench.queue.cancel([id], force),
    'run.resume': ({ id }) => workbench.queue.resume(id),
    'run.extend': async ({ id, times }) => {
      const { project, queue, tasks } = workbench;
      if (project.sweeps.holding(id).length > 0)
        throw new Error('That run is a point of a sweep. Run the sweep for longer instead.');
      const study = project.runs.study(id);
      const { order, stored } = await tasks.ask('planExtension', [folderOf(id), times, study, project.studyFolder]);
      if (!isDeepStrictEqual(project.runs.study(id), study)) throw new Error('That run is being extended already.');
      project.runs.reopen(id, order);
      reopenRun(folderOf(id), stored);
      await queue.resume(id);
    },
    'run.annotate': ({ id, ...changes }) => {
      workbench.project.runs.update(id, changes);
      workbench.queue.announce(id);
    },
    'run.fetch': ({ ids }) => {
      const runs = workbench.project.runs.kept(ids).map((run) => workbench.queue.withProgress(run));
      return { runs, views: workbench.project.views(runs) };
    },
    'run.search': (query) => workbench.project.history.search(query),
    'run.study': ({ id }) => workbench.project.runs.study(id),
    'run.log': ({ id }) => workbench.project.runs.log(id),
  };
}
