/** What a kind of study gives the shared run loop. */
import type * as z from 'zod';
import type { Kernels } from '../kernels/table.ts';
import type { AccuracyKeys } from './accuracy.ts';
import type { StudyFiles } from './files.ts';
import type { Work } from './forecast.ts';
import type { Machine } from './machine.ts';
import type { Problem } from './problem.ts';
import type { Companion, Figure, LabelledMeasurement, Offer, Plot, Scene, Table, Vector } from './run-record.ts';
import type { Schedule } from './schedule.ts';
import type { UnitSystem } from './unit-labels.ts';

/** A number that is sampled through the run: a column of the series, a plot, and an average in the summary. */
export interface Observable {
  name: string;
  label: string;
  unit: string;
  /** False keeps the average out of the summary, where it would mean nothing. */
  averaged?: boolean;
}

/** Results so far, in the study's units. */
export interface Analysis {
  summary: Record<string, LabelledMeasurement>;
  /** By file name. */
  tables: Record<string, Table>;
  plots: Plot[];
  /** The labels of the results whose error bars the run is too short to vouch for. */
  unsettled: string[];
  warnings: string[];
  /** Another study that would answer what this one could not. */
  offer?: Offer;
  /** What the run found that is no measurement, such as a verdict on stability. They join the record's `figures`. */
  findings?: Record<string, Figure>;
  /** For frames that are not the flow which the study asks about, such as an unstable state. Pictures carry it. */
  frameLabel?: string;
  /** From a solver that carries its own companion, since the two must have the same noise. */
  companion?: Companion;
  /** By study key: a resolution that the solver came to by itself. It joins the record's `choices`. */
  reached?: Record<string, Figure>;
}

export type NumericArray = Float64Array | Float32Array | Int32Array | Uint8Array;

type Plane = Float32Array | Uint8Array;

/** Fields on a regular grid, given a plane at a time, so that a frame is never whole in memory. */
export interface ImageSource {
  dimensions: Vector;
  origin: Vector;
  spacing: Vector;
  fields: { name: string; components: number; fillPlane(z: number, plane: Plane): void }[];
  /** Marks solid points with 1. */
  fillSolidPlane?: (z: number, plane: Plane) => void;
  /** The next level of a refined grid, within this one. */
  finer?: ImageSource;
}

/** Fields on the nodes of a planar mesh of curved triangles. */
export interface MeshSource {
  /** x and y of each in turn. */
  nodes: Float64Array;
  /** Six nodes a triangle, in VTK's order: the corners, then the middles of the sides 01, 12 and 20. */
  elements: Int32Array;
  /** A node's components lie together. */
  fields: { name: string; components: number; values: Float32Array | Float64Array }[];
}

export interface Frame {
  image?: ImageSource;
  /** Given in each frame of a scene that is `meshed`. */
  mesh?: MeshSource;
  beads?: Float64Array;
  /** Of each bond of each chain. */
  tensions?: Float64Array;
  /** Of a sheared periodic box: how far along x its image above has slid, within half a side. */
  tilt?: number;
}

/** All that a later stage of a run is made from, beside the study. A checkpoint holds it, and its plan is given a copy. */
export interface Stage {
  /** For the log, the progress and a failure: "2400 elements". */
  label: string;
  /** Small, and only what JSON can hold. */
  settings: object;
  /** Its mesh and starting state. */
  arrays: Record<string, NumericArray>;
}

/** The discretisation error that is asked for. */
export interface Accuracy {
  /** Relative, of each main result. */
  target: number;
  /** Whether a miss leads to a finer resolution. Otherwise it is a warning. */
  refines: boolean;
}

/** The study at another resolution. */
export interface Rescaled {
  /** Its cells or steps over the present ones, as near to what was asked as fits. */
  factor: number;
  /** By study key, in the form of a plan's `choices`. Null leaves a key to be chosen afresh. */
  settings: Record<string, Figure | null>;
}

/** How a plan is made coarser or finer, and what is to be expected of that. */
export interface Resolution {
  /** Of the error, in the size of the cells or steps. */
  order: number;
  /**
   * The factors of the coarser runs that come first, from the coarsest: two, or one where no more can be had. None where
   * the solver carries its own companion, proposes its own levels, or gives each result its `discretisationError` itself.
   */
  companions: number[];
  /** The same problem with cells or steps about `factor` times these, or a sentence on why there is none. */
  scaled(factor: number): Rescaled | string;
  /**
   * The least scale of each main result, by name and in the study's units, so that a lift of zero can converge. A name
   * that is not in the summary is skipped.
   */
  main: Record<string, number>;
  /** By result: a side of the domain that it is in proportion to, which a coarser level may have rounded. */
  extents?: Record<string, number>;
  /** By result: a relative error that scatters from level to level, and so may hide, on cells of `size` times these. */
  leastErrors?(size: number): Record<string, number>;
}

