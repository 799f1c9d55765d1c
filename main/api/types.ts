/** What the host and the renderer say to each other. Nothing here exists at run time. */
import type { AccuracyKeys } from '../../engine/study/accuracy.ts';
import type { TypedStudy } from '../../engine/formats/typed-study.ts';
import type { Calibration } from '../../engine/study/forecast.ts';
import type { Machine } from '../../engine/study/machine.ts';
import type { SweepPoint, SweepResults } from '../../engine/study/sweep-record.ts';
import type { UnitSystem } from '../../engine/study/unit-labels.ts';
import type { SuiteDescription, SuiteRecord } from '../../engine/study/validation-record.ts';

/** A study as the user left it, which need not be valid. */
export type Draft = Record<string, unknown>;

export interface StudyEntry extends TypedStudy {
  id: string;
}

/** `added` are the data files that came into the project with it, and `notes` tell of those that did not. */
export interface ImportedStudy {
  study: StudyEntry;
  added: string[];
  notes: string[];
}

/** A run is `interrupted` when the workbench closed under it, and `cancelled` when the user stopped it. */
export type RunState = SweepPoint['state'];

export interface RunEntry {
  id: string;
  studyId: string;
  /** Counts from 1 within a project, and is never used twice. */
  number: number;
  /** The name of its folder under `runs/`. */
  folder: string;
  state: RunState;
  failure: string | null;
  /** ISO 8601. */
  createdAt: string;
  /** Time spent computing, over all its starts. */
  seconds: number;
  /** In an unfinished run of several stages, these are thousandths of the whole. */
  step: number;
  steps: number;
  /** Resuming it, or the extension of a finished one, can help. */
  resumable: boolean;
  /** That would go on from a checkpoint, and not from the start. */
  checkpointed: boolean;
  /** The solver gave up, as it would again. */
  diverged: boolean;
  extendable: boolean;
  /** How many times as long it is as the study that it was given. */
  extended: number;
  /** Until this has finished, the run keeps its results. It is `finished` again whenever the extension stops. */
  extension: { times: number; step: number; steps: number; failure: string | null } | null;
  warningCount: number;
  plots: { id: string; title: string }[];
  /** What the user calls it, or ''. */
  name: string;
  notes: string;
  tags: string[];
  /** It was made as a point of a sweep. */
  swept: boolean;
  /** Present while its process is alive. */
  live?: { secondsLeft: number | null; stage?: string; stopping: boolean };
}

export type ConvergenceLevels = NonNullable<AccuracyKeys['convergence']>;

export interface SweepEntry {
  id: string;
  studyId: string;
  number: number;
  createdAt: string;
  /** How many it has, and how many of them are in each state. */
  points: number;
  finished: number;
  failed: number;
  /** Of those that failed. */
  diverged: number;
  active: number;
}

/** A point has no run when that was deleted. A `reused` one had finished before the sweep began. */
export interface StoredSweep extends SweepResults<
  SweepPoint & { runId: string | null; folder: string | null; reused: boolean }
> {
  study: Draft;
  numerics: number;
}

/** An empty filter lets every run through. */
export interface HistoryQuery extends Record<'text' | 'state' | 'kind' | 'tag' | 'studyId', string> {
  /** Whether the points of sweeps are listed too. */
  points: boolean;
  page: number;
}

export interface HistoryPage {
  runs: RunEntry[];
  total: number;
  pages: number;
  /** Every tag in the project. */
  tags: string[];
}

export interface TrashEntry {
  type: 'study' | 'sweep' | 'run' | 'data';
  /** A data file goes by its name. */
  id: string;
  trashedAt: string;
  studyName: string;
  /** Null for a study or a file. */
  number: number | null;
}

export interface DataFile {
  /** As a study names it. */
  file: string;
  bytes: number;
  sha256: string;
}

/** The keys of a study's `fluid` or `polymer`, under a name. One that ships with Coilflow has no id. */
export interface Material {
  id?: string;
  name: string;
  part: 'fluid' | 'polymer';
  units: UnitSystem;
  keys: Draft;
}

export interface LogEntry {
  /** Rises with time. */
  id: number;
  at: string;
  level: 'info' | 'warning' | 'error';
  message: string;
}

export interface ProjectSnapshot {
  name: string;
  folder: string;
  /** Where it was, if it has been moved while it was open. */
  movedFrom?: string;
  studies: StudyEntry[];
  sweeps: SweepEntry[];
  data: DataFile[];
  /** The project's own, and then those that ship with Coilflow. */
  materials: Material[];
  /** Those from the number `listedFrom` on that are no points of sweeps, and any others that are in use. */
  runs: RunEntry[];
  listedFrom: number;
  /** How many runs come before those, by study. */
  earlierRuns: Record<string, number>;
  /** What the renderer saved with `view.save`, by key. */
  views: Record<string, unknown>;
}

export interface FolderEntry {
  name: string;
  path: string;
  isProject: boolean;
}

