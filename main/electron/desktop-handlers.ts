import { dialog, shell, type BrowserWindow } from 'electron';
import { readFile, stat } from 'node:fs/promises';
import { basename, dirname } from 'node:path';
import { writeAtomically } from '../../engine/formats/atomic-file.ts';
import { tooLargeToImport } from '../../engine/formats/import-limit.ts';
import { LARGEST_PACKED_BYTES } from '../../engine/formats/study-text.ts';
import { messageOf } from '../api/errors.ts';
import { nearestExisting } from '../workbench/folders.ts';
import type { DesktopHandlers } from '../workbench/handlers.ts';
import { exportedStudy } from '../workbench/study-file.ts';
import type { Workbench } from '../workbench/workbench.ts';
import { installMenu } from './menu.ts';

const filters = [
  { name: 'Coilflow study', extensions: ['json', 'jsonc', 'coilflow'] },
  { name: 'All files', extensions: ['*'] },
];

async function readDataFile(path: string) {
  const name = basename(path);
  const status = await stat(path).catch(() => undefined);
  if (!status?.isFile()) throw new Error(`${name} is not a file that can be read. Choose another.`);
  const refusal = tooLargeToImport(name, status.size);
  if (refusal) throw new Error(refusal);
  return { name, bytes: new Uint8Array(await readFile(path)) };
}

export function desktopHandlers(window: BrowserWindow, workbench: Workbench): DesktopHandlers {
  const enableCommands = installMenu(workbench);
  return {
    'desktop.enableCommands': ({ commands }) => enableCommands(commands),
    'desktop.chooseFolder': async ({ title, start }) => {
      const { filePaths } = await dialog.showOpenDialog(window, {
        title,
        defaultPath: nearestExisting(start),
        properties: ['openDirectory', 'createDirectory'],
      });
      return filePaths.at(0) ?? null;
    },
    'desktop.chooseStudyFile': async () => {
      const { filePaths } = await dialog.showOpenDialog(window, {
        title: 'Import study',
        filters,
        properties: ['openFile'],
      });
      const fileName = filePaths.at(0);
      if (!fileName) return null;
      if ((await stat(fileName)).size > LARGEST_PACKED_BYTES)
        throw new Error(`${fileName} is too large to be a study.`);
      return { fileName, base64: await readFile(fileName, 'base64'), folder: dirname(fileName) };
    },
    'desktop.chooseDataFiles': async () => {
      const { filePaths } = await dialog.showOpenDialog(window, {
        title: 'Import data',
        properties: ['openFile', 'multiSelections'],
      });
      const read = await Promise.allSettled(filePaths.map(readDataFile));
      return {
        files: read.flatMap((each) => (each.status === 'fulfilled' ? each.value : [])),
        refusals: read.flatMap((each) => (each.status === 'rejected' ? messageOf(each.reason) : [])),
      };
    },
    'desktop.saveStudyFile': async ({ id }) => {
      const { fileName, text, notes } = await exportedStudy(workbench, id);
      const { filePath } = await dialog.showSaveDialog(window, {
        title: 'Export study',
        defaultPath: fileName,
        filters,
      });
      if (!filePath) return null;
      writeAtomically(filePath, text);
      return { path: filePath, notes };
    },
    'desktop.reveal': ({ runId }) => {
      const { project } = workbench;
      shell.showItemInFolder(runId ? project.runFolder(runId) : project.folder);
    },
  };
}
