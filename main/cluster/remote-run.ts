/** A run that Slurm computes. Its folder's `job.json` says which jobs do, so any later process can follow it. */
import { existsSync, mkdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import * as z from 'zod';
import type { Values } from '../../engine/editing/values.ts';
import { isBeingExtended, workingFolder } from '../../engine/formats/extension-folder.ts';
import { partFolder, readRunRecord, runFiles } from '../../engine/formats/run-folder.ts';
import { writeJson } from '../../engine/formats/run-writer.ts';
import type { mergeParts, splitEnsemble } from '../../engine/run/parts.ts';
import type { RunOrder } from '../../engine/run/sweep/fingerprint.ts';
import type { StudyFolder } from '../../engine/study/files.ts';
import { progressOf } from '../../engine/study/run-record.ts';
import type { Ending } from '../runs/attempt.ts';
import { type Resources, resourcesSchema } from './resources.ts';
import { cancel, type Job, keyOf, type Living, livingJobs, logOf, submit } from './slurm.ts';

export const JOB_FILE = 'job.json';

const ticketSchema = z.object({
  format: z.literal(1),
  resources: resourcesSchema,
  /** For each part. */
  jobs: z.array(
    z.object({ name: z.string().regex(/^coilflow-[\da-f-]+$/), id: z.string().regex(/^\d+_\d+$/) }).nullable(),
  ),
  cancelled: z.boolean(),
});
type Ticket = z.infer<typeof ticketSchema>;

/** Dividing an ensemble and merging its parts are computing, which a host leaves to its helper. */
export interface Ensembles {
  split(...given: Parameters<typeof splitEnsemble>): Values[] | Promise<Values[]>;
  merge: typeof mergeParts;
}

/** Where jobs are sent from. `place` keeps their scripts and logs, and `command` starts `coilflow` on a node. */
export interface Origin {
  folder: StudyFolder;
  place: string;
  command: string[];
  ensembles: Ensembles;
}

export const isRemote = (out: string): boolean => existsSync(join(out, JOB_FILE));

export function ticketOf(out: string): Ticket {
  try {
    return ticketSchema.parse(JSON.parse(readFileSync(join(out, JOB_FILE), 'utf8')));
  } catch (error) {
    throw new Error(`${join(out, JOB_FILE)} is damaged, or from a newer version. Delete it, or update Coilflow.`, {
      cause: error,
    });
  }
}

const foldersOf = (out: string, { parts }: Resources): string[] =>
  parts === 1 ? [out] : Array.from({ length: parts }, (_, part) => partFolder(out, part));

const isFinished = (folder: string): boolean => existsSync(join(folder, runFiles.results)) && !isBeingExtended(folder);

type Order = Pick<RunOrder, 'study' | 'numerics'>;

const partsOf = async ({ study, numerics }: Order, { parts }: Resources, { ensembles, folder }: Origin) =>
  parts === 1 ? [study] : await ensembles.split(study, parts, folder, numerics);

/** Throws what sending would, where that can be known before anything is made. */
export async function requireCluster(order: Order, resources: Resources, origin: Origin): Promise<void> {
  await partsOf(order, resources, origin);
  await livingJobs();
}

/** Queues whatever is neither finished nor living, as one array. Each task goes on from its checkpoint. Returns how many. */
export async function sendRuns(
  runs: (Order & { out: string })[],
  resources: Resources,
  origin: Origin,
  living: Living,
): Promise<number> {
  const { folder } = origin;
  const parted = await Promise.all(
    runs.map(async (run) => ({ ...run, studies: await partsOf(run, resources, origin) })),
  );
  const wanted = parted.flatMap(({ out, numerics, studies }) => {
    const ticket: Ticket = {
      format: 1,
      resources,
      jobs: isRemote(out) ? ticketOf(out).jobs : studies.map(() => null),
      cancelled: false,
    };
    return foldersOf(out, resources).flatMap((each, part) => {
      const job = ticket.jobs.at(part);
      if (isFinished(each) || (job && living.has(keyOf(job)))) return [];
      return {
        out,
        ticket,
        part,
        task: { study: studies[part], out: each, folder, numerics, threads: resources.threads },
      };
    });
  });
  await submit(
    wanted.map(({ task }) => task),
    resources,
    origin,
    (index, job) => {
      const { out, ticket, part } = wanted[index];
      ticket.jobs[part] = job;
      mkdirSync(out, { recursive: true });
      writeJson(join(out, JOB_FILE), ticket);
    },
  );
  return wanted.length;
}

export async function cancelRuns(outs: string[]): Promise<void> {
  const jobs = outs.flatMap((out) => {
    const ticket = ticketOf(out);
    writeJson(join(out, JOB_FILE), { ...ticket, cancelled: true });
    return ticket.jobs.filter((job) => job !== null);
  });
  await cancel(jobs);
}

/** The last words of a job that left no record of its own. */
function lastWords(place: string, job: Job | null): string | undefined {
  const log = job && logOf(place, job);
  return log && existsSync(log) ? readFileSync(log, 'utf8').trim().split('\n').at(-1) || undefined : undefined;
}

export type Standing = Ending & { step: number; steps: number };

/** `living` must have been read before this. A split ensemble is merged as soon as all its parts are found finished. */
export async function standingOf(out: string, { place, ensembles }: Origin, living: Living): Promise<Standing> {
  const { resources, jobs, cancelled } = ticketOf(out);
  const records = await Promise.all(foldersOf(out, resources).map(workingFolder).map(readRunRecord));
  const begun = records.flatMap((record) => (record ? progressOf(record) : []));
  const step = Math.floor(begun.reduce((sum, part) => sum + part.step, 0) / records.length);
  const progress = { step, steps: begun.at(0)?.steps ?? 0, failure: null };
  const states = jobs.map((job) => job && living.get(keyOf(job)));
  // A job that has finished an extension has yet to put it in the run's place.
  const isAdopting = isBeingExtended(out) && states.some(Boolean);
  if (!isAdopting && records.every((record) => record?.status === 'finished')) {
    if (resources.parts > 1 && (await readRunRecord(out))?.status !== 'finished')
      await ensembles.merge(out, resources.parts);
    return { ...progress, state: 'finished' };
  }
  if (states.some(Boolean)) return { ...progress, state: states.includes('running') ? 'running' : 'queued' };
  if (cancelled) return { ...progress, state: 'cancelled' };
  const failure = records.map((record, part) => (record ? record.failure : lastWords(place, jobs[part]))).find(Boolean);
  return failure ? { ...progress, state: 'failed', failure } : { ...progress, state: 'interrupted' };
}
