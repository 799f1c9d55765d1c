import { pointName } from '../../display/sweep-table.ts';
import type { Values } from '../../editing/values.ts';
import type { Estimate } from '../../study/contract.ts';
import { type Machine, usableBytes } from '../../study/machine.ts';
import { describeProblem, type Problem, Refusal } from '../../study/problem.ts';
import { problemsOf } from '../../study/refusals.ts';
import type { Figure } from '../../study/run-record.ts';
import type { StudyCheck } from '../check.ts';
import { expandSweep, type Sweep } from './expand.ts';
import { listProblems, problemsBesideSweep } from './problems.ts';

type Check = (study: unknown, machine: Machine) => StudyCheck;

/** Whether a point's results are there already. */
type IsReused = (study: Values) => boolean;

/** A form checks on each key, so of a larger sweep it takes this many points, evenly spread. */
const MOST_CHECKED = 16;
const MOST_NAMED = 5;

/** The fewest threads for each point, so that no more of them share the cores than fit in memory. */
export const threadsPerPoint = ({ pointsInMemory = 1 }: Estimate, cores: number): number =>
  Math.ceil(cores / pointsInMemory);

/** Those that are the same at every point. */
const shared = (lists: Record<string, Figure>[]): Record<string, Figure> =>
  Object.fromEntries(
    Object.entries(lists[0]).filter(([key, { value }]) => lists.every((list) => list[key]?.value === value)),
  );

function spreadOver(points: number[][]): number[][] {
  const count = Math.min(MOST_CHECKED, points.length);
  return Array.from(
    { length: count },
    (_, n) => points[Math.round((n * (points.length - 1)) / Math.max(1, count - 1))],
  );
}

/** A point for the least and for the greatest value of each parameter, where the `planned` points lack that value. */
function extremePoints({ parameters, indices }: Sweep, planned: number[][]): number[][] {
  const points = parameters.flatMap(({ numbers = [] }, n) =>
    [Math.min(...numbers), Math.max(...numbers)].flatMap((extreme) => {
      const hasIt = (point: number[]) => numbers[point[n]] === extreme;
      return planned.some(hasIt) ? [] : indices.filter(hasIt).slice(0, 1);
    }),
  );
  return [...new Set(points)];
}

function failureWarning([first, ...others]: { name: string; problems: Problem[] }[]): Problem {
  const names = others.slice(0, MOST_NAMED).map(({ name }) => name);
  const rest =
    others.length > 0 ? ` So will ${names.join('; ')}${others.length > MOST_NAMED ? '; and more' : ''}.` : '';
  const message = `the point at ${first.name} will fail. ${first.problems.map(describeProblem).join(' ')}${rest}`;
  return { path: 'sweep', message };
}

/** A sweep runs if any of its points can. The others are warned of, and fail when their turn comes. */
function checkPoints(sweep: Sweep, machine: Machine, check: Check, isReused?: IsReused): StudyCheck {
  const { parameters, indices } = sweep;
  const planned = spreadOver(indices);
  const checked = (point: number[]) => ({
    ...check(sweep.studyAt(point), { ...machine, threads: 1 }),
    name: pointName(parameters, point),
  });
  const points = planned.map(checked);
  const estimates = points.flatMap(({ estimate }) => estimate ?? []);
  if (estimates.length === 0) {
    // The form's own value of a swept setting is not what is wrong.
    const problems = points[0].problems.map((problem) => {
      const swept = parameters.findIndex(({ key }) => key === problem.path);
      return swept < 0 ? problem : { path: `sweep.parameters.${swept}`, message: describeProblem(problem) };
    });
    return { problems, warnings: [], figures: {}, choices: {} };
  }

  const firstAt = new Map<string, Problem>();
  const all = [...points, ...extremePoints(sweep, planned).map(checked)];
  for (const { name, warnings } of all.toReversed())
    for (const { path, message } of warnings) firstAt.set(path, { path, message: `${message} (At ${name}.)` });
  const failing = all.filter(({ problems }) => problems.length > 0);
  if (failing.length > 0) firstAt.set('sweep', failureWarning(failing));
  const runnable = points.filter(({ estimate }) => estimate);
  const left = isReused ? indices.filter((point) => !isReused(sweep.studyAt(point))) : indices;
  const costed = left.length === indices.length ? points : spreadOver(left).map(checked);
  const total = (key: 'steps' | 'diskBytes' | 'seconds') =>
    costed.reduce((sum, { estimate }) => sum + (estimate?.[key] ?? 0), 0) * (left.length / Math.max(1, costed.length));
  const help = 'A run with the same settings has finished. The estimate leaves these points out.';
  const reused = { label: 'Points reused', value: indices.length - left.length, unit: '', help };
  const largest = Math.max(...estimates.map(({ memoryBytes }) => memoryBytes));
  const pointsInMemory = Math.max(1, Math.floor(usableBytes(machine) / largest));
  const atOnce = Math.min(Math.max(1, left.length), machine.threads, pointsInMemory);
  return {
    problems: [],
    warnings: [...firstAt.values()],
    figures: {
      points: { label: 'Points', value: indices.length, unit: '' },
      ...(reused.value > 0 && { reused }),
      ...shared(runnable.map(({ figures }) => figures)),
    },
    choices: shared(runnable.map(({ choices }) => choices)),
    scene: runnable[0].scene,
    estimate: {
      steps: Math.round(total('steps')),
      stepsAre: estimates[0].stepsAre && (costed.length < left.length ? 'likely' : estimates[0].stepsAre),
      memoryBytes: atOnce * largest,
      diskBytes: total('diskBytes'),
      seconds: total('seconds') / atOnce,
      calibrated: estimates[0].calibrated,
      pointsInMemory,
    },
  };
}

/** `numerics` are those of a stored sweep. That goes on with any values that it has, and the points of bad ones fail. */
export function checkSweep(
  input: Values,
  machine: Machine,
  check: Check,
  numerics?: number,
  isReused?: IsReused,
): StudyCheck {
  let sweep: Sweep | undefined;
  const problems = problemsOf(() => (sweep = expandSweep(input, numerics)));
  if (numerics === undefined) problems.push(...listProblems(input));
  if (sweep && problems.length === 0) return checkPoints(sweep, machine, check, isReused);
  throw new Refusal([...problemsBesideSweep(input, (study) => check(study, machine).problems), ...problems]);
}
