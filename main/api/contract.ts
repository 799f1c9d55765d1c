/** Every call that the renderer can make: a schema for its parameters, and the type of its result. */
import * as z from 'zod';
import type { StudyCheck } from '../../engine/study/check.ts';
import type { GroupNode } from '../../engine/study/form.ts';
import type { FieldData, RunRecord } from '../../engine/study/run-record.ts';
import { unitSystems } from '../../engine/study/unit-labels.ts';
import type { Draft, FolderListing, LogEntry, RunEntry, Session, StudyEntry } from './types.ts';

/** The most that one call may carry. */
export const maxRequestBytes = 32 * 2 ** 20;

const id = z.uuid();
const name = z.string().min(1).max(200);
const path = z.string().min(1).max(4096);
const frame = z.int().nonnegative();
const json: z.ZodType = z.json();
const draft = z.record(z.string(), json);
const kindAndUnits = { kind: name, units: z.enum(unitSystems) };
const none = z.strictObject({});
const byId = z.strictObject({ id });

export const requests = {
  'session.read': none,
  'theme.set': z.strictObject({ theme: z.enum(['system', 'light', 'dark']) }),
  'recent.forget': z.strictObject({ folder: path }),
  'folder.list': z.strictObject({ folder: path }),

  'project.create': z.strictObject({ parent: path, name }),
  'project.createDefault': none,
  'project.open': z.strictObject({ folder: path }),
  'project.close': none,
  'view.save': z.strictObject({ key: name, value: json }),

  'study.form': z.strictObject(kindAndUnits),
  'study.check': z.strictObject({ draft }),
  'study.create': z.strictObject({ ...kindAndUnits, name }),
  'study.fromExample': z.strictObject({ example: name }),
  'study.import': z.strictObject({ fileName: path, base64: z.base64().max(maxRequestBytes) }),
  'study.export': byId,
  'study.save': z.strictObject({ id, draft }),
  'study.duplicate': byId,
  'study.delete': byId,

  'run.start': z.strictObject({ studyId: id }),
  'run.repeat': byId,
  'run.cancel': z.strictObject({ id, force: z.boolean() }),
  'run.resume': byId,
  'run.delete': byId,
  'run.annotate': z.strictObject({ id, notes: z.string().max(1_000_000) }),
  'run.study': byId,
  'run.log': byId,
  'run.record': byId,
  'run.table': z.strictObject({ id, file: path }),
  'run.field': z.strictObject({ id, frame, name }),
  'run.beads': z.strictObject({ id, frame }),
  'run.tensions': z.strictObject({ id, frame }),

  'desktop.chooseFolder': z.strictObject({ title: name, start: path }),
  'desktop.chooseStudyFile': none,
  'desktop.saveStudyFile': byId,
  'desktop.reveal': z.strictObject({ runId: id.optional() }),
  'desktop.enableCommands': z.strictObject({ commands: z.array(name).max(200) }),
};

export type Method = keyof typeof requests;
export type ParametersOf<M extends Method> = z.infer<(typeof requests)[M]>;

interface Results {
  'session.read': Session;
  'folder.list': FolderListing;
  'project.createDefault': { folder: string };
  'study.form': GroupNode;
  'study.check': StudyCheck;
  'study.create': StudyEntry;
  'study.fromExample': StudyEntry;
  'study.import': StudyEntry;
  'study.export': { fileName: string; text: string };
  'study.duplicate': StudyEntry;
  'run.start': RunEntry;
  'run.repeat': RunEntry;
  'run.study': Draft;
  'run.log': LogEntry[];
  /** Null until the run has written its first results. */
  'run.record': RunRecord | null;
  'run.table': Record<string, Float64Array>;
  'run.field': FieldData;
  'run.beads': Float32Array;
  'run.tensions': Float32Array;
  /** The dialogs give null when they are dismissed. */
  'desktop.chooseFolder': string | null;
  'desktop.chooseStudyFile': ParametersOf<'study.import'> | null;
  'desktop.saveStudyFile': string | null;
}

export type ResultOf<M extends Method> = M extends keyof Results ? Results[M] : void;

export type Handlers = { [M in Method]: (parameters: ParametersOf<M>) => ResultOf<M> | Promise<ResultOf<M>> };
