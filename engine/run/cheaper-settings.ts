/** What would shorten a long run of dilute chains. Each change is planned, and so forecast like the study itself. */
import { formatForecast } from '../display/durations.ts';
import { withChanges } from '../editing/changes.ts';
import { asValues, type Values } from '../editing/values.ts';
import { USUAL_ACCURACY } from '../study/accuracy.ts';
import type { Estimate, Plan, Study } from '../study/contract.ts';
import type { StudyFiles } from '../study/files.ts';
import { secondsOn } from '../study/forecast.ts';
import type { Machine } from '../study/machine.ts';
import { Refusal } from '../study/problem.ts';
import type { Figure, Offer } from '../study/run-record.ts';
import { asTyped } from './choices.ts';
import { parseStudy } from './parse.ts';
import { planRun } from './run-plan.ts';

const LONG_SECONDS = 1800;
/** Forecasts are right to about this factor. */
const WORTH_SAYING = 1.5;
const DRAFT_ACCURACY = 0.05;
const FEWEST_REPLICAS = 16;

interface Saving {
  /** Follows "Time with". */
  label: string;
  changes: Offer['changes'];
  price: string;
}

function savingsFor(study: Study, { choices, figures }: Pick<Plan, 'choices' | 'figures'>): Record<string, Saving> {
  const keys: Values = { ...study };
  const [time, method, flow, polymer] = [keys.time, keys.method, keys.flow, keys.polymer].map(asValues);
  const methods = ['integrator', 'noise', 'tolerance', 'mobilityEvery', 'stepTolerance'].filter((key) => method[key]);
  const given = [...methods.map((key) => `method.${key}`), ...(time.step ? ['time.step'] : [])];
  const [beads, targetError] = [Math.ceil(Number(polymer.beads) / 2), 2 * Number(time.targetError)];
  const savings: Record<string, Saving | false> = {
    method: given.length > 0 && {
      label: 'the automatic method',
      changes: Object.fromEntries(given.map((key) => [key, null])),
      price: `Remove ${given.join(', ')}.`,
    },
    replicas: Number(keys.replicas ?? choices.replicas?.value) > FEWEST_REPLICAS && {
      label: `${FEWEST_REPLICAS} replicas`,
      changes: { replicas: FEWEST_REPLICAS },
      price: 'The error bars grow as the inverse root of the replicas.',
    },
    targetError: targetError < 1 && {
      label: `a target error of ${targetError}`,
      changes: { 'time.targetError': targetError },
      price: 'Twice the error needs a quarter of the replicas.',
    },
    accuracy: (study.accuracy ?? USUAL_ACCURACY) < DRAFT_ACCURACY && {
      label: `an accuracy of ${DRAFT_ACCURACY}`,
      changes: { accuracy: DRAFT_ACCURACY },
      price: 'That of a draft: longer steps, and perhaps fewer replicas.',
    },
    relaxationTime: !flow.relaxationTime &&
      Object.hasOwn(figures, 'expectedRelaxationTime') && {
        label: 'the relaxation time given',
        changes: { 'flow.relaxationTime': asTyped(figures.expectedRelaxationTime, study.units) },
        price: 'No run at rest then measures it first. Take it from an earlier run, or give a rate.',
      },
    beads: beads > 1 && {
      label: `${beads} beads`,
      changes: { 'polymer.beads': beads },
      price: 'It is the same molecule if each spring stands for twice as much of it.',
    },
  };
  return Object.fromEntries(Object.entries(savings).filter((entry): entry is [string, Saving] => entry[1] !== false));
}

export const isDilute = ({ kind, domain }: Values): boolean => kind === 'brownian' && !domain;

/** The names of its figures start with this. */
export const CHEAPER = 'cheaperBy';

export function cheaperSettings(
  study: Study,
  plan: Pick<Plan, 'choices' | 'figures'>,
  own: Estimate,
  machine: Machine,
  files: StudyFiles,
): Record<string, Figure> {
  if (!isDilute({ ...study }) || own.seconds < LONG_SECONDS) return {};
  const found: Record<string, Figure> = {};
  for (const [name, { label, changes, price }] of Object.entries(savingsFor(study, plan))) {
    try {
      const changed = parseStudy(withChanges({ ...study }, changes));
      const seconds = secondsOn(machine, planRun(changed, machine, files).estimate);
      if (WORTH_SAYING * seconds > own.seconds) continue;
      const value = `~${formatForecast(seconds)}`;
      found[`${CHEAPER}${name[0].toUpperCase()}${name.slice(1)}`] = {
        label: `Time with ${label}`,
        value,
        unit: '',
        help: price,
      };
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
    }
  }
  return found;
}