export interface FolderListing extends FolderEntry {
  parent: string | null;
  folders: FolderEntry[];
}

export type Theme = 'system' | 'light' | 'dark';

export interface Preferences {
  theme: Theme;
  /** Newest first. One that has been moved or deleted has `isProject` false. */
  recent: FolderEntry[];
}

export interface Example {
  id: string;
  name: string;
  description: string;
  kind: string;
  /** Its models, laws, geometry and flow, for a search. */
  keywords: string[];
  /** Expected on this machine; null when it cannot run here. */
  seconds: number | null;
}

export interface KindEntry {
  kind: string;
  label: string;
  description: string;
  unitSystems: UnitSystem[];
}

export type Command =
  | `project.${'new' | 'open' | 'close'}`
  | `study.${'new' | 'import' | 'export' | 'run' | 'submit' | 'rename' | 'duplicate' | 'delete'}`
  | 'data.import'
  | `edit.${'undo' | 'redo'}`
  | `run.${'cancel' | 'resume' | 'extend' | 'converge' | 'export' | 'delete'}`
  | `show.${'welcome' | 'data' | 'figures' | 'history' | 'trash' | 'overview' | 'plots' | 'summary' | 'convergence' | 'study' | 'log' | 'manual' | 'about' | 'validation' | 'calibration'}`
  | `theme.${Theme}`;

export interface MenuEntry {
  command: Command;
  label: string;
  /** An Electron accelerator. */
  keys?: string;
  /** Stands in for `keys` where browsers keep those for themselves. */
  browserKeys?: string;
}

export interface MenuDescription {
  label: string;
  sections: MenuEntry[][];
}

export interface CalibrationState {
  calibration?: Calibration;
  measuring: boolean;
  /** Why the last timing was not made, or not saved. */
  failure?: string;
}

/** What changes only with a calibration. */
export interface HostDescription {
  version: string;
  machine: Machine;
  forecasts: CalibrationState;
  kinds: KindEntry[];
  examples: Example[];
  menus: MenuDescription[];
  /** Where new projects go unless the user says otherwise. */
  projectsFolder: string;
}

export interface Session {
  host: HostDescription;
  preferences: Preferences;
  project: ProjectSnapshot | null;
  /** The last of the asking page's edits that `project` holds. */
  savedThrough: number;
  /** The folder that the open project has gone from, until another is opened. */
  moved?: string;
  /** What went wrong while the host started. Each is handed out once. */
  notices: string[];
}

export interface ValidationState {
  suites: SuiteDescription[];
  /** The latest of each suite that has been run. */
  records: SuiteRecord[];
  /** The suite that is running, and then those that follow it. */
  waiting: string[];
  /** Why the last process ended early. */
  failure: string | null;
}

export type HostEvent =
  | { type: 'project'; project: ProjectSnapshot | null }
  | { type: 'project-moved'; folder: string }
  /** An author's edits are stored, up to this one. The events that follow hold them. */
  | { type: 'edits-saved'; author: string; sequence: number }
  /** `author` is the page that saved it. */
  | { type: 'view'; key: string; value: unknown; author?: string }
  /** Its calibration has changed, and with it the examples' times. */
  | { type: 'host'; host: HostDescription }
  | { type: 'preferences'; preferences: Preferences }
  | ({ type: 'library' } & Pick<ProjectSnapshot, 'data' | 'materials'>)
  | { type: 'study'; study: StudyEntry }
  | { type: 'sweep'; sweep: SweepEntry }
  /** A `routine` event only tells that a run has moved on, so it may wait, and the next of its type replaces it. */
  | { type: 'run'; run: RunEntry; routine?: boolean }
  /** The run's folder holds newer results. */
  | { type: 'run-published'; id: string; routine?: boolean }
  | { type: 'run-log'; id: string; entry: LogEntry }
  | { type: 'notice'; message: string }
  /** The validation has a newer state. */
  | { type: 'validation' }
  /** From the native menu. */
  | { type: 'command'; command: Command }
  | { type: 'show-study'; id: string }
  | { type: 'open-recent'; folder: string };

/** A call that is `lost` did not reach the host, or may have but was not answered. */
export type Reply = { ok: true; value: unknown } | { ok: false; message: string; lost?: 'unsent' | 'unanswered' };

/** The renderer's end of either transport. */
export interface Bridge {
  call(method: string, parameters: unknown): Promise<Reply>;
  listen(listener: (event: HostEvent) => void): void;
}

/** What either transport delivers, in order: the events that a call causes come before its reply. */
export type HostMessage = { id: number; reply: Reply } | { event: HostEvent };

/** A value of a server message that JSON cannot hold: NaN or an infinity, or a typed array that follows as bytes. */
export type Supplement = { path: string[] } & (
  { number: string } | { array: `${'Float32' | 'Float64' | 'Int32' | 'Uint32' | 'Uint8'}Array`; bytes: number }
);
