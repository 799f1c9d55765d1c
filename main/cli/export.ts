import { existsSync } from 'node:fs';
import { resolve } from 'node:path';
import { type ExportFormat, exportFormats } from '../../engine/display/export-formats.ts';
import { writeAtomically } from '../../engine/formats/atomic-file.ts';
import { exportRun } from '../../engine/run/export/export-run.ts';
import { folderReport } from '../../engine/run/export/folder-report.ts';
import { refuse } from '../../engine/study/problem.ts';

export async function exportFolder(
  folder: string,
  { format, out, wrap }: { format: ExportFormat | 'report'; out: string; wrap?: boolean },
): Promise<void> {
  if (wrap && (format === 'report' || !exportFormats[format].holdsChains))
    refuse('wrap', `${format} holds no positions of chains. Leave out --wrap, or choose another format.`);
  if (format !== 'report') await exportRun(folder, format, resolve(out), wrap);
  else if (existsSync(out)) refuse('out', `${out} is there already. Name a new file.`);
  else writeAtomically(out, await folderReport(folder));
  console.log(`Wrote ${out}.`);
}
