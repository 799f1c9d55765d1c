import { existsSync, readdirSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { childLauncher } from '../processes/child-launcher.ts';
import { usualPlaces } from '../workbench/places.ts';
import { Workbench } from '../workbench/workbench.ts';
import { listen, type Served } from './listen.ts';

/** Returns what the user must be told of it. */
async function openOrCreate(workbench: Workbench, folder: string): Promise<string | undefined> {
  if (existsSync(folder) && readdirSync(folder).length > 0) return workbench.openProject(folder).then(() => undefined);
  await workbench.createProject(folder);
  const notice = `There was no project in ${folder}, so a new and empty one has been made there.`;
  workbench.notify(notice);
  return notice;
}

/**
 * Serves the workbench on loopback, on a free port unless one is given. `project` is opened, or created if its folder
 * is missing or empty; without it the last project is reopened. Works from a bundle in dist/.
 */
export async function serve(options: { port?: number; project?: string }): Promise<Served & { notice?: string }> {
  const dist = import.meta.dirname;
  const pageRoot = join(dist, 'renderer');
  if (!existsSync(join(pageRoot, 'index.html'))) throw new Error('The workbench is not built. Run "npm run build".');
  const workbench = new Workbench(
    usualPlaces(dist),
    childLauncher(join(dist, 'run-worker.cjs')),
    childLauncher(join(dist, 'helper.cjs')),
  );
  try {
    if (options.project === undefined) await workbench.reopenLastProject();
    const notice = options.project === undefined ? undefined : await openOrCreate(workbench, resolve(options.project));
    return { ...(await listen(workbench, pageRoot, options.port ?? 0)), notice };
  } catch (error) {
    await workbench.shutDown();
    throw error;
  }
}
