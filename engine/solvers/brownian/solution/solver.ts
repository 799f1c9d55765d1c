import type { Kernels } from '../../../kernels/table.ts';
import { contourLength } from '../../../physics/polymer/chain-model.ts';
import { gatherPlots, reportSizes } from '../../../physics/polymer/observables.ts';
import { reportOwnImage } from '../../../physics/polymer/own-image.ts';
import { placeChains } from '../../../physics/polymer/placement.ts';
import type { Analysis, Frame, Solver } from '../../../study/contract.ts';
import { Report } from '../../../study/report.ts';
import { Scale } from '../../../study/scale.ts';
import { LawTables } from '../dynamics/law-tables.ts';
import { Protocol } from '../flow/protocol.ts';
import { Pilot } from '../pilot.ts';
import { frameOf } from './frames.ts';
import { FreeDrainingMotion } from './free-draining.ts';
import { MetropolisMotion } from './metropolis.ts';
import { Motion, type Stepper } from './motion.ts';
import { SolutionObserver } from './observer.ts';
import { reportAcceptance, reportDiffusion, reportModuli, reportPilot, reportSoftening } from './results.ts';
import type { SolutionSetup } from './setup.ts';

const SLICE_MILLISECONDS = 50;

export class SolutionSolver implements Solver {
  readonly motion: Stepper;
  private readonly setup: SolutionSetup;
  private readonly protocol: Protocol;
  private readonly observer: SolutionObserver;
  private readonly pilot?: Pilot;
  /** The step that the chains have reached: −1 until they are placed. */
  private readonly progress = Float64Array.of(-1);

  constructor(setup: SolutionSetup, kernels: Kernels) {
    this.setup = setup;
    this.protocol = new Protocol(setup.stages, setup.step * setup.mobilityEvery, setup.relaxationTime);
    const Stepping = setup.metropolis ? MetropolisMotion : setup.hydrodynamics ? Motion : FreeDrainingMotion;
    this.motion = new Stepping(setup, this.protocol, kernels);
    this.observer = new SolutionObserver(setup, this.protocol, this.motion, kernels);
    this.pilot = setup.pilot && new Pilot(setup.pilot, this.protocol, new LawTables(setup.molecule), kernels);
  }

  prepare(): boolean {
    const { molecule, chains, box, seed, start } = this.setup;
    for (const end = performance.now() + SLICE_MILLISECONDS; this.pilot && !this.pilot.finished; this.pilot.work())
      if (performance.now() > end) return false;
    if (this.progress[0] >= 0) return true;
    // Beads that are clear of each other's images are clear of each other, so a cloud starts as a periodic box does.
    this.motion.start(
      start ?? placeChains(molecule, chains, { size: [...box], periodic: [true, true, true] }, 0, seed),
    );
    this.observer.track((this.progress[0] = 0));
    return true;
  }

  advance(step: number): void {
    this.motion.advance(step);
    this.observer.track((this.progress[0] = step + 1));
  }

  sample(step: number): Record<string, number> {
    return this.observer.sample(step);
  }

  velocityGradientAt(time: number): number[] {
    const { scale, schedule } = this.setup;
    return this.protocol.gradientAt(Math.round(time / schedule.stepTime)).map((entry) => scale.toStudy('rate', entry));
  }

  frame(): Frame {
    return frameOf(this.setup, this.motion);
  }

  analyse(analysis: Analysis): void {
    const { setup, protocol, observer } = this;
    const { scale, schedule } = setup;
    const report = new Report(analysis, scale);
    const inSteps = new Report(analysis, new Scale(scale.units, 1, scale.toStudy('length', 1), schedule.stepTime));
    gatherPlots(analysis, observer.quantities);
    if (this.progress[0] < 0) return;
    reportModuli(report, setup, protocol);
    reportSizes(report, contourLength(setup.molecule));
    reportOwnImage(report, setup.periods, protocol.last.flow.type !== 'rest');
    if (observer.displacements) reportDiffusion(inSteps, setup, protocol, observer.displacements);
    if (this.pilot) reportPilot(report, this.pilot);
    reportSoftening(report, this.motion.softenedShare);
    reportAcceptance(report, this.motion.acceptance);
  }

  state(): Record<string, Float64Array> {
    return { progress: this.progress, ...this.motion.state(), ...this.observer.state(), ...this.pilot?.state() };
  }

  restored(): void {
    this.pilot?.restored();
    if (this.progress[0] >= 0) this.motion.restored(this.progress[0]);
  }
}
