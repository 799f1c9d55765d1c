/** What a run folder says about itself (`run.json`). Every number is in the study's units; SI for `physical`. */
import type { UnitSystem } from './unit-labels.ts';

export type Vector = [number, number, number];

/** A result and its standard error. The unit of a pure number is ''. */
export interface Measurement {
  value: number;
  error: number;
  unit: string;
  /** The estimated bias from cells and steps, absolute. Null when it was not estimated; absent in older runs. */
  discretisationError?: number | null;
  /** Why it was not, as a sentence. */
  notEstimated?: string;
  /**
   * Set when the run ended too soon for it: it was still `changing`, the `slope` that it is taken from had not levelled
   * off, or the run was too `short` for a sure error bar.
   */
  unsettled?: 'changing' | 'slope' | 'short';
  /** A peak at a singular point, which grows as the cells shrink. It has no estimate, and never drives refinement. */
  unbounded?: boolean;
}

export interface LabelledMeasurement extends Measurement {
  label: string;
}

/** A number derived from a study before it runs, or a setting that was left to the product. */
export interface Figure {
  label: string;
  value: number | string;
  unit: string;
  help?: string;
}

/** A copy of the study that a run proposes. */
export interface Offer {
  label: string;
  /** By dotted study key, as they would be typed. Null removes a key. */
  changes: Record<string, unknown>;
}

/** The results at one resolution. */
export interface Level {
  /** Of its cells, relative to those of the other levels. */
  size: number;
  /** What it is: "2400 elements", "Grid spacing 0.5 µm". */
  label?: string;
  /** Where it differs from the study, by key. Null leaves a key automatic. */
  settings?: Record<string, Figure | null>;
  /** Those that can converge. */
  results: Record<string, LabelledMeasurement>;
}

/** A second run with the same noise, at another resolution and perhaps of fewer replicas. */
export interface Companion {
  /** Its cells or steps over the run's own. */
  factor: number;
  /** By result: the companion's value less that of the same replicas of the run, with the standard error of that. */
  differences: Record<string, Pick<Measurement, 'value' | 'error'>>;
}

/** What three levels say of one result. */
export interface Convergence {
  /** Null where the differences change sign, do not shrink, or are lost in the noise. */
  order: number | null;
  /** To cells and steps of no size, at the observed order, or else at the expected one. */
  extrapolated: Pick<Measurement, 'value' | 'error'>;
  /** Why no order was observed. */
  remark?: string;
}

/** How a run's refinement ended. */
export interface Refinement {
  /** From the coarsest. The last is the run's own. Those of a mesh stay at the original duration of a run that is extended. */
  levels: Level[];
  /** Why there was no finer level, if one was wanted. */
  limit?: string;
  /** The study that should meet the accuracy. */
  offer?: Offer;
  /** Where the solver carried one. */
  companion?: Companion;
  /** The order that the method should have. */
  expectedOrder?: number;
  /** By result, from the three finest levels, with the main results first. */
  convergence?: Record<string, Convergence & { main: boolean }>;
}

export interface PlotAxis {
  label: string;
  unit: string;
  log?: boolean;
}

export interface PlotCurve {
  column: string;
  label: string;
  /** The column of standard errors, drawn as a band. */
  errorColumn?: string;
  /** An exact or reference curve, drawn dashed. */
  reference?: boolean;
  /** A `trace` is one member of an ensemble: faint, behind the rest, and not in the legend. `bars` is a histogram. */
  style?: 'trace' | 'bars' | 'points';
  /** Its first row and the one after its last, where curves of different lengths follow each other in one table. */
  rows?: [number, number];
  /** The summary entry that averages this curve: a level with its error band, from `averageFrom` on. */
  average?: string;
}

export interface Plot {
  id: string;
  title: string;
  /** A CSV file in the run folder. */
  table: string;
  x: PlotAxis & { column: string };
  y: PlotAxis;
  curves: PlotCurve[];
}

/** Columns of equal length, by name. */
export type Table = Record<string, number[]>;

export interface FieldDescription {
  name: string;
  label: string;
  unit: string;
  /** One name for a scalar (''), three for a vector, six for a symmetric tensor (xx, yy, zz, xy, yz, xz). */
  components: string[];
  /** Whether the values lie on both sides of a meaningful zero. */
  signed: boolean;
}

/** A wall or a solid. Its other keys are those of its type, in `engine/physics/geometry/shapes`. */
export interface ShapeRecord {
  type: string;
}

