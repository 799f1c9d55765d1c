import { join } from 'node:path';
import type { Handlers, Method } from '../api/contract.ts';
import { dataHandlers } from './data-handlers.ts';
import { editHandlers } from './edit-handlers.ts';
import { checkedFolderName, fullPath, listFolder, nearestExisting } from './folders.ts';
import { Installation } from './installation.ts';
import { resultHandlers } from './result-handlers.ts';
import { runHandlers } from './run-handlers.ts';
import { studyHandlers } from './study-handlers.ts';
import { sweepHandlers } from './sweep-handlers.ts';
import { trashHandlers } from './trash-handlers.ts';
import type { Workbench } from './workbench.ts';

export type DesktopHandlers = Pick<Handlers, Extract<Method, `desktop.${string}`>>;

function needsDesktop(): never {
  throw new Error('Only the desktop app has native dialogs and menus.');
}

const noDesktop: DesktopHandlers = {
  'desktop.chooseFolder': needsDesktop,
  'desktop.chooseStudyFile': needsDesktop,
  'desktop.chooseDataFiles': needsDesktop,
  'desktop.saveStudyFile': needsDesktop,
  'desktop.reveal': needsDesktop,
  'desktop.enableCommands': needsDesktop,
};

/** The whole API, on one workbench. */
export function createHandlers(workbench: Workbench, desktop: DesktopHandlers = noDesktop): Handlers {
  const { places, calibrator } = workbench;
  const installation = new Installation(workbench);

  return {
    'session.read': async ({ author = '' }) => {
      const [host, project] = [await installation.describe(), workbench.snapshot()];
      return {
        host,
        preferences: workbench.preferences(),
        project,
        savedThrough: project ? workbench.project.lastEditOf(author) : 0,
        moved: workbench.movedFrom,
        notices: workbench.takeNotices(),
      };
    },
    'theme.set': ({ theme }) => workbench.changeSettings({ theme }),
    'recent.forget': ({ folder }) =>
      workbench.changeSettings({ recent: workbench.settings.values.recent.filter((other) => other !== folder) }),
    // The usual place for projects is not made until the first project is.
    'folder.list': ({ folder }) => listFolder(folder === places.projects ? nearestExisting(folder) : fullPath(folder)),

    'project.create': ({ parent, name }) => workbench.createProject(join(fullPath(parent), checkedFolderName(name))),
    'project.createDefault': async () => {
      await workbench.createDefaultProject();
      return { folder: workbench.project.folder };
    },
    'project.open': ({ folder }) => workbench.openProject(fullPath(folder)),
    'project.close': () => workbench.closeProject(),

    'task.cancel': ({ ticket }) => workbench.tasks.cancel(ticket),

    'forecasts.calibrate': () => calibrator.measure(),

    'validation.read': () => workbench.validation.read(),
    'validation.start': ({ suites }) => workbench.validation.start(suites),
    'validation.stop': () => workbench.validation.stop(),

    ...editHandlers(workbench),
    ...studyHandlers(workbench, () => installation.read()),
    ...runHandlers(workbench),
    ...resultHandlers(workbench),
    ...sweepHandlers(workbench),
    ...dataHandlers(workbench),
    ...trashHandlers(workbench),
    ...desktop,
  };
}
