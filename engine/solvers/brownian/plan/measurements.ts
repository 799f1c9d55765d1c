/** When a run averages, at which lags it correlates, and when it may stop. */
import { chooseLag, growingLag } from '../../../physics/polymer/diffusion.ts';
import type { Findings } from '../../../study/findings.ts';
import { refuse } from '../../../study/problem.ts';
import { Scale } from '../../../study/scale.ts';
import { planSchedule, type Schedule } from '../../../study/schedule.ts';
import { REST } from '../flow/linear-flow.ts';
import type { Protocol } from '../flow/protocol.ts';
import type { Molecule } from '../molecule.ts';
import { BLOCKS } from '../observe/blocked-stress.ts';
import { lagsUpTo } from '../observe/correlations.ts';
import type { LagPlan } from '../observe/linear-response.ts';
import { quantitiesOf } from '../observe/quantities.ts';
import type { BrownianStudy } from '../schema.ts';
import type { BrownianSetup, Course } from '../setup.ts';
import type { Scales } from './scales.ts';

const SAMPLES_A_PERIOD = { usual: 40, fewest: 8 };
/** In relaxation times. The estimate of one may be off by a factor of three. */
const LONGEST_LAG = 20;
/** The diffusion lag grows once it is under this share of the time that is averaged. */
const SMALL_SHARE = 1 / 200;
const PILOT = { replicas: 256, relaxationTimes: 60 };

/** `atEquilibrium` is for chains that start so, unless a flow disturbs them. `shownBeads` are those in a frame. */
export function scheduleOf(
  { time, output }: BrownianStudy,
  protocol: Protocol,
  scales: Scales,
  { atEquilibrium, shownBeads }: { atEquilibrium: boolean; shownBeads: number },
  findings: Findings,
): Schedule {
  const { scale } = findings;
  const { stepTime, last } = protocol;
  const steady = Math.min(last.to, last.from + Math.ceil(last.ramp / stepTime - 1e-9));
  const undisturbed = !protocol.reference && atEquilibrium;
  const settling = Math.max((10 * scales.settlingTime) / stepTime, time.targetError ? 0 : (last.to - steady) / 10);
  const automatic = undisturbed
    ? 0
    : Math.min(last.to - 2, steady + Math.floor(Math.min(settling, (last.to - steady) / 2)));
  const averageFrom = findings.setting(
    'time.averageFrom',
    'Average from',
    'time',
    time.averageFrom,
    Math.max(0, automatic) * stepTime,
  );
  if (Math.round(averageFrom / stepTime) < Math.min(steady, last.to - 2) && time.averageFrom !== undefined)
    refuse(
      'time.averageFrom',
      `lies before the last stage has set in, and would mix flows. Use ${scale.text('time', steady * stepTime, 6)} or later.`,
    );

  const stepScale = new Scale(scale.units, 1, 1, scale.toStudy('time', stepTime));
  const frameBytes = 60 * shownBeads;
  const asked = { time: { ...time, averageFrom: scale.toStudy('time', averageFrom) }, output };
  let { schedule, choices } = planSchedule(asked, stepScale, 0, frameBytes);
  const period = (2 * Math.PI) / (protocol.frequency(last.flow) * stepTime);
  if (output.sampleEvery === undefined && schedule.sampleEvery > period / SAMPLES_A_PERIOD.usual) {
    const sampleEvery = Math.max(1, Math.floor(period / SAMPLES_A_PERIOD.usual));
    ({ schedule, choices } = planSchedule(
      { ...asked, output: { ...output, sampleEvery: stepScale.toStudy('time', sampleEvery) } },
      stepScale,
      0,
      frameBytes,
    ));
    choices['output.sampleEvery'] = stepScale.figure('Sample every', 'time', sampleEvery);
  }
  if (schedule.sampleEvery > period / SAMPLES_A_PERIOD.fewest) {
    refuse(
      schedule.sampleEvery > 1 ? 'output.sampleEvery' : 'time.step',
      `leaves under ${SAMPLES_A_PERIOD.fewest} samples in a period of the flow. Use ${stepScale.text('time', period / SAMPLES_A_PERIOD.usual, 2)} or less.`,
    );
  }
  Object.assign(findings.choices, choices);
  return schedule;
}

const longestLag = (scales: Scales, span: number, interval: number, stepTime: number): number =>
  Math.floor(Math.min(span / 2, (LONGEST_LAG * scales.settlingTime) / stepTime + 8 * interval) / interval);

