import type { Values } from '../editing/values.ts';
import type { Estimate, Plan } from '../study/contract.ts';
import { StudyFiles, type StudyFolder } from '../study/files.ts';
import { forecastOn } from '../study/forecast.ts';
import type { Machine } from '../study/machine.ts';
import { type Problem, Refusal } from '../study/problem.ts';
import { cheaperKind } from './cheaper-kind.ts';
import { cheaperSettings } from './cheaper-settings.ts';
import { describeForm } from './describe-form.ts';
import { parseStudy } from './parse.ts';
import { planRun } from './run-plan.ts';
import { checkSweep } from './sweep/check.ts';
import { isSweep } from './sweep/expand.ts';
import { orderOf } from './sweep/fingerprint.ts';
import { unlikelyUnits } from './unlikely-units.ts';

export interface StudyCheck extends Pick<Plan, 'warnings' | 'figures' | 'choices' | 'scene'> {
  /** Empty when the study can run. */
  problems: Problem[];
  estimate?: Estimate;
}

/** All that can be said of a study without running it. A sweep reuses the runs whose fingerprints are `finished`. */
export function checkStudy(
  input: unknown,
  machine: Machine,
  folder?: StudyFolder,
  numerics?: number,
  finished: string[] = [],
): StudyCheck {
  // A unit that is far too large is also the cause of many a refusal.
  const warnings: Problem[] = [];
  try {
    if (isSweep(input)) {
      const known = new Set(finished);
      const isReused = (point: Values) => known.size > 0 && known.has(orderOf(point, folder, numerics).fingerprint);
      return checkSweep(
        input,
        machine,
        (point, share) => checkStudy(point, share, folder, numerics),
        numerics,
        isReused,
      );
    }
    const study = parseStudy(input);
    warnings.push(...unlikelyUnits(describeForm(study.kind, study.units), study));
    const files = new StudyFiles(folder);
    const { figures, choices, scene, ...plan } = planRun(study, machine, files, numerics);
    const estimate = forecastOn(machine, plan.estimate);
    warnings.push(...plan.warnings);
    const compared = {
      ...cheaperKind(study, estimate, machine, files),
      ...cheaperSettings(study, { choices, figures }, estimate, machine, files),
    };
    return { problems: [], warnings, figures: { ...compared, ...figures }, choices, estimate, scene };
  } catch (error) {
    const problems =
      error instanceof Refusal
        ? error.problems
        : [{ path: '', message: `The study could not be checked: ${String(error)}` }];
    return { problems, warnings, figures: {}, choices: {} };
  }
}

/** The same, but a study that cannot run is refused. */
export function requireRunnable(...asked: Parameters<typeof checkStudy>): StudyCheck & { estimate: Estimate } {
  const { estimate, ...check } = checkStudy(...asked);
  if (!estimate) throw new Refusal(check.problems);
  return { ...check, estimate };
}
