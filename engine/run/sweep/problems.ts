/** All that is wrong with a study whose sweep cannot run. */
import { isWithin } from '../../editing/outline.ts';
import { sweepableOf, type Sweepable, takesNumber } from '../../editing/sweepable.ts';
import { asList, asValues, textOf, type Values } from '../../editing/values.ts';
import { numberFault } from '../../study/explain.ts';
import { describeProblem, type Problem } from '../../study/problem.ts';
import { problemsOf } from '../../study/refusals.ts';
import { formOf, parseStudy } from '../parse.ts';
import { withSetting } from './expand.ts';

const MOST_NAMED = 10;

/** A parameter as it was typed, which names a setting of the study. */
interface Varied {
  path: string;
  request: Values;
  setting: Sweepable;
  /** A study with this value for the setting. */
  put(study: Values, value: unknown): Values;
}

function variedOf({ sweep, ...base }: Values): Varied[] {
  const settings = sweepableOf(formOf(base), base);
  return asList(asValues(sweep).parameters).flatMap((typed, n) => {
    const request = asValues(typed);
    const setting = settings.find(({ key }) => key === request.key);
    if (!setting) return [];
    const put = (study: Values, value: unknown) => withSetting(study, setting.key, value, settings);
    return { path: `sweep.parameters.${n}`, request, setting, put };
  });
}

/** Why a value is not of the setting's kind or unit. A number may still be out of range, which only its point is. */
function faultOf({ setting: { key, node }, put }: Varied, base: Values, value: unknown): string | undefined {
  if (takesNumber(node) && !Array.isArray(value)) {
    const fault = numberFault(node, value);
    if (fault && /,\d/.test(textOf(value))) return `${fault} To separate values, put a space after the comma.`;
    const isBroken = node.type === 'number' && node.integer && !Number.isInteger(value);
    return fault ?? (isBroken ? `${textOf(value)} is not a whole number. Round it.` : undefined);
  }
  const problem = problemsOf(() => parseStudy(put(base, value))).find(({ path }) => isWithin(path, key));
  if (!problem) return undefined;
  return typeof value === 'object'
    ? `cannot be ${textOf(value).slice(0, 60)}. ${describeProblem(problem)}`
    : problem.message;
}

/** Looks at every listed value, however many there are. */
export function listProblems(input: Values): Problem[] {
  const { sweep: _, ...base } = input;
  return variedOf(input).flatMap((varied) => {
    const faults = new Set<string>();
    for (const value of asList(varied.request.values)) {
      const fault = faultOf(varied, base, value);
      if (fault) faults.add(faults.size < MOST_NAMED ? fault : 'has more values to mend after these.');
      if (faults.size > MOST_NAMED) break;
    }
    return [...faults].map((message) => ({ path: `${varied.path}.values`, message }));
  });
}

/** What `check` finds in the rest of the study, with the first sound value of each parameter standing in for them all. */
export function problemsBesideSweep(input: Values, check: (study: Values) => Problem[]): Problem[] {
  const { sweep: _, ...base } = input;
  const parameters = variedOf(input);
  const study = parameters.reduce((changed, varied) => {
    const { values, from, to } = varied.request;
    const sound = [...asList(values).slice(0, MOST_NAMED), from, to].find(
      (value) => value !== undefined && !faultOf(varied, base, value),
    );
    return sound === undefined ? changed : varied.put(changed, sound);
  }, base);
  return check(study).filter(({ path }) => !parameters.some(({ setting }) => isWithin(path, setting.key)));
}