/**
 * The shortest lag resolves the fastest mode of the springs, unless that is thousands of times faster than the slowest.
 * Lags that `grow` do so with the run, which then outlasts any error in the expected relaxation time.
 */
export function planLags(
  { output }: BrownianStudy,
  schedule: Schedule,
  stepTime: number,
  scales: Scales,
  { grow, inBlocks }: { grow: boolean; inBlocks: boolean },
  findings: Findings,
): LagPlan {
  const span = schedule.steps - schedule.averageFrom;
  const wanted = Math.min(Math.max(Math.min(0.2 / stepTime, 5), scales.relaxationTime / (2000 * stepTime)), span / 8);
  const shortest = findings.setting(
    'output.shortestLag',
    'Shortest lag',
    'time',
    output.shortestLag,
    Math.max(1, Math.round(wanted)) * stepTime,
  );
  const interval = Math.max(1, Math.round(shortest / stepTime));
  if (2 * interval > span)
    refuse(
      'output.shortestLag',
      `is over half the time that is averaged. Use ${findings.scale.text('time', (span * stepTime) / 2)} or less.`,
    );
  const lagTime = interval * stepTime;
  const allowed = lagsUpTo(span / (4 * interval)).slice(1);
  if (grow && allowed.length > 0) {
    const settling = scales.settlingTime / lagTime;
    const grown = Math.max(settling, growingLag(settling, (SMALL_SHARE * span) / interval));
    const diffusionLag = chooseLag(
      findings,
      output.diffusionLag,
      allowed,
      Math.min(grown, span / (8 * interval)),
      lagTime,
    );
    const reach = { ...scales, settlingTime: Math.max(scales.settlingTime, diffusionLag * lagTime) };
    const block = inBlocks
      ? Math.max(1, Math.round(scales.relaxationTime / (BLOCKS.inRelaxation * lagTime)))
      : undefined;
    return { interval, longest: longestLag(reach, span, interval, stepTime), diffusionLag, block };
  }
  const asked = output.diffusionLag === undefined ? 0 : findings.scale.toSolver('time', output.diffusionLag);
  const longest = Math.max(
    longestLag(scales, span, interval, stepTime),
    Math.floor(Math.min(span / 2 / interval, (2.5 * asked) / lagTime)),
  );

  const usable = lagsUpTo(longest / 2).slice(1);
  if (usable.length === 0) return { interval, longest };
  const settled = Math.min(scales.settlingTime / lagTime, span / (8 * interval));
  return { interval, longest, diffusionLag: chooseLag(findings, output.diffusionLag, usable, settled, lagTime) };
}

/** A run at rest that finds the relaxation time to about 1.5%. */
export function planPilot(scales: Scales, accurateStep: number): Course {
  const stepTime = Math.min(accurateStep, scales.relaxationTime / 20);
  const steps = Math.ceil((PILOT.relaxationTimes * scales.relaxationTime) / stepTime);
  const interval = Math.max(1, Math.floor(scales.relaxationTime / (10 * stepTime)));
  return {
    replicas: PILOT.replicas,
    stages: [{ flow: REST, from: 0, to: steps, ramp: 0, substeps: 1, effort: 1 }],
    steps,
    stepTime,
    averageFrom: 0,
    lags: { interval, longest: longestLag(scales, steps, interval, stepTime) },
    varianceReduction: false,
    distributions: ['extension'],
  };
}

export function planTarget(
  { time }: BrownianStudy,
  molecule: Molecule,
  protocol: Protocol,
  earliestStep: number,
  findings: Findings,
): BrownianSetup['target'] {
  if (time.targetError === undefined) {
    if (time.targetResult)
      refuse('time.targetResult', 'has no meaning without time.targetError. Give that, or remove this.');
    return undefined;
  }
  if (time.targetError >= 1) refuse('time.targetError', 'is a share of the result. For 1%, write 0.01.');
  const averaged = quantitiesOf(molecule, protocol).filter((each) => each.averaged && !each.plot);
  const names = [
    ...(protocol.last.flow.frequency.value > 0 ? ['lossModulus', 'storageModulus'] : []),
    ...averaged.map(({ name }) => name),
  ];
  const automatic = names[0] === 'extension' ? 'gyrationRadiusSquared' : names[0];
  const result = findings.option<string>('time.targetResult', 'Target result', time.targetResult, automatic);
  if (!names.includes(result))
    refuse('time.targetResult', `is not a result of this flow. Use one of ${names.join(', ')}.`);
  return { result, error: time.targetError, earliestStep };
}
