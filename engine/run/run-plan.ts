/** A study's plan, with the other resolutions and durations that its run may go through. */
import { withChanges } from '../editing/changes.ts';
import { asValues } from '../editing/values.ts';
import type { Plan, Rescaled, Resolution, Study } from '../study/contract.ts';
import type { StudyFiles } from '../study/files.ts';
import { timeOfAll } from '../study/forecast.ts';
import type { Machine } from '../study/machine.ts';
import { Refusal, refuse } from '../study/problem.ts';
import { magnitude, type Quantity } from '../study/quantity.ts';
import type { Figure } from '../study/run-record.ts';
import { unitLabel } from '../study/unit-labels.ts';
import { asChanges, DURATION, followsDuration, hasAutoDuration } from './choices.ts';
import { findKind, planStudy, unitsOf } from './kinds.ts';
import { parseStudy } from './parse.ts';

/** The study at one resolution and duration. A checkpoint holds it. */
export interface Variant {
  /** Its cells or steps over those of the study itself. */
  size: number;
  settings: Rescaled['settings'];
  /** Where the study leaves that to the run, once it has been made longer. */
  duration?: number;
}

export const ownVariant: Variant = { size: 1, settings: {} };

export interface RunPlan extends Plan {
  study: Study;
  /** The resolutions that are run in any case, from the coarsest. Most have just the study's own. */
  ladder: Variant[];
  /** Why a companion is not among them. */
  missing?: string;
  /** The first, where the study leaves it to the run. */
  duration?: number;
  /** Its estimate is of that variant alone. */
  at(variant: Variant): Plan;
  /** Or a sentence on why there is none. */
  scaled(variant: Variant, factor: number): Variant | string;
  /** The same on any number of threads, so that no result depends on that. Infinite for what is refused. */
  secondsOf(variant: Variant): number;
}

const FORECAST_THREADS = 2;
/** Only to be watched: the next stage replaces them. */
const COMPANION_FRAMES = 5;
const EXPONENTS = { coarser: [2, 1, 0], around: [1, 0, -1], finer: [0, -1, -2] };

export const resolutionOf = ({ resolution }: Plan): Resolution | undefined =>
  typeof resolution === 'object' ? resolution : undefined;

export const NO_RESOLUTION = 'The study has no cells or steps to vary.';
export const whyNoResolution = ({ resolution }: Plan): string =>
  typeof resolution === 'string' ? resolution : NO_RESOLUTION;

function firstDurationOf(study: Study, machine: Machine, files: StudyFiles): number | undefined {
  const kind = findKind(study.kind);
  if (!kind.firstDuration) refuse(DURATION, 'cannot be "auto" in this kind of study. Give a time.');
  const { averageFrom = 0 } = asValues(asValues(study).time);
  const duration = kind.firstDuration(study, machine, files);
  return duration && Number(Math.max(duration, 2 * magnitude('time', averageFrom as Quantity)).toPrecision(6));
}

/** Three resolutions, of which one is the study's own. */
function convergenceLadder(plan: Plan, levels: keyof typeof EXPONENTS, scaled: RunPlan['scaled']): Variant[] {
  const resolution = resolutionOf(plan) ?? refuse('convergence', `cannot be had. ${whyNoResolution(plan)}`);
  // A mesh that proposes its own levels doubles its elements.
  const ratio = resolution.companions.at(-1) ?? (plan.stage ? Math.SQRT2 : 2);
  const ladder = EXPONENTS[levels].map((exponent) => {
    const variant = exponent === 0 && !plan.stage ? ownVariant : scaled(ownVariant, ratio ** exponent);
    if (typeof variant === 'object') return variant;
    const [which, other] = exponent > 0 ? ['coarser', 'finer'] : ['finer', 'coarser'];
    return refuse('convergence', `needs a ${which} level, and there is none. ${variant} Try "${other}".`);
  });
  if (ladder.some(({ size }, n) => n > 0 && size >= ladder[n - 1].size))
    refuse('convergence', 'would have two levels of the same resolution. Try "finer".');
  return ladder;
}

