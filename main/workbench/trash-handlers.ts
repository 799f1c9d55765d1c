import type { Handlers, Method } from '../api/contract.ts';
import type { TrashEntry } from '../api/types.ts';
import type { Workbench } from './workbench.ts';

export function trashHandlers(workbench: Workbench): Pick<Handlers, Extract<Method, `trash.${string}`>> {
  const announce = () => workbench.emit({ type: 'project', project: workbench.snapshot() });

  const list = (): TrashEntry[] =>
    [...workbench.project.trash.all(), ...workbench.project.data.trashed()].sort((a, b) =>
      b.trashedAt.localeCompare(a.trashedAt),
    );

  /** The runs that are going or waiting, among it or under it. */
  function activeIn(type: TrashEntry['type'], id: string): string[] {
    const { runs, sweeps } = workbench.project;
    const points = new Set(type === 'sweep' ? sweeps.read(id).points.map(({ runId }) => runId) : []);
    return runs.active().flatMap((run) => (run.id === id || run.studyId === id || points.has(run.id) ? run.id : []));
  }

  return {
    'trash.list': list,
    'trash.put': async ({ type, ids, stop }) => {
      const going = () => ids.flatMap((id) => activeIn(type, id));
      const stopped = stop ? going() : [];
      if (stopped.length > 0) await workbench.queue.cancel(stopped, false).then(() => workbench.queue.stopped(stopped));
      if (going().length > 0)
        throw new Error(
          `${type === 'study' ? 'A run of that study' : `That ${type}`} is still going. Cancel it first.`,
        );
      const { project } = workbench;
      if (type === 'data') for (const file of ids) project.data.moveToTrash(file);
      else project.atOnce(() => ids.forEach((id) => project.trash.put(type, id)));
      announce();
      return stopped.length > 0;
    },
    'trash.restore': ({ ids }) => {
      const [{ project }, before] = [workbench, list()];
      const isFile = (id: string) => id.includes('/');
      try {
        project.atOnce(() => ids.filter((id) => !isFile(id)).forEach((id) => project.trash.restore(id)));
        for (const file of ids.filter(isFile)) project.data.restore(file);
      } finally {
        announce();
      }
      const left = new Set(list().map(({ id }) => id));
      return before.filter(({ id }) => !left.has(id));
    },
    'trash.empty': async () => {
      await workbench.project.emptyTrash();
      announce();
    },
  };
}
