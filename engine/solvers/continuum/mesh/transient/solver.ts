/**
 * One stage of a run in time: the whole of it, on one mesh. Each mesh suits the history of the flow on the one before.
 * The first only finds out what that is like, and the later ones are the levels of the error estimate.
 */
import type { FrontalKernels } from '../../../../kernels/frontal/table.ts';
import { addScaled } from '../../../../numerics/vectors.ts';
import { protocolsOf } from '../../../../physics/geometry/device/device.ts';
import { stepsOf } from '../../../../physics/geometry/device/protocol.ts';
import { vertexCount } from '../../../../physics/geometry/meshing/element.ts';
import type { Analysis, Solver, Stage } from '../../../../study/contract.ts';
import { named, type Reading, sampleOf } from '../../../../study/readings.ts';
import { Report } from '../../../../study/report.ts';
import type { Schedule } from '../../../../study/schedule.ts';
import { driveAt } from '../../bead/drive.ts';
import { reportBead } from '../../bead/results.ts';
import { Trajectory } from '../../bead/trajectory.ts';
import { concludeInTime } from '../../results/device-in-time.ts';
import { reportSteadyDevice, type SteadyFindings } from '../../results/device.ts';
import { ASYMMETRY, dragName, liftName } from '../../results/names.ts';
import { passOnUnsettled, settleOscillation } from '../../results/settling.ts';
import { reportShedding } from '../../results/shedding.ts';
import { judgeSymmetry } from '../../results/symmetry.ts';
import { reportMeshedDevice, steadyFindingsOf } from '../device/report.ts';
import { System } from '../equations/system.ts';
import { carriedTo, curvatureOfFlow, nodalFlowOf, stateOf } from '../nodal-flow.ts';
import { reportEffort } from '../observe/effort.ts';
import { Frames } from '../observe/frames.ts';
import { reportProfiles } from '../observe/profiles.ts';
import { beadStateOf, type Instant, readingsOf } from '../observe/readings.ts';
import { FlowView } from '../observe/view.ts';
import { adaptedMesh, firstFlow, flowOfStage, levelOf, type MeshSetup, stageOf } from '../setup.ts';
import { splitViscosityOf } from '../split-viscosity.ts';
import { stateFileOf } from '../start-file.ts';
import { troubleOf } from '../trouble.ts';
import { disturb } from './disturbance.ts';
import { LEAST_SPEED, Stalled, Stepper } from './stepper.ts';

export interface TransientSettings {
  /** That the mesh was to have. */
  elements: number;
  /** Counted from 1, and 0 for a stage that only shows where elements are needed. */
  level: number;
  /** How many stages have broken down. */
  failures: number;
  /** Typical of the flow on the mesh before. */
  speed: number;
}

/** The next mesh is made from one sample in so many. */
const SURVEY_EVERY = 4;
const MOST_FAILURES = 3;

export class TransientSolver implements Solver {
  private readonly setup: MeshSetup;
  private readonly schedule: Schedule;
  private readonly settings: TransientSettings;
  private readonly system: System;
  private readonly stepper: Stepper;
  private readonly readings: Reading<Instant>[];
  private readonly frames: Frames;
  private readonly trajectory: Trajectory;
  /** Sums over the samples so far: the curvature of the fields, and last the flow's speed and their number. */
  private readonly survey: Float64Array;
  private readonly stepTime: number;
  private hasStalled = false;
  private steadyFindings?: SteadyFindings;

  constructor(setup: MeshSetup, schedule: Schedule, kernels: FrontalKernels, stage?: Stage) {
    const { drive, scale } = setup;
    const flow = stage ? flowOfStage(stage) : firstFlow(setup);
    this.setup = setup;
    this.schedule = schedule;
    this.settings = (stage?.settings ?? {
      elements: setup.coarsest,
      level: 0,
      failures: 0,
      speed: 1,
    }) as TransientSettings;
    this.stepTime = schedule.stepTime / scale.toStudy('time', 1);
    this.system = new System(flow.mesh, setup.problem, kernels);
    this.system.splitViscosity = splitViscosityOf(setup.problem.fluid, this.settings.speed);
    const start = stateOf(this.system, flow);
    disturb(this.system, start, setup);
    // The error in time falls as the square of the elements' size, like the estimate's, and one step's as the cube.
    const fineness = this.settings.level === 0 ? 2 : Math.sqrt(setup.paced / this.settings.elements);
    this.stepper = new Stepper(this.system, start, {
      tolerance: setup.stepTolerance * fineness ** 3,
      solverTolerance: setup.solverTolerance,
      longestStep: Math.min(
        setup.longestStep,
        (setup.watchfulStep * Math.min(1, fineness)) / this.settings.speed,
        this.stepTime * schedule.sampleEvery,
      ),
      jumps: drive ? [drive.releaseAt] : stepsOf(setup.outline.drawn ? protocolsOf(setup.outline.drawn.device) : []),
      loadAt: (time, released) => (drive ? driveAt(drive, time, released) : 1),
    });
    this.readings = readingsOf(setup);
    this.frames = new Frames(setup, flow.mesh);
    this.trajectory = new Trajectory(schedule.steps * this.stepTime, drive?.releaseAt ?? Infinity);
    this.survey = new Float64Array(3 * vertexCount(flow.mesh) + 2);
  }

  private get instant(): Instant {
    const { now, rates, time, displacement } = this.stepper;
    return { view: new FlowView(this.system, now, rates), time, displacement };
  }

