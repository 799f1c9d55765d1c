import { existsSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import { type ExportFormat, exportFormats } from '../../engine/display/export-formats.ts';
import { writeAtomically } from '../../engine/formats/atomic-file.ts';
import { exportRun } from '../../engine/run/export/export-run.ts';
import { folderPages, folderReport } from '../../engine/run/export/folder-report.ts';
import { refuse } from '../../engine/study/problem.ts';

async function writePdf(folder: string, out: string): Promise<void> {
  const { title, pages } = await folderPages(folder);
  const { pdfOfPages } = await import('../../engine/run/export/pdf.ts');
  const { bytes, warning } = await pdfOfPages(pages, title);
  writeAtomically(out, (write) => write(bytes));
  if (warning) console.error(`Warning: ${warning}`);
}

export async function exportFolder(
  folder: string,
  { format, out, wrap }: { format: ExportFormat | 'report' | 'pdf'; out: string; wrap?: boolean },
): Promise<void> {
  const isOneFile = format === 'report' || format === 'pdf';
  if (wrap && (isOneFile || !exportFormats[format].holdsChains))
    refuse('wrap', `${format} holds no positions of chains. Leave out --wrap, or choose another format.`);
  if (!isOneFile) await exportRun(folder, format, resolve(out), wrap);
  else if (existsSync(out)) refuse('out', `${out} is there already. Name a new file.`);
  else if (!existsSync(dirname(out))) refuse('out', `there is no folder ${dirname(out)}. Make it, or name another.`);
  else if (format === 'pdf') await writePdf(folder, out);
  else writeAtomically(out, await folderReport(folder));
  console.log(`Wrote ${out}.`);
}
