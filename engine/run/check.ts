import type { Estimate, Plan } from '../study/contract.ts';
import { StudyFiles, type StudyFolder } from '../study/files.ts';
import type { Machine } from '../study/machine.ts';
import { type Problem, Refusal } from '../study/problem.ts';
import { cheaperKind } from './cheaper-kind.ts';
import { planStudy } from './kinds.ts';
import { parseStudy } from './parse.ts';
import { checkSweep } from './sweep/check.ts';
import { expandSweep, isSweep } from './sweep/expand.ts';

export interface StudyCheck extends Pick<Plan, 'warnings' | 'figures' | 'choices' | 'scene'> {
  /** Empty when the study can run. */
  problems: Problem[];
  estimate?: Estimate;
}

/** All that can be said of a study without running it. */
export function checkStudy(input: unknown, machine: Machine, folder?: StudyFolder, numerics?: number): StudyCheck {
  try {
    if (isSweep(input))
      return checkSweep(expandSweep(input, numerics), machine, (point, share) =>
        checkStudy(point, share, folder, numerics),
      );
    const study = parseStudy(input);
    const files = new StudyFiles(folder);
    const { warnings, figures, choices, estimate, scene } = planStudy(study, machine, files, numerics);
    const compared = cheaperKind(study, estimate, machine, files);
    return { problems: [], warnings, figures: { ...compared, ...figures }, choices, estimate, scene };
  } catch (error) {
    const problems =
      error instanceof Refusal
        ? error.problems
        : [{ path: '', message: `The study could not be checked: ${String(error)}` }];
    return { problems, warnings: [], figures: {}, choices: {} };
  }
}

/** The same, but a study that cannot run is refused. */
export function requireRunnable(...asked: Parameters<typeof checkStudy>): StudyCheck & { estimate: Estimate } {
  const { estimate, ...check } = checkStudy(...asked);
  if (!estimate) throw new Refusal(check.problems);
  return { ...check, estimate };
}