  private attempt(work: () => void): void {
    const { setup, stepper } = this;
    try {
      work();
    } catch (error) {
      if (!(error instanceof Stalled)) throw error;
      this.hasStalled = true;
      stepper.restored();
      const remedy = 'Use a slower flow, rounded corners or a model that bounds the stretch.';
      const where = troubleOf(setup, stepper.newton, stepper.now);
      throw new Error(`No step in time is short enough to follow the flow. ${where} ${remedy}`, { cause: error });
    }
  }

  advance(step: number): void {
    const { stepper, stepTime } = this;
    const { sampleEvery } = this.schedule;
    const nextSample = (Math.floor(step / sampleEvery) + 1) * sampleEvery * stepTime;
    this.attempt(() => {
      while (stepper.time < (step + 1) * stepTime * (1 - 1e-9)) {
        stepper.stepTowards(nextSample);
        if (this.setup.drive) this.trajectory.record(beadStateOf(this.instant));
      }
    });
  }

  private takeSurvey(weight: number): void {
    const flow = nodalFlowOf(this.system, this.stepper.now);
    const across = this.setup.outline.drawn && flow.fields[1];
    const speed = flow.fields[0].reduce(
      (most, u, node) => Math.max(most, Math.hypot(u, across?.[node] ?? 0) / 1.5),
      LEAST_SPEED,
    );
    addScaled(
      this.survey,
      weight,
      Float64Array.from([...curvatureOfFlow(flow, this.setup.problem.fluid, LEAST_SPEED), speed, 1]),
    );
  }

  sample(step: number): Record<string, number> {
    const { sampleEvery, averageFrom } = this.schedule;
    if (step === 0) this.attempt(() => this.stepper.jump());
    // The time that is averaged counts for about as much as all before it.
    else if ((step / sampleEvery) % SURVEY_EVERY === 1) this.takeSurvey(step > averageFrom ? 5 : 1);
    return sampleOf(this.readings, this.instant, this.setup.scale);
  }

  private stage(label: string, changes: Partial<TransientSettings>): Stage {
    const { setup, survey } = this;
    const settings = { ...this.settings, speed: survey[survey.length - 2] / survey[survey.length - 1], ...changes };
    const mesh = adaptedMesh(setup, this.system.mesh, survey.subarray(0, -2), settings.elements);
    return stageOf(label, settings, setup.start ? carriedTo(mesh, setup.start) : { mesh, fields: [] });
  }

  next(): Stage | undefined {
    const { setup, settings } = this;
    if (settings.level === 0)
      return this.stage('Level 1', {
        level: 1,
        elements: setup.estimated ? settings.elements : (setup.asked ?? settings.elements),
      });
    return undefined;
  }

  level() {
    const { setup, settings } = this;
    if (!setup.estimated) return undefined;
    return levelOf(setup, this.system.mesh, settings, (label, changes) => this.stage(label, changes));
  }

  /** A flow most often breaks down for want of elements, where it was last seen to need them. */
  retry(): Stage | undefined {
    const { setup, settings, survey } = this;
    const elements =
      settings.failures === 0 && settings.level === 0 ? settings.elements : setup.finer(settings.elements);
    if (!this.hasStalled || settings.failures === MOST_FAILURES || typeof elements === 'string') return undefined;
    this.takeSurvey(Math.max(1, survey[survey.length - 1]));
    return this.stage('Another try', { elements, failures: settings.failures + 1 });
  }

  finalState() {
    return stateFileOf(nodalFlowOf(this.system, this.stepper.now), this.setup.scale);
  }

  frame() {
    return this.frames.of(this.instant.view);
  }

  private reportWake(report: Report, from: number): void {
    const [lift, drag, noise] = [liftName(true), dragName(true), this.setup.stepTolerance / 10];
    if (this.setup.outline.type === 'cross-slot') judgeSymmetry(report, { quantity: ASYMMETRY, size: 1, noise });
    if (this.setup.outline.type !== 'cylinder' || reportShedding(report, { lift, drag, diameter: 2, speed: 1, from }))
      return;
    judgeSymmetry(report, { quantity: lift, size: Math.abs(report.series(drag).at(-1) ?? 0), noise: noise / 100 });
  }

  analyse(analysis: Analysis): void {
    const { setup, stepper, schedule, stepTime } = this;
    const [report, from] = [new Report(analysis, setup.scale), schedule.averageFrom * stepTime];
    report.lastValues(this.readings);
    if (setup.drive)
      reportBead({ drive: setup.drive, radius: 1, hindrance: 1, linearSpeed: 1 }, this.trajectory, from, report);
    if (stepper.effort.steps === 0) return;
    const [{ drawn }, hasEnded] = [setup.outline, stepper.time >= schedule.steps * stepTime * (1 - 1e-9)];
    if (drawn) reportMeshedDevice(report, this.instant.view, drawn, setup.target);
    else reportProfiles(this.instant.view, setup, report);
    if (hasEnded) {
      this.reportWake(report, from);
      if (drawn && concludeInTime(report, drawn, from, setup.stepTolerance / 10) && this.settings.level > 0)
        reportSteadyDevice(report, drawn, (this.steadyFindings ??= steadyFindingsOf(this.instant.view, drawn)));
      if (!setup.isEarlier) settleOscillation(report, true, from);
      passOnUnsettled(report);
    }
    report.result(named('solverSteps', 'Steps taken', 'number'), stepper.effort.steps);
    reportEffort(report, setup, this.system, this.settings.elements, stepper.effort);
  }

  state() {
    return { ...this.stepper.state(), trajectory: this.trajectory.values, survey: this.survey };
  }

  restored(): void {
    this.stepper.restored();
  }
}
