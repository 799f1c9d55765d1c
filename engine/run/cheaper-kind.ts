/** Chains in a periodic box can run by Brownian dynamics or on a lattice. Which is cheaper depends on the study. */
import { formatForecast } from '../display/durations.ts';
import type { Estimate, Study } from '../study/contract.ts';
import type { StudyFiles } from '../study/files.ts';
import { secondsOn } from '../study/forecast.ts';
import type { Machine } from '../study/machine.ts';
import { Refusal, rounded } from '../study/problem.ts';
import type { Figure } from '../study/run-record.ts';
import { findKind } from './kinds.ts';
import { parseStudy } from './parse.ts';
import { planRun } from './run-plan.ts';

const OTHER_KIND = new Map([
  ['brownian', 'lattice'],
  ['lattice', 'brownian'],
]);
/** Forecasts are right to about this factor. */
const TOO_CLOSE = 1.5;

type Keys = Study & Partial<Record<'domain' | 'time' | 'output' | 'method' | 'grid', Record<string, unknown>>>;

/** The same physics under the other kind, with the numerical settings left to it. */
function asKind({ method: _method, grid: _grid, time, output, ...physics }: Keys, kind: string): object {
  return { ...physics, kind, time: { ...time, step: undefined }, output: { frames: output?.frames } };
}

/** Empty where the other kind cannot run the study. */
export function cheaperKind(study: Keys, own: Estimate, machine: Machine, files: StudyFiles): Record<string, Figure> {
  const name = OTHER_KIND.get(study.kind);
  if (!name || study.domain?.type !== 'periodic') return {};
  const other = findKind(name);
  try {
    const seconds = secondsOn(machine, planRun(parseStudy(asKind(study, name)), machine, files).estimate);
    const ratio = Math.max(seconds / own.seconds, own.seconds / seconds);
    const { label } = seconds < own.seconds ? other : findKind(study.kind);
    return {
      cheaperKind: {
        label: 'Cheaper kind',
        value: ratio < TOO_CLOSE ? 'About the same' : `${label}, ${rounded(ratio, 2)}×`,
        unit: '',
        help: 'Both kinds run this study and report in the same units.',
      },
      otherKindTime: {
        label: `Time by ${other.label}`,
        value: `~${formatForecast(seconds)}`,
        unit: '',
        help: `With "kind": "${name}", and its numerical settings automatic.`,
      },
    };
  } catch (error) {
    if (error instanceof Refusal) return {};
    throw error;
  }
}
