/**
 * One stage of the search for a steady state, on one mesh. The first stages follow the state from rest to the study's
 * drive, each on a mesh that suits the last. The later ones are the levels of the error estimate, and test stability.
 */
import type { FrontalKernels } from '../../../../kernels/frontal/table.ts';
import { mirrorsOf } from '../../../../physics/geometry/meshing/curved-mesh.ts';
import { elementCount } from '../../../../physics/geometry/meshing/element.ts';
import type { Analysis, PreparingSolver, Stage } from '../../../../study/contract.ts';
import { Report } from '../../../../study/report.ts';
import { reportViscosity } from '../../bead/results.ts';
import { reportSteadyDevice, type SteadyFindings } from '../../results/device.ts';
import { reportMeshedDevice, steadyFindingsOf } from '../device/report.ts';
import { System } from '../equations/system.ts';
import { Newton, type Work } from '../newton.ts';
import { carriedTo, curvatureOfFlow, nodalFlowOf, stateOf } from '../nodal-flow.ts';
import { reportEffort } from '../observe/effort.ts';
import { Frames } from '../observe/frames.ts';
import { reportProfiles } from '../observe/profiles.ts';
import { readingsOf } from '../observe/readings.ts';
import { FlowView } from '../observe/view.ts';
import { nonlinearityOf } from '../problem.ts';
import { adaptedMesh, firstFlow, flowOfStage, levelOf, type MeshSetup, stageOf } from '../setup.ts';
import { stateFileOf } from '../start-file.ts';
import { troubleOf } from '../trouble.ts';
import { Continuation } from './continuation.ts';
import { Folded } from './folded.ts';
import { judged, loadText, reportPath, reportStability, type Waypoint } from './outcome.ts';
import { findSpectrum, type Spectrum, type Verdict, verdictOf } from './stability.ts';

export interface SteadySettings {
  /** Those of `Continuation`, for the flow with which the stage starts. */
  load: number;
  arrived: boolean;
  /** That the mesh was to have. */
  elements: number;
  /** Counted from 1, and 0 on the way there. */
  level: number;
  /** How many meshes in a row have got no farther. */
  stalls: number;
  path: Waypoint[];
  /** On the level before. */
  spectrum?: Spectrum;
  /** The growth rates of the unstable states that have been left. */
  left: number[];
}

/** A mesh serves until the load has grown this many times, or while the nonlinearity is mild. The first serves for one step. */
const [GROWTH, MILD] = [3, 0.7];
const MOST = { stalls: 3, branches: 2, levelsForVerdict: 4 };
/** How long a stage is, is not known before it ends. */
const USUAL_SLICES = 40;

export class SteadySolver implements PreparingSolver {
  private readonly setup: MeshSetup;
  private readonly settings: SteadySettings;
  private readonly system: System;
  /** While the flow is symmetric, the way is followed on a part of the mesh. */
  private folded?: Folded;
  private way: Continuation;
  private readonly work: Work<void>;
  private slices = 0;
  private spectrum?: Spectrum;
  private verdict: Verdict = { is: 'undetermined' };
  private findings?: SteadyFindings;
  private following?: () => Stage;
  private phase: 'working' | 'stuck' | 'done' = 'working';

  constructor(setup: MeshSetup, kernels: FrontalKernels, stage?: Stage) {
    const flow = stage ? flowOfStage(stage) : firstFlow(setup);
    const first = {
      load: setup.start ? 1 : 0,
      arrived: Boolean(setup.start),
      elements: setup.coarsest,
      level: 0,
      stalls: 0,
      path: [],
      left: [],
    };
    this.setup = setup;
    this.settings = structuredClone((stage?.settings ?? first) as SteadySettings);
    this.system = new System(flow.mesh, setup.problem, kernels);
    const [mirrors, state] = [mirrorsOf(setup.outline.curves), stateOf(this.system, flow)];
    if (mirrors.length > 0 && !setup.start && this.settings.left.length === 0)
      this.folded = new Folded(this.system, mirrors, kernels);
    const newton = new Newton(this.folded?.part ?? this.system);
    this.way = new Continuation(newton, this.folded?.fold(state) ?? state, this.settings.load, setup.solverTolerance);
    this.work = this.solve();
  }

