/** Files that the system hands to the app: a study that was double-clicked, or a project on the command line. */
import { app } from 'electron';
import { existsSync } from 'node:fs';
import { basename, dirname, resolve } from 'node:path';
import type { Handlers } from '../api/contract.ts';
import { messageOf } from '../api/errors.ts';
import { readStudyBytes } from '../cli/study-file.ts';
import { isProject } from '../projects/project.ts';
import type { Workbench } from '../workbench/workbench.ts';

async function open(path: string, workbench: Workbench, handlers: Handlers): Promise<void> {
  if (isProject(path)) return workbench.openProject(path);
  const base64 = (await readStudyBytes(path)).toString('base64');
  if (!workbench.snapshot()) await workbench.createDefaultProject();
  const { study, notes } = await handlers['study.import']({ fileName: basename(path), base64, folder: dirname(path) });
  const { id } = study;
  for (const note of notes) workbench.notify(note);
  workbench.project.saveView('selection', { version: 1, page: 'study', id });
  workbench.emit({ type: 'show-study', id });
}

const pathsIn = (words: string[], from: string): string[] =>
  words
    .map((word) => resolve(from, word))
    .filter((path) => (path.endsWith('.coilflow') && existsSync(path)) || isProject(path));

/** Call it before the app is ready, as macOS asks. The files wait until the function that it returns is called. */
export function listenForFiles(): (workbench: Workbench, handlers: Handlers) => Promise<void> {
  const waiting = pathsIn(process.argv.slice(1), '.');
  let take = (paths: string[]): unknown => waiting.push(...paths);
  app.on('open-file', (event, path) => {
    event.preventDefault();
    take([path]);
  });
  app.on('second-instance', (_, words, from) => take(pathsIn(words.slice(1), from)));
  return async (workbench, handlers) => {
    take = async (paths) => {
      for (const path of paths)
        await open(path, workbench, handlers).catch((error: unknown) => workbench.notify(messageOf(error)));
    };
    await take(waiting);
  };
}