export interface Solver {
  /** Does one short slice of the work that comes before the first sample. True when none is left. */
  prepare?(): boolean;
  /** That of an imposed linear flow. */
  velocityGradientAt?(time: number): number[];
  /** Takes the state from `step` to `step + 1`. */
  advance(step: number): void;
  /** The observables by name, in the study's units. Throws when the state has gone wrong. */
  sample(step: number): Record<string, number>;
  /** The fields and the beads' positions as of the last sample. */
  frame(): Frame;
  /** Asked after each sample: whether the run has done what it was for, before its last step. */
  done?(): boolean;
  /** Adds what is more than an average of a sample. */
  analyse(averages: Analysis): void;
  /**
   * Every array that the future depends on, not copied. A checkpoint is written from them and read back into them.
   * One that is longer in a longer run must begin alike, since an extended run starts from the shorter one's.
   */
  state(): Record<string, NumericArray>;
  /** Called once a checkpoint has been read into `state()`. */
  restored(): void;
  /**
   * Asked when its schedule is done: a stage that must follow before there is a result, such as continuation on a new
   * mesh, or another branch. This stage is then no level, and the levels before it are forgotten.
   */
  next?(): Stage | undefined;
  /**
   * Otherwise the stage is a level of the estimate. `size` is its relative cell size. `finer` gives the next level, or
   * says in a sentence why there is none: its cost, or the resolution that the user gave. `wanted` asks for another level
   * whatever the estimate says. With undefined there is no estimate, and the run ends. In an extended run this and
   * `next` are asked at the original duration alone.
   */
  level?(): { size: number; label?: string; finer(): Stage | string; wanted?: boolean } | undefined;
  /** Asked when the stage throws: one to try instead, which keeps the levels so far. Undefined lets the run fail. */
  retry?(): Stage | undefined;
  /** After a failure of work that has no time: the words for the last state reached, if `frame` can still give it. */
  lastReached?(): string | undefined;
  /** At the end of a run, what another can start from. It is written as `state.vtu`. */
  finalState?(): MeshSource | undefined;
}

/** The solver of a stage whose work is all in `prepare`, so that its steps say nothing of how far it has come. */
export interface PreparingSolver extends Solver {
  /** From 0 to 1. */
  progress(): number;
}

export interface Estimate {
  steps: number;
  /** How well `steps` foretells the solver's time steps. Absent where it has none, or where nothing foretells them. */
  stepsAre?: 'fixed' | 'likely';
  memoryBytes: number;
  diskBytes: number;
  /** A plan's are those of the reference machine. `forecastOn` gives this one's. */
  seconds: number;
  /** What the seconds are shared among, in these proportions. Without it they are all `script`. */
  work?: Work;
  /** Of the seconds, in a plan whose solver proposes later stages. */
  firstStageShare?: number;
  /** Of a forecast: whether this machine has been timed for it. */
  calibrated?: boolean;
  /** For a sweep: how many of its points fit in memory together. */
  pointsInMemory?: number;
}

/** A study that can run: checked, and in solver units. Making one is quick and allocates little. */
export interface Plan {
  schedule: Schedule;
  estimate: Estimate;
  warnings: Problem[];
  figures: Record<string, Figure>;
  /** By study key. A study with these written into it has the same plan. */
  choices: Record<string, Figure>;
  scene?: Scene;
  observables: Observable[];
  /** Whether results scatter at random, and not only settle. */
  stochastic: boolean;
  /** `sampled` names the observables, which are fewer in a run that began before some of them were added. */
  createSolver(kernels: Kernels, sampled?: string[]): Solver | PreparingSolver;
  /**
   * The plan of a later stage, always asked of the study's plan, which is the first. Its schedule, scene, observables and
   * solver are its own, and its estimate is of that stage alone. The study's warnings, figures, choices and accuracy stay.
   */
  stage?(stage: Stage): Plan;
  /** From `planAccuracy`. With it and a `resolution`, the results have a `discretisationError`. */
  accuracy?: Accuracy;
  /** Or a sentence on why there is none. A convergence study needs it also where no accuracy is asked for. */
  resolution?: Resolution | string;
}

export interface Study extends AccuracyKeys {
  kind: string;
  units: UnitSystem;
  seed: number;
}

export interface StudyKind<Parsed extends Study = Study> {
  kind: string;
  label: string;
  description: string;
  /** The revision of its numerics. Raise it when the same study would give other numbers. */
  numerics: number;
  unitSystems: UnitSystem[];
  /** Set where reduced units are any consistent ones, and not those of a chain. */
  consistentUnits?: boolean;
  schema(units: UnitSystem): z.ZodType<Parsed>;
  /** A small study to start from. */
  blank(units: UnitSystem): object;
  /** Throws a Refusal for what the schema cannot see. `numerics` is an earlier revision for a run that began with one. */
  plan(study: Parsed, machine: Machine, files: StudyFiles, numerics: number): Plan;
  /**
   * For `"duration": "auto"`, which `plan` then never sees: a time, in the study's units, in which the results will probably
   * settle. The run makes it longer until its main results have. Refuses `time.duration` where nothing can settle.
   * Undefined leaves the word in the study, for a plan whose stages find their own durations.
   */
  firstDuration?(study: Parsed, machine: Machine, files: StudyFiles): number | undefined;
}