  /** On the whole mesh. */
  private get values(): Float64Array {
    return this.folded?.unfold(this.way.state) ?? this.way.state;
  }

  private get instant() {
    return { view: new FlowView(this.system, this.values), time: 0, displacement: 0 };
  }

  private get readings() {
    return readingsOf(this.setup).filter(({ averaged }) => averaged !== false);
  }

  private waypoint(): Waypoint {
    const { instant } = this;
    const results = this.readings.map(({ name, read }): [string, number] => [name, read(instant)]);
    return { load: this.way.load, elements: elementCount(this.system.mesh), results: Object.fromEntries(results) };
  }

  /** A stage on a mesh that suits the present state. */
  private stage(label: string, changes: Partial<SteadySettings>): Stage {
    const { setup, way } = this;
    const settings = { ...this.settings, load: way.load, arrived: way.arrived, ...changes };
    const flow = nodalFlowOf(this.system, this.values);
    const mesh = adaptedMesh(setup, flow.mesh, curvatureOfFlow(flow, setup.problem.fluid), settings.elements);
    return stageOf(label, settings, carriedTo(mesh, flow));
  }

  /** Solves again for the flow that was carried here. Failing that, the way begins anew from rest, on this mesh. */
  private *takeOver(): Work<void> {
    const [{ way }, { load, arrived }] = [this, this.settings];
    if (load === 0 || (yield* way.reach(way.state.slice(), load, arrived))) return;
    if (yield* way.settle(way.state.slice(), load, arrived)) return;
    way.state.fill(0);
    way.load = 0;
  }

  private *solve(): Work<void> {
    const { way, settings, setup } = this;
    yield* this.takeOver();
    if (way.load > 0 && !way.arrived) {
      const again = this.waypoint();
      settings.path = [...judged(settings.path, again).filter(({ load }) => load < way.load), again];
    }
    const reach = settings.load === 0 ? 0 : Math.max(GROWTH * settings.load, MILD / nonlinearityOf(setup.problem));
    while (!way.arrived && (way.load < 0.999 * reach || way.load === 0 || settings.level > 0)) {
      if (!(yield* way.step())) return this.stall();
      if (way.load > (settings.path.at(-1)?.load ?? 0) && !settings.arrived) settings.path.push(this.waypoint());
    }
    if (!way.arrived)
      this.following = () => this.stage(`Continuation from ${loadText(setup, way.load)}`, { stalls: 0 });
    else if (settings.level === 0) this.following = () => this.stage('Level 1', { level: 1, stalls: 0 });
    else yield* this.testStability();
    this.phase = 'done';
  }

  /** A steady state is most often lost for want of elements. */
  private stall(): void {
    const { way, settings, setup } = this;
    const stalls = way.load > 1.1 * settings.load ? 1 : settings.stalls + 1;
    const elements = setup.finer(settings.elements);
    this.phase = 'stuck';
    if (stalls > MOST.stalls || typeof elements === 'string' || way.load === 0) {
      const where = `Newton's method finds no steady state beyond ${loadText(setup, way.load)}, on ${elementCount(this.system.mesh)} elements.`;
      const kept =
        way.load > 0 ? 'The last state that it reached is kept, and continuation.csv has the way there.' : '';
      const remedy = 'Use a slower flow, rounded corners or a model that bounds the stretch, or run it in time.';
      throw new Error(`${where} ${troubleOf(setup, way.newton, way.state)} ${kept} ${remedy}`);
    }
    this.following = () =>
      this.stage(`Continuation from ${loadText(setup, way.load)}`, { stalls, elements, level: 0, spectrum: undefined });
    this.phase = 'done';
  }

