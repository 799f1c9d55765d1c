/** `coilflow cluster`: a study or a sweep as a Slurm job array, and all that follows from its folder. */
import { existsSync, mkdirSync, readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { forecastBasis } from '../../engine/display/calibration.ts';
import { formatForecast } from '../../engine/display/durations.ts';
import { pointName } from '../../engine/display/sweep-table.ts';
import { readRecord, runFiles } from '../../engine/formats/run-folder.ts';
import { writeJson } from '../../engine/formats/run-writer.ts';
import { type FolderPoint, sweepFiles } from '../../engine/formats/sweep-folder.ts';
import { requireRunnable } from '../../engine/run/check.ts';
import { mergeParts, splitEnsemble } from '../../engine/run/parts.ts';
import { runStudy } from '../../engine/run/run.ts';
import { expandSweep, isSweep } from '../../engine/run/sweep/expand.ts';
import { planSweep, type SweepPlan } from '../../engine/run/sweep/plan.ts';
import type { StudyFolder } from '../../engine/study/files.ts';
import { thisMachine } from '../../engine/study/machine.ts';
import { Refusal, refuse } from '../../engine/study/problem.ts';
import { numericsOf } from '../../engine/study/run-record.ts';
import type { Draft } from '../api/types.ts';
import { cancelRuns, isRemote, type Origin, standingOf } from '../cluster/remote-run.ts';
import { type Resources, resourcesSchema } from '../cluster/resources.ts';
import { livingJobs, type Task } from '../cluster/slurm.ts';
import { FolderLedger, outcomeIn, publishSweep } from '../sweeps/folder-ledger.ts';
import { runSweep } from '../sweeps/run-sweep.ts';
import { asJobs } from '../sweeps/starts.ts';
import { storedCalibration } from './calibrate.ts';
import { exitCodes } from './exit-codes.ts';
import { readStudyFile } from './study-file.ts';
import { tableText } from './text.ts';

/** What was asked for. The folders of a sweep's points are kept, since they depend on files that may change. */
interface Request {
  format: 1;
  study: Draft;
  /** Read it through `numericsOf`. */
  numerics?: number;
  source: StudyFolder;
  resources: Resources;
  points: Pick<FolderPoint, 'indices' | 'folder'>[];
}

const placeIn = (out: string): string => resolve(out, 'cluster');
const requestFile = (out: string): string => join(placeIn(out), 'request.json');

const requestIn = async (out: string): Promise<Request> =>
  (await readRecord<Request>(requestFile(out))) ??
  refuse('', `${out} was not sent to a cluster. Name the --out of "coilflow cluster submit".`);

function resourcesOf(flags: object): Resources {
  const parsed = resourcesSchema.safeParse(flags);
  if (parsed.success) return parsed.data;
  throw new Refusal(parsed.error.issues.map(({ path, message }) => ({ path: `--${path.join('.')}`, message })));
}

const originOf = (out: string, { source }: Request): Origin => ({
  folder: source,
  place: placeIn(out),
  command: [process.execPath, join(import.meta.dirname, 'cli.cjs')],
  ensembles: { split: splitEnsemble, merge: mergeParts },
});

/** The request is kept once Slurm has taken any of it. */
async function send(out: string, request: Request, { numerics, points }: SweepPlan): Promise<void> {
  const ledger = new FolderLedger(out, (_, place) => request.points.at(place)?.folder);
  const start = asJobs(out, request.resources, originOf(out, request), (count) =>
    console.log(`${count} job${count === 1 ? '' : 's'} queued. See them with "coilflow cluster status".`),
  );
  try {
    await runSweep(points, ledger, start);
  } finally {
    if (ledger.points.some(({ folder }) => isRemote(join(out, folder)))) {
      mkdirSync(placeIn(out), { recursive: true });
      const placed = ledger.points.map(({ indices, folder }) => ({ indices, folder }));
      writeJson(requestFile(out), { ...request, numerics, points: placed } satisfies Request);
    }
  }
}

export async function submit(file: string, { out, ...flags }: { out: string }): Promise<void> {
  const [given, resources] = [await readStudyFile(file), resourcesOf(flags)];
  const [study, source] = [given.study as Draft, { ...given.folder, path: resolve(given.folder.path) }];
  const machine = thisMachine(resources.threads, storedCalibration());
  const { estimate } = requireRunnable(study, machine, source);
  if ([requestFile(out), join(out, runFiles.study), join(out, sweepFiles.record)].some(existsSync))
    refuse('out', `${out} already holds a run. Choose another folder, or use "coilflow cluster requeue".`);
  const plan = planSweep(study, source);
  await send(out, { format: 1, study, source, resources, points: [] }, plan);
  const each = estimate.seconds / (Math.max(1, plan.points.length) * resources.parts);
  console.error(`A job takes about ${formatForecast(each)} on average (${forecastBasis(estimate.calibrated)}).`);
}

/** `flags` replace what was asked for before, such as a time limit that was too short. */
export async function requeue(out: string, flags: object): Promise<void> {
  const request = await requestIn(out);
  await send(
    out,
    { ...request, resources: resourcesOf({ ...request.resources, ...flags }) },
    planSweep(request.study, request.source, numericsOf(request)),
  );
}

export async function cancel(out: string): Promise<void> {
  await cancelRuns((await requestIn(out)).points.map(({ folder }) => join(out, folder)).filter(isRemote));
  console.log('Cancelled. Running jobs leave a checkpoint, from which "coilflow cluster requeue" goes on.');
}

async function survey(out: string) {
  const [request, living] = [await requestIn(out), await livingJobs()];
  const { study, points } = request;
  const found = [];
  for (const point of points) {
    const folder = join(out, point.folder);
    const { step, steps, ...ending } = isRemote(folder)
      ? await standingOf(folder, originOf(out, request), living)
      : ({ state: 'interrupted', failure: null, step: 0, steps: 0 } as const);
    found.push({ point: { ...point, ...(await outcomeIn(folder, ending)) }, step, steps });
  }
  return {
    study,
    source: request.source,
    numerics: numericsOf(request),
    found,
    parameters: isSweep(study) ? expandSweep(study).parameters : [],
  };
}

export async function status(out: string, { json }: { json?: boolean }): Promise<void> {
  const { found, parameters } = await survey(out);
  const rows = found.map(({ point: { indices, folder, state, failure }, step, steps }) => ({
    name: pointName(parameters, indices) || 'The run',
    folder,
    state,
    step,
    steps,
    failure,
  }));
  const cells = rows.map(({ name, state, step, steps, failure }) => [
    name,
    state,
    failure ?? (steps > 0 ? `${Math.floor((100 * step) / steps)}%` : ''),
  ]);
  console.log(json ? JSON.stringify(rows, null, 2) : tableText(cells));
}

export async function collect(out: string, { project }: { project?: string }): Promise<void> {
  const { study, source, numerics, found, parameters } = await survey(out);
  const points = found.map(({ point }) => point);
  if (isSweep(study)) publishSweep(out, { study, numerics, parameters, points });
  if (project !== undefined) {
    if (points.some(({ state }) => state === 'queued' || state === 'running'))
      refuse('--project', 'takes the results once no job is left. Wait for them, or cancel them.');
    await (
      await import('../cluster/collect.ts')
    ).collectInto(resolve(project), { study, numerics, source }, out, points);
  }
  const finished = points.filter(({ state }) => state === 'finished').length;
  console.log(
    `${finished} of ${points.length} finished. The results are in ${join(out, isSweep(study) ? sweepFiles.table : runFiles.results)}.`,
  );
  if (finished < points.length) process.exitCode = exitCodes.failed;
}

/** What a job runs on its node. Slurm's signal stops it with a checkpoint. */
export async function task(file: string): Promise<void> {
  const { study, ...options } = JSON.parse(readFileSync(file, 'utf8')) as Task;
  const stop = new AbortController();
  process.on('SIGTERM', () => stop.abort());
  const record = await runStudy(study, {
    ...options,
    numerics: numericsOf(options),
    resume: true,
    signal: stop.signal,
    onEvent: (event) => event.type === 'log' && console.log(event.message),
  });
  if (record.status !== 'finished') process.exitCode = exitCodes.failed;
}
