import { join } from 'node:path';
import manifest from '../../../package.json' with { type: 'json' };
import { chartPages, runCautions } from '../../display/chart-pages.ts';
import { studyName } from '../../display/names.ts';
import { runReport, sweepCharts, sweepReport } from '../../display/report.ts';
import { plottableParameters } from '../../display/sweep-axis.ts';
import { likeliestResult } from '../../display/sweep-table.ts';
import type { Values } from '../../editing/values.ts';
import { readRunRecord } from '../../formats/run-folder.ts';
import { readSweep } from '../../formats/sweep-folder.ts';
import { refuse } from '../../study/problem.ts';
import { numericsOf } from '../../study/run-record.ts';
import type { SweepResults } from '../../study/sweep-record.ts';
import { asRun, ownFolder, readStoredStudy } from '../stored-study.ts';
import { readCharts, requireRecord } from './read-run.ts';

/** `out` is the folder of the run whose files it names. */
const subjectOf = (study: Values, numerics: number, out: string) => ({
  title: studyName(study),
  ...asRun(study, numerics, out, ownFolder(out)),
});

const chartsOfSweep = (sweep: SweepResults) =>
  sweepCharts(sweep, plottableParameters(sweep).at(0) ?? -1, likeliestResult(sweep));

/** The plots of the run or the sweep in a folder, each as a page of SVG. */
export async function folderPages(folder: string): Promise<{ title: string; pages: string[] }> {
  const sweep = await readSweep(folder);
  const record = sweep ? undefined : await requireRecord(folder);
  const title = studyName(sweep?.study ?? readStoredStudy(folder));
  const charts = record ? await readCharts(folder, record) : sweep ? chartsOfSweep(sweep) : [];
  const pages = chartPages(charts, title, record && runCautions(record));
  if (pages.length === 0) refuse('format', `${folder} has nothing to plot. Its numbers are in --format report.`);
  return { title, pages };
}

/** The report of the run or the sweep in a folder. */
export async function folderReport(folder: string): Promise<string> {
  const sweep = await readSweep(folder);
  if (sweep) {
    const charts = chartsOfSweep(sweep);
    const first = sweep.points.find(({ state }) => state === 'finished')?.folder ?? '';
    const subject = subjectOf(sweep.study, numericsOf(sweep), join(folder, first));
    return sweepReport(
      { ...subject, version: manifest.version, charts },
      sweep,
      await readRunRecord(join(folder, first)),
    );
  }
  const record = await requireRecord(folder);
  const subject = subjectOf(readStoredStudy(folder), numericsOf(record), folder);
  return runReport({ ...subject, charts: await readCharts(folder, record) }, record);
}