  private *testStability(): Work<void> {
    const { system, values, settings, setup } = this;
    const [u, v] = system.unknowns.velocity;
    const speedAt = (node: number) => Math.hypot(values[u[node]], setup.outline.drawn ? values[v[node]] : 0);
    const speed = u.reduce((most, _, node) => Math.max(most, speedAt(node)), 0);
    const { disturbances, ...spectrum } = yield* findSpectrum(system, values, speed / 1.5, setup.seed);
    this.spectrum = spectrum;
    this.verdict = verdictOf(spectrum, settings.spectrum);
    if (
      this.verdict.is !== 'unstable' ||
      this.verdict.eigenvalue.angularFrequency > 0 ||
      settings.left.length === MOST.branches
    )
      return;

    const { growth } = this.verdict.eigenvalue;
    const way = new Continuation(new Newton(system), values.slice(), this.way.load, setup.solverTolerance);
    if (!(yield* way.leave(disturbances[this.verdict.index], growth))) return;
    [this.way, this.folded] = [way, undefined];
    const elements = Math.max(setup.coarsest, settings.elements / 2);
    this.following = () =>
      this.stage('The branch that the flow takes', {
        level: 1,
        elements,
        spectrum: undefined,
        left: [...settings.left, growth],
      });
  }

  prepare(): boolean {
    this.slices++;
    return this.work.next().done === true;
  }

  progress(): number {
    return 1 - Math.exp(-this.slices / USUAL_SLICES);
  }

  next(): Stage | undefined {
    if (this.following || this.setup.estimated) return this.following?.();
    const finer = this.level().finer();
    return typeof finer === 'object' ? finer : undefined;
  }

  level() {
    const { settings, setup, verdict, spectrum } = this;
    const isUndecided = verdict.is === 'undetermined' && settings.level < MOST.levelsForVerdict;
    const next = (label: string, changes: object) => this.stage(label, { ...changes, spectrum });
    return levelOf(setup, this.system.mesh, settings, next, isUndecided);
  }

  lastReached(): string | undefined {
    if (this.phase !== 'stuck' || this.way.load === 0) return undefined;
    return `Not the study's flow: the last state reached, at ${loadText(this.setup, this.way.load)}`;
  }

  finalState() {
    return this.way.load > 0 ? stateFileOf(nodalFlowOf(this.system, this.values), this.setup.scale) : undefined;
  }

  frame() {
    return new Frames(this.setup, this.system.mesh).of(this.instant.view);
  }

  analyse(analysis: Analysis): void {
    const { setup, settings, verdict, readings } = this;
    const report = new Report(analysis, setup.scale);
    const isAnswer = this.phase === 'done' && !this.following && verdict.is !== 'unstable';
    const answer = isAnswer ? this.waypoint() : undefined;
    const isOnPath = answer && settings.left.length === 0;
    reportPath(report, setup, readings, isOnPath ? judged(settings.path, answer) : settings.path);
    if (answer) {
      for (const reading of readings) report.result(reading, answer.results[reading.name]);
      if (setup.drive) reportViscosity({ drive: setup.drive, radius: 1, hindrance: 1, linearSpeed: 1 }, report);
      const [{ drawn }, { view }] = [setup.outline, this.instant];
      if (drawn) {
        reportMeshedDevice(report, view, drawn, setup.target);
        reportSteadyDevice(report, drawn, (this.findings ??= steadyFindingsOf(view, drawn)));
      } else reportProfiles(view, setup, report);
      const { history } = this.way.outcome;
      reportEffort(report, setup, this.system, settings.elements, { residual: history.at(-1) ?? 0, history });
    }
    if (this.phase === 'done' && !this.following)
      reportStability(report, setup, { verdict, spectrum: this.spectrum, left: settings.left.at(0) });
  }

  advance(): void {}

  sample() {
    return {};
  }

  state() {
    return {};
  }

  restored(): void {}
}
