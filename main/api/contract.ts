/** Every call that the renderer can make: a schema for its parameters, and the type of its result. */
import * as z from 'zod';
import { convergenceChoiceNames } from '../../engine/display/convergence.ts';
import type { StudyInForm } from '../../engine/editing/meaning.ts';
import { isBase64 } from '../../engine/formats/packed-study.ts';
import type { ImportedDevice } from '../../engine/physics/geometry/device/import/import.ts';
import type { AccuracyOption } from '../../engine/run/accuracy-options.ts';
import type { StudyCheck } from '../../engine/run/check.ts';
import type { Extension } from '../../engine/run/extend.ts';
import type { Preview } from '../../engine/run/import/preview.ts';
import type { DevicePreview } from '../../engine/run/preview-device.ts';
import type { GroupNode } from '../../engine/study/form.ts';
import { unitSystems } from '../../engine/study/unit-labels.ts';
import { resourcesSchema } from '../cluster/resources.ts';
import { editRequests } from './edit-calls.ts';
import { byId, draft, id, name, path, ticket } from './parameters.ts';
import { type ResultAnswers, resultRequests } from './result-calls.ts';
import type {
  Draft,
  FolderListing,
  HistoryPage,
  ImportedStudy,
  LogEntry,
  Material,
  RunEntry,
  Session,
  StoredSweep,
  StudyEntry,
  SweepEntry,
  TrashEntry,
  ValidationState,
} from './types.ts';

/** The most that one call may carry. */
export const maxRequestBytes = 32 * 2 ** 20;

const kindAndUnits = { kind: z.string().max(200), units: z.enum(unitSystems) };
const ids = z.array(id).max(10_000);
const filter = z.string().max(200);
const none = z.strictObject({});
const upload = z.strictObject({
  fileName: path,
  base64: z.string().max(maxRequestBytes).refine(isBase64, 'must be base64.'),
});
const table = {
  file: path,
  sheet: name.optional(),
  step: z.int().positive().optional(),
  leaveOut: z.string().max(100_000).optional(),
  decimalMark: z.enum(['point', 'comma']).optional(),
  columns: z.array(filter).max(200).optional(),
};
const place = z.int().nonnegative();
const start = z.strictObject({ studyId: id, cluster: resourcesSchema.optional() });
const wholeTimes = 'must be a whole number from 2 to 1000.';
const extension = z.strictObject({ id, times: z.int(wholeTimes).min(2, wholeTimes).max(1000, wholeTimes) });
const convergence = z.strictObject({ runId: id, levels: z.enum(convergenceChoiceNames) });
/** Ids, or the names of data files. */
const trashed = z.array(path).max(10_000);

export const requests = {
  'session.read': z.strictObject({ author: name.optional() }),
  'theme.set': z.strictObject({ theme: z.enum(['system', 'light', 'dark']) }),
  'recent.forget': z.strictObject({ folder: path }),
  'folder.list': z.strictObject({ folder: path }),

  'project.create': z.strictObject({ parent: path, name }),
  'project.createDefault': none,
  'project.open': z.strictObject({ folder: path }),
  'project.close': none,
  'task.cancel': z.strictObject({ ticket: name }),
  ...editRequests,

  'study.form': z.strictObject(kindAndUnits),
  'study.check': z.strictObject({ draft, ticket }),
  'study.accuracies': z.strictObject({ draft, ticket }),
  'device.preview': z.strictObject({ draft, ticket }),
  'device.import': upload.extend({ layers: z.array(z.string()).optional(), ticket }),
  'study.create': z.strictObject({ ...kindAndUnits, name }),
  'study.fromExample': z.strictObject({ example: name }),
  /** Its files may be in the `folder` that it was read from, or be `beside` it: imported with it, by their own names. */
  'study.import': upload.extend({ folder: path.optional(), beside: z.record(path, path).optional() }),
  'study.add': z.strictObject({ draft }),
  'study.export': byId,
  'study.duplicate': byId,
  /** A copy of a run's study: with the changes that the run offers, or starting from its final state. */
  'study.fromOffer': z.strictObject({ runId: id }),
  'study.fromState': z.strictObject({ runId: id }),
  /** A finished run's study, at three resolutions. */
  'study.forConvergence': convergence,
  'study.convergenceCost': convergence,

  'run.start': start,
  'run.repeat': byId,
  'run.cancel': z.strictObject({ id, force: z.boolean() }),
  'run.resume': byId,
  'run.extensionCost': extension,
  'run.extend': extension,
  'run.giveUpExtension': byId,
  /** Looks at its folder again, which may have been changed by hand. */
  'run.review': byId,
  'run.fetch': z.strictObject({ ids }),
  'run.search': z.strictObject({
    text: filter,
    state: filter,
    kind: filter,
    tag: filter,
    studyId: filter,
    points: z.boolean(),
    page: z.int().nonnegative(),
  }),
  'run.settings': byId,
  'run.log': byId,
  ...resultRequests,

  'sweep.start': start,
  'sweep.read': byId,
  'sweep.settings': byId,
  'sweep.holding': z.strictObject({ runIds: ids }),
  'sweep.resume': byId,
  'sweep.cancel': byId,

  /** Looks at the folder again, which may have been changed by hand. */
  'data.review': none,
  'data.import': upload.extend({ ticket }),
  'data.preview': z.strictObject({ ...table, ticket }),
  'data.points': z.strictObject({ ...table, x: place, y: place }),

  'material.save': z.strictObject({
    id: id.optional(),
    name,
    part: z.enum(['fluid', 'polymer']),
    units: z.enum(unitSystems),
    keys: draft,
  }),
  'material.fromFit': z.strictObject({ runId: id, name }),
  'material.flow': z.strictObject({
    name,
    units: z.enum(['reduced', 'physical']),
    keys: draft,
    flow: z.enum(['microbead', 'device']),
  }),
  'material.remove': byId,

  'trash.list': none,
  'trash.put': z.strictObject({
    type: z.enum(['study', 'sweep', 'run', 'data']),
    ids: trashed,
    stop: z.boolean().optional(),
  }),
  'trash.restore': z.strictObject({ ids: trashed }),
  'trash.empty': none,

  'forecasts.calibrate': none,

  'validation.read': none,
  'validation.start': z.strictObject({ suites: z.array(name).min(1).max(200) }),
  'validation.stop': none,

  'desktop.chooseFolder': z.strictObject({ title: name, start: path }),
  'desktop.chooseStudyFile': none,
  'desktop.chooseDataFiles': none,
  'desktop.saveStudyFile': byId,
  'desktop.reveal': z.strictObject({ runId: id.optional() }),
  'desktop.enableCommands': z.strictObject({ commands: z.array(name).max(200) }),
};

