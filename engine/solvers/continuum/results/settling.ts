/** Which results of a flow in time have settled, where their own samples cannot tell. */
import type { Report } from '../../../study/report.ts';
import { ASYMMETRY, flowRateName, LARGEST_STRETCH, liftName, PRESSURE_DROP } from './names.ts';
import { averageIfPeriodic } from './shedding.ts';
import { markSettled } from './symmetry.ts';

/** The averages that show whether the flow as a whole is steady. */
const WITNESSES = ['pressureDrop', 'flowRate', 'drag', 'beadSpeed', 'beadForce'];
/** These are of the last state, or follow from the averages. */
const FOLLOWERS = [
  'vortexLength',
  'couetteCorrection',
  'peakWallShearStress',
  'peakCentrelineVelocity',
  'peakCentrelinePsd',
  'apparentViscosity',
  'correctedViscosity',
  'newtonianPressureDrop',
  'pressureDropRatio',
];
/** A peak is ten times less accurate than the main results, so in a steady flow it may change ten times as much. */
const STEADY_PEAK = 1e-3;

const isUnsettled = ({ analysis: { summary, unsettled } }: Report, name: string): boolean =>
  Object.hasOwn(summary, name) && unsettled.includes(summary[name].label);

/** A flow that oscillates for good has settled once its averages over whole periods have. It averages `from` a time. */
export function settleOscillation(report: Report, planar: boolean, from: number): void {
  if (Object.hasOwn(report.analysis.summary, 'strouhalNumber')) return;
  const restless = [liftName(planar), ASYMMETRY, PRESSURE_DROP, flowRateName(planar)].find(({ name }) =>
    isUnsettled(report, name),
  );
  if (restless) averageIfPeriodic(report, restless, from);
}

export function passOnUnsettled(report: Report): void {
  const [{ summary, unsettled }, stretch] = [report.analysis, report.average(LARGEST_STRETCH)];
  if (WITNESSES.some((name) => isUnsettled(report, name))) {
    for (const name of FOLLOWERS) if (Object.hasOwn(summary, name)) unsettled.push(summary[name].label);
  } else if (stretch && stretch.error <= STEADY_PEAK * stretch.value) markSettled(report, LARGEST_STRETCH.label);
}
