import { availableParallelism } from 'node:os';
import { requireNoSlip } from '../../engine/formats/typed-study.ts';
import type { Handlers, Method } from '../api/contract.ts';
import type { Draft, SweepEntry } from '../api/types.ts';
import { isRemote, ticketOf } from '../cluster/remote-run.ts';
import type { Resources } from '../cluster/resources.ts';
import type { Answer } from '../helper/protocol.ts';
import { projectLedger } from '../sweeps/project-ledger.ts';
import { runSweep } from '../sweeps/run-sweep.ts';
import { inQueue } from '../sweeps/starts.ts';
import { refreshFingerprints } from './reusable.ts';
import type { Workbench } from './workbench.ts';

export function sweepHandlers(workbench: Workbench): Pick<Handlers, Extract<Method, `sweep.${string}`>> {
  const runsOf = (id: string) => workbench.project.sweeps.read(id).points.flatMap(({ runId }) => runId ?? []);

  async function planOf(study: Draft, numerics?: number) {
    await refreshFingerprints(workbench);
    return workbench.tasks.ask('planSweep', [study, workbench.project.studyFolder, availableParallelism(), numerics]);
  }

  function announce(id: string): SweepEntry {
    const sweep = workbench.project.sweeps.get(id);
    workbench.emit({ type: 'sweep', sweep });
    return sweep;
  }

  async function run(id: string, studyId: string, plan: Answer<'planSweep'>, cluster?: Resources): Promise<void> {
    const { project, queue } = workbench;
    const ledger = projectLedger(project, id, studyId, (runId) => queue.isActive(runId));
    const start = inQueue(queue, plan.leastThreads, cluster);
    await runSweep(plan.points, ledger, async (points) => {
      try {
        await start(points);
      } finally {
        announce(id);
        // A run that has become a point can no longer be extended.
        for (const { runId, reused } of project.sweeps.read(id).points)
          if (runId && reused && !project.runs.get(runId).swept) queue.announce(runId);
      }
    });
  }

  return {
    'sweep.start': async ({ studyId, cluster }) => {
      const { project, queue } = workbench;
      const plan = await planOf(requireNoSlip(project.studies.get(studyId)));
      if (plan.parameters.length === 0)
        throw new Error('That study has no sweep. Add a parameter to vary, or run it as it is.');
      if (cluster) await queue.requireCluster(plan.points[0], cluster);
      const id = project.sweeps.add(studyId, plan);
      await run(id, studyId, plan, cluster);
      return project.sweeps.get(id);
    },
    'sweep.read': ({ id }) => workbench.project.sweeps.read(id),
    'sweep.settings': ({ id }) => {
      const { project, tasks } = workbench;
      const { study, numerics, points } = project.sweeps.read(id);
      const runId = points.find(({ state }) => state === 'finished')?.runId;
      return tasks.ask('asRun', [study, numerics, runId ? project.runFolder(runId) : undefined, project.studyFolder]);
    },
    'sweep.holding': ({ runIds }) => [
      ...new Map(
        runIds.flatMap((id) => workbench.project.sweeps.holding(id)).map((sweep) => [sweep.id, sweep]),
      ).values(),
    ],
    'sweep.resume': async ({ id }) => {
      await workbench.queue.stopped(runsOf(id));
      const { project } = workbench;
      const { study, numerics, points } = project.sweeps.read(id);
      const plan = await planOf(study, numerics);
      // What was left on the cluster goes on there.
      const left = points.flatMap(({ runId, state }) =>
        runId && state !== 'finished' ? project.runFolder(runId) : [],
      );
      const sent = left.find(isRemote);
      await run(id, project.sweeps.get(id).studyId, plan, sent === undefined ? undefined : ticketOf(sent).resources);
    },
    'sweep.cancel': async ({ id }) => {
      await workbench.queue.cancel(runsOf(id), false);
      announce(id);
    },
  };
}