export type Method = keyof typeof requests;
export type ParametersOf<M extends Method> = z.infer<(typeof requests)[M]>;

interface Results extends ResultAnswers {
  'session.read': Session;
  'folder.list': FolderListing;
  'project.createDefault': { folder: string };
  'study.form': GroupNode;
  'study.check': StudyCheck;
  'study.accuracies': AccuracyOption[];
  'device.preview': DevicePreview | null;
  'device.import': ImportedDevice;
  'study.create': StudyEntry;
  'study.fromExample': StudyEntry;
  'study.import': ImportedStudy;
  'study.add': StudyEntry;
  'study.export': { fileName: string; text: string; notes: string[] };
  'study.duplicate': StudyEntry;
  'study.fromOffer': StudyEntry;
  'study.fromState': ImportedStudy;
  'study.forConvergence': ImportedStudy;
  'study.convergenceCost': { seconds: number; caution?: string };
  'run.start': RunEntry;
  'run.repeat': RunEntry;
  /** Those that are not in the trash, with their saved views. */
  'run.fetch': { runs: RunEntry[]; views: Record<string, unknown> };
  'run.search': HistoryPage;
  'run.extensionCost': Extension['cost'];
  /** What it ran with, and its study as that stood when Run was pressed. */
  'run.settings': { ran: StudyInForm; started: Draft };
  'run.log': LogEntry[];
  'sweep.start': SweepEntry;
  'sweep.read': StoredSweep;
  'sweep.settings': StudyInForm;
  'sweep.holding': SweepEntry[];
  /** Its name in the project, and whether it was not there before. */
  'data.import': { file: string; isNew: boolean };
  'data.preview': Preview;
  'data.points': { name: string; x: Float64Array; y: Float64Array };
  'material.save': Material;
  'material.fromFit': Material;
  /** A study that is not yet in the project. */
  'material.flow': Draft;
  'trash.list': TrashEntry[];
  /** Whether it had to stop a run. */
  'trash.put': boolean;
  /** All that came back. */
  'trash.restore': TrashEntry[];
  'validation.read': ValidationState;
  /** The dialogs give null when they are dismissed. */
  'desktop.chooseFolder': string | null;
  'desktop.chooseStudyFile': ParametersOf<'study.import'> | null;
  /** `refusals` say why others that were chosen cannot be had. */
  'desktop.chooseDataFiles': { files: { name: string; bytes: Uint8Array<ArrayBuffer> }[]; refusals: string[] };
  'desktop.saveStudyFile': { path: string; notes: string[] } | null;
}

export type ResultOf<M extends Method> = M extends keyof Results ? Results[M] : void;

export type Handlers = { [M in Method]: (parameters: ParametersOf<M>) => ResultOf<M> | Promise<ResultOf<M>> };