/** What stays the same in every frame. The box spans 0 to `size`. */
export interface Scene {
  size: Vector;
  lengthUnit: string;
  periodic: [boolean, boolean, boolean];
  /** Two-dimensional, in x and y: fields have one point along z. */
  planar?: boolean;
  /** There are no bounds. The box is only what is worth showing, and each chain is stored centred in it. */
  unbounded?: boolean;
  /** Each frame also has its fields on the solver's own mesh. */
  meshed?: boolean;
  /** The plane is a section through an axis of symmetry, which runs along x through its middle. */
  axisymmetric?: boolean;
  /** The grid's cells along each axis. */
  cells?: Vector;
  /** The inner levels of a refined grid, from the outside in. `cells` are then those of the level that fills the box. */
  levels?: { low: Vector; high: Vector }[];
  shapes: ShapeRecord[];
  /** Immersed-boundary markers, which stand still in the scene: x, y and z of each in turn. */
  markers?: { positions: number[]; radius: number };
  /** Empty when the frames hold chains only. */
  fields: FieldDescription[];
  /** Whether a frame's fields are averages over the samples since the frame before. */
  fieldsAveraged: boolean;
  /** The beads of one chain follow each other. `bonds` holds pairs of bead indices within one chain. */
  chains?: {
    count: number;
    beads: number;
    beadRadius: number;
    bonds: [number, number][];
    /** Set when frames hold each bond's tension. */
    tensionUnit?: string;
  };
}

export type RunStatus = 'running' | 'finished' | 'cancelled' | 'failed';

export interface RunRecord {
  format: 1;
  kind: string;
  units: UnitSystem;
  version: string;
  /** The revision of its kind's numerics. Read it through `numericsOf`. */
  numerics?: number;
  backend: string;
  seed: number;
  /** Stays `running` when the process was killed. */
  status: RunStatus;
  failure?: string;
  /** Read it through `hasDiverged`. */
  diverged?: boolean;
  /** How many times as long it is as the study that it began with, if it has been extended. */
  extended?: number;
  /** For a run of stages: what its study said before each extension, as changes to the one that it has now. */
  shorter?: Offer['changes'][];
  /** Which of those a repeat is going through. */
  replaying?: number;
  /** The stage that the steps, the time, the plots and the frames are of, in a run that can have several. */
  stage?: string;
  /** Over all those stages, until the last is done. Read it through `progressOf`. */
  progress?: { step: number; steps: number };
  step: number;
  steps: number;
  /** Set where those only mark out the work. Read the solver's own through `timeStepsOf`. */
  inTicks?: true;
  time: number;
  averageFrom: number;
  timeUnit: string;
  /** Provisional until the run has finished, and empty until averaging has begun. */
  summary: Record<string, LabelledMeasurement>;
  warnings: string[];
  /** Settings that were left automatic, by study key. */
  choices: Record<string, Figure>;
  /** Derived numbers: Mach, Schmidt and so on. */
  figures: Record<string, Figure>;
  /** The names of the figures that the run found, and that were not known before it. */
  findings?: string[];
  offer?: Offer;
  /** Set once a run of stages has come to its last. An extension keeps it. */
  refinement?: Refinement;
  /** Whether the folder has a `state.vtu`, which another run can start from. */
  hasFinalState?: boolean;
  plots: Plot[];
  /** Absent when a study has nothing in space to show. */
  scene?: Scene;
  /** `velocityGradient` is that of an imposed linear flow, by rows: entry 3i + j is ∂uᵢ/∂xⱼ. */
  frames: {
    time: number;
    velocityGradient?: number[];
    /** Set when the frame is not what the study asked for: an unstable state, or the last that a failed run reached. */
    label?: string;
  }[];
}

/** Of a stored run, sweep or job. One that names none has the first. */
export const numericsOf = ({ numerics = 1 }: { numerics?: number }): number => numerics;

/** How far the whole run has come. */
export const progressOf = ({ progress, step, steps }: RunRecord): { step: number; steps: number } =>
  progress ?? { step, steps };

/** Whether the solver itself gave up, as it would again. A record that does not say has only its words to go by. */
export const hasDiverged = ({ status, failure = '', diverged }: RunRecord): boolean =>
  status === 'failed' && (diverged ?? !/could not be written|\bE[A-Z]{2,}:|allocation/.test(failure));

/** One field of one frame, on points: x varies fastest, and components lie together. */
export interface FieldData {
  dimensions: Vector;
  origin: Vector;
  spacing: Vector;
  components: number;
  /** Zero at solid points. */
  values: Float32Array;
  /** 1 at points inside a solid. Absent when there are none. */
  solid?: Uint8Array;
  /** The same field on the next level of a refined grid, which covers part of this one. */
  finer?: FieldData;
}

/** One field of one frame, on the nodes of six-node triangles. An axisymmetric flow has only the half above its axis. */
export interface MeshData {
  /** x and y of each in turn. */
  nodes: Float64Array;
  /** The corners of each, and then the middles of the sides that start at them. */
  elements: Int32Array;
  components: number;
  values: Float32Array;
}

export type RunEvent =
  /** With a `stage`, the steps are thousandths of all the stages together. */
  | { type: 'progress'; step: number; steps: number; secondsLeft: number | null; stage?: string; inTicks?: true }
  | { type: 'log'; level: 'info' | 'warning'; message: string }
  /** `run.json`, the tables and the frames that it lists are on disk and up to date. */
  | { type: 'published' };
