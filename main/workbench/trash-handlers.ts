import type { Handlers, Method } from '../api/contract.ts';
import type { TrashEntry } from '../api/types.ts';
import type { Workbench } from './workbench.ts';

export function trashHandlers(workbench: Workbench): Pick<Handlers, Extract<Method, `trash.${string}`>> {
  const announce = () => workbench.emit({ type: 'project', project: workbench.snapshot() });

  function requireIdle(type: TrashEntry['type'], id: string): void {
    const { runs, sweeps } = workbench.project;
    const going =
      type === 'sweep'
        ? sweeps.get(id).active > 0
        : runs.active().some((run) => (type === 'run' ? run.id : run.studyId) === id);
    if (going)
      throw new Error(`${type === 'study' ? 'A run of that study' : `That ${type}`} is still going. Cancel it first.`);
  }

  return {
    'trash.list': () => workbench.project.trash.all(),
    'trash.put': ({ type, ids }) => {
      for (const id of ids) requireIdle(type, id);
      workbench.project.atOnce(() => ids.forEach((id) => workbench.project.trash.put(type, id)));
      announce();
    },
    'trash.restore': ({ ids }) => {
      workbench.project.atOnce(() => ids.forEach((id) => workbench.project.trash.restore(id)));
      announce();
    },
    'trash.empty': async () => {
      await workbench.project.emptyTrash();
      announce();
    },
  };
}