/** With the kind's present numerics, unless those of a stored run or sweep are given. */
export function planRun(study: Study, given: Machine, files: StudyFiles, numerics?: number): RunPlan {
  const machine = { ...given, calibration: undefined };
  const first = hasAutoDuration(study) ? firstDurationOf(study, machine, files) : undefined;

  function planOn(on: Machine, { settings, duration = first }: Variant): Plan {
    const time: Record<string, Figure> = {};
    if (first !== undefined && duration !== undefined)
      time[DURATION] = {
        label: 'Duration',
        value: duration,
        unit: unitLabel('time', unitsOf(study.kind, study.units)),
      };
    const changes = asChanges({ ...settings, ...time }, study.units);
    const varied = Object.keys(changes).length > 0 ? parseStudy(withChanges({ ...study }, changes)) : study;
    const plan = planStudy(varied, on, files, numerics);
    const fixed = Object.entries(settings).flatMap(([key, figure]) => (figure ? [[key, figure] as const] : []));
    return { ...plan, choices: { ...plan.choices, ...Object.fromEntries(fixed), ...time } };
  }

  const plans = new Map<string, Plan>();
  function at(variant: Variant): Plan {
    const key = JSON.stringify(variant);
    const plan = plans.get(key) ?? planOn(machine, variant);
    plans.set(key, plan);
    return plan;
  }

  function scaled(from: Variant, factor: number): Variant | string {
    const plan = at(from);
    const rescaled = resolutionOf(plan)?.scaled(factor) ?? whyNoResolution(plan);
    if (typeof rescaled === 'string') return rescaled;
    const size = from.size * rescaled.factor;
    const settings = { ...from.settings, ...rescaled.settings };
    if (size > 1 && plan.schedule.frames > COMPANION_FRAMES)
      settings['output.frames'] = { label: 'Frames', value: COMPANION_FRAMES, unit: '' };
    try {
      // What it chooses afresh is fixed now, so that an extension finds the same.
      const { choices } = at({ ...from, size, settings });
      for (const key of Object.keys(settings).filter((each) => !settings[each] && Object.hasOwn(choices, each)))
        if (first === undefined || !followsDuration(key)) settings[key] = choices[key];
      return { ...from, size, settings };
    } catch (error) {
      if (error instanceof Refusal) return `It would be refused: ${error.message}`;
      throw error;
    }
  }

  function secondsOf(variant: Variant): number {
    try {
      return planOn({ ...machine, threads: FORECAST_THREADS }, variant).estimate.seconds;
    } catch (error) {
      if (error instanceof Refusal) return Infinity;
      throw error;
    }
  }

  const plan = at(ownVariant);
  const factors = plan.accuracy && !study.convergence ? (resolutionOf(plan)?.companions ?? []) : [];
  const tried = factors.map((factor) => scaled(ownVariant, factor));
  const ladder = study.convergence
    ? convergenceLadder(plan, study.convergence, scaled)
    : [...tried.filter((each) => typeof each === 'object'), ownVariant].filter(
        ({ size }, n, all) => !all.slice(n + 1).some((later) => later.size >= size),
      );
  const estimates = ladder.map((variant) => at(variant).estimate);
  const most = (key: 'memoryBytes' | 'diskBytes') => Math.max(...estimates.map((estimate) => estimate[key]));
  const estimate: Plan['estimate'] = {
    ...(!plan.schedule.inTicks && { stepsAre: 'fixed' }),
    ...plan.estimate,
    ...timeOfAll(estimates),
    memoryBytes: most('memoryBytes'),
    diskBytes: most('diskBytes'),
  };
  const missing = tried.findLast((each) => typeof each === 'string');
  return { ...plan, estimate, study, ladder, missing, duration: first, at, scaled, secondsOf };
}
