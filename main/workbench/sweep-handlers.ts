import { availableParallelism } from 'node:os';
import type { Estimate } from '../../engine/study/contract.ts';
import { threadsPerPoint } from '../../engine/study/sweep/check.ts';
import type { Handlers, Method } from '../api/contract.ts';
import type { Draft, SweepEntry } from '../api/types.ts';
import { resumeSweep, startSweep } from '../runs/sweeps.ts';
import type { Workbench } from './workbench.ts';

export function sweepHandlers(
  workbench: Workbench,
  requireRunnable: (study: Draft) => Estimate,
): Pick<Handlers, Extract<Method, `sweep.${string}`>> {
  const threadsFor = (study: Draft): number => threadsPerPoint(requireRunnable(study), availableParallelism());

  function announce(id: string): SweepEntry {
    const sweep = workbench.project.sweeps.get(id);
    workbench.emit({ type: 'sweep', sweep });
    return sweep;
  }

  return {
    'sweep.start': ({ studyId }) => {
      const { draft } = workbench.project.studies.get(studyId);
      return announce(startSweep(workbench.project, workbench.queue, studyId, draft, threadsFor(draft)));
    },
    'sweep.read': ({ id }) => workbench.project.sweeps.read(id),
    'sweep.resume': ({ id }) => {
      resumeSweep(workbench.project, workbench.queue, id, threadsFor(workbench.project.sweeps.read(id).study));
      announce(id);
    },
    'sweep.cancel': ({ id }) => {
      workbench.queue.cancel(
        workbench.project.sweeps.read(id).points.flatMap(({ runId }) => runId ?? []),
        false,
      );
      announce(id);
    },
  };
}
