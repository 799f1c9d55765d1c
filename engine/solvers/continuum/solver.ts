import type { Kernels } from '../../kernels/table.ts';
import type { Analysis, Frame, Solver } from '../../study/contract.ts';
import { named, type Reading, sampleOf } from '../../study/readings.ts';
import { Report } from '../../study/report.ts';
import type { Scale } from '../../study/scale.ts';
import type { Schedule } from '../../study/schedule.ts';
import { reportBead, reportViscosity } from './bead/results.ts';
import { Trajectory } from './bead/trajectory.ts';
import { gridFindingsOf, reportGriddedDevice } from './device/report.ts';
import { explained } from './divergence.ts';
import { Flow, type FlowSetup } from './flow.ts';
import { arrayMobility } from './geometry/bead.ts';
import { reportStability, reportState } from './observe/conclusions.ts';
import { imageOf } from './observe/fields.ts';
import { beadStateOf, readingsOf } from './observe/readings.ts';
import { reportResiduals } from './observe/residuals.ts';
import { Snapshot } from './observe/snapshot.ts';
import { SurfaceProbes } from './observe/surface.ts';
import { WallProbes } from './observe/walls.ts';
import type { Outline } from './plan/outline.ts';
import { concludeInTime } from './results/device-in-time.ts';
import { reportSteadyDevice, type SteadyFindings } from './results/device.ts';
import { passOnUnsettled, settleOscillation } from './results/settling.ts';
import type { Aims } from './revisions.ts';

const [WAITING, RUNNING, BROKEN] = [0, 1, 2];

/** A flow on its schedule. The flow's own steps end on each sample, and pay no heed to the ticks between. */
export class ContinuumSolver implements Solver {
  private readonly flow: Flow;
  private readonly schedule: Schedule;
  private readonly scale: Scale;
  private readonly steady: boolean;
  private readonly snapshot: Snapshot;
  private readonly readings: Reading<Snapshot>[];
  private readonly probes?: SurfaceProbes;
  private readonly outline: Outline;
  private readonly aims: Aims;
  private readonly walls: WallProbes;
  private readonly trajectory: Trajectory;
  private readonly kernels: Kernels;
  private findings?: SteadyFindings;
  private readonly phase = Uint8Array.of(WAITING);

  constructor(setup: FlowSetup, outline: Outline, aims: Aims, schedule: Schedule, scale: Scale, kernels: Kernels) {
    const { solid, body } = setup.domain;
    this.flow = new Flow(setup, kernels);
    this.kernels = kernels;
    this.schedule = schedule;
    this.scale = scale;
    this.steady = schedule.stepTime === 0;
    this.snapshot = new Snapshot(this.flow);
    this.readings = readingsOf(setup);
    this.probes = solid && new SurfaceProbes(this.flow, solid);
    this.outline = outline;
    this.aims = aims;
    this.walls = new WallProbes(this.flow, outline);
    this.trajectory = new Trajectory(schedule.steps * schedule.stepTime, body?.drive.releaseAt ?? Infinity);
  }

  advance(step: number): void {
    if (this.steady) return this.attempt(() => this.flow.start());
    const { flow } = this;
    const { stepTime, sampleEvery } = this.schedule;
    const nextSample = (Math.floor(step / sampleEvery) + 1) * sampleEvery * stepTime;
    this.attempt(() => {
      while (flow.time < (step + 1) * stepTime) {
        flow.stepTowards(nextSample);
        if (flow.setup.domain.body) this.trajectory.record(beadStateOf(flow));
      }
    });
  }

  /** Fields that a failure has left half made are never reported. */
  private attempt(work: () => void): void {
    this.phase[0] = BROKEN;
    try {
      work();
    } catch (error) {
      throw explained(error, this.flow.time, this.scale);
    }
    this.phase[0] = RUNNING;
  }

  sample(step: number): Record<string, number> {
    if (this.steady) return {};
    if (step === 0) this.attempt(() => this.flow.start());
    return sampleOf(this.readings, this.snapshot, this.scale);
  }

  frame(): Frame {
    const { centre } = this.flow.partner;
    const beads = centre.length > 0 ? centre.map((part) => this.scale.toStudy('length', part)) : undefined;
    return { image: imageOf(this.snapshot, this.scale), beads };
  }

  analyse(analysis: Analysis): void {
    const { flow, snapshot, schedule } = this;
    const { body, partner, cells, speed, drawn } = flow.setup.domain;
    const report = new Report(analysis, this.scale);
    const reportable = this.phase[0] === RUNNING && (this.steady || flow.steps > 0);
    if (!this.steady) report.lastValues(this.readings);
    else if (reportable) {
      for (const reading of this.readings)
        if (reading.averaged !== false) report.result(reading, reading.read(snapshot));
    }
    if (body && !partner) {
      const bead = { ...body, hindrance: arrayMobility(body.radius, cells[0]), linearSpeed: speed };
      if (this.steady) reportViscosity(bead, report);
      else reportBead(bead, this.trajectory, schedule.averageFrom * schedule.stepTime, report);
    }
    reportResiduals(flow.solver.effort, report);
    if (!reportable) return;

    if (drawn) reportGriddedDevice(report, snapshot, drawn, this.walls, this.aims.target);
    else reportState(report, snapshot, this.outline, this.walls, this.aims);
    const [from, hasEnded] = [
      schedule.averageFrom * schedule.stepTime,
      flow.time >= schedule.steps * schedule.stepTime * (1 - 1e-12),
    ];
    if (drawn && (this.steady || (hasEnded && concludeInTime(report, drawn, from, 10 * flow.setup.solving.tolerance))))
      reportSteadyDevice(report, drawn, (this.findings ??= gridFindingsOf(flow, drawn, this.kernels)));
    if (!this.steady && hasEnded) {
      if (!drawn) reportStability(report, flow.setup, this.outline, from, flow.time);
      if (!this.aims.isEarlier) settleOscillation(report, flow.setup.domain.planar, from);
      passOnUnsettled(report);
    }
    this.probes?.report(report);
    report.result(named('residual', 'Largest relative residual', 'number'), flow.solver.effort.residual);
    report.result(named('iterations', 'Most iterations in a solve', 'number'), flow.solver.effort.iterations);
    if (!this.steady) report.result(named('solverSteps', 'Steps taken', 'number'), flow.steps);
  }

  state() {
    return { ...this.flow.state(), trajectory: this.trajectory.values, phase: this.phase };
  }

  restored(): void {}
}
