/** The methods paragraph of a figure, with its numbered references. */
import { settingsOf as entriesOf, type StudyInForm } from '../editing/meaning.ts';
import { isWithin } from '../editing/outline.ts';
import { asValues, effective, textOf } from '../editing/values.ts';
import { papers } from '../study/papers.ts';
import type { RunRecord } from '../study/run-record.ts';
import type { SweepParameter } from '../study/sweep-record.ts';
import { inSentence } from './chart-caption.ts';
import { deviceMethod, estimateMethod, methodOf } from './methods.ts';
import { withInverseUnits } from './numbers.ts';
import { settingsAsRun } from './settings-as-run.ts';
import { valueText } from './sweep-table.ts';

/** A run, or a sweep with the record of one of its points. */
export interface Computation {
  /** Names it in a sentence: "(a) and (b)". */
  subject: string;
  settings: StudyInForm;
  record: RunRecord;
  swept?: SweepParameter[];
}

export const inWords = (items: string[]): string =>
  items.length > 1 ? `${items.slice(0, -1).join(', ')} and ${items.at(-1)}` : items.join('');

/** These change no result. */
const UNSTATED = ['name', 'description', 'output', 'sweep', 'kind', 'units', 'coilflow'];

/** Each setting in words, by the heading that it is under. */
function settingsOf({ settings, record, swept }: Computation): [heading: string, words: string][] {
  const skipped = [...UNSTATED, ...(swept ?? []).map(({ key }) => key)];
  // A choice that is no number is in the study too, where it has its label.
  const numbers = Object.entries(record.choices).filter(([, { value }]) => typeof value === 'number');
  const all = settingsAsRun(settings, Object.fromEntries(numbers), Object.keys(record.choices)).filter(
    ({ path }) => !skipped.some((key) => isWithin(path, key)),
  );
  // A key that was left out has words too, which say what stands in for it.
  const valued = new Set(
    entriesOf(settings).flatMap(({ path, node, value }) => (node && effective(node, value) !== undefined ? path : [])),
  );
  return all.flatMap(({ path, label, text, reached, depth }): [string, string][] => {
    const value = swept && reached !== undefined ? `${reached} (at the first point)` : (reached ?? text);
    if (depth > 0 && reached === undefined && !valued.has(path)) return [];
    if (value === '' || /^(none|no|off|auto\w*)$/i.test(value)) return [];
    const above = all.filter((other) => other.path !== path && isWithin(path, other.path));
    const groups = above.slice(1).filter((group) => group.text === '');
    const name = [...groups.map((group) => group.label), ...(depth > 0 ? [label] : [])].map(inSentence).join(' ');
    return [[above.at(0)?.label ?? label, `${name} ${value}`.trim()]];
  });
}

function sentencesOf(settings: [string, string][]): string[] {
  const under = (wanted: string) => settings.flatMap(([heading, words]) => (heading === wanted ? words : []));
  return [...new Set(settings.map(([heading]) => heading))].map(
    (heading) => `${heading}: ${under(heading).join('; ')}.`,
  );
}

function sweptSentence(parameter: SweepParameter): string {
  const values = parameter.values.map((_, n) => valueText(parameter, n));
  const listed = values.length > 6 ? `${values.length} values from ${values[0]} to ${values.at(-1)}` : inWords(values);
  return `${parameter.label} takes ${listed}, with one run for each.`;
}

/** A later computation with all the same keys as an earlier one states only where it differs. */
function parametersOf(computation: Computation, earlier: Computation[]): string[] {
  const { subject, settings, swept = [] } = computation;
  const own = settingsOf(computation);
  const like = earlier.find(
    (other) => other.settings.study.kind === settings.study.kind && settingsOf(other).length <= own.length,
  );
  const known = new Set(like ? settingsOf(like).map(String) : []);
  const fresh = own.filter((setting) => !known.has(String(setting)));
  const isVariant = like && fresh.length < own.length / 3;
  const units = `${textOf(settings.study.units) || 'reduced'} units`;
  const lead = isVariant
    ? `The settings of ${subject} are those of ${like.subject}${fresh.length > 0 ? ', but for these' : ''}.`
    : `These are the settings of ${subject}, in ${units}.`;
  return [lead, ...sentencesOf(isVariant ? fresh : own), ...swept.map(sweptSentence)];
}

/** Says each thing once, however many panels share it. */
export function methodsText(computations: Computation[]): string {
  if (computations.length === 0) return '';
  const [citations, said] = [[] as string[], new Set<string>()];
  function cited(text: string, sources: string[]): string {
    citations.push(...sources.filter((source) => !citations.includes(source)));
    const numbers = sources.map((source) => citations.indexOf(source) + 1).sort((a, b) => a - b);
    return numbers.length > 0 ? text.replace(/\.(?= [A-Z]|$)/, ` [${numbers.join(', ')}].`) : text;
  }
  const isNew = (text: string) => text !== '' && said.size < said.add(text).size;
  const sentences = computations.flatMap((computation, n) => {
    const { subject, settings, record } = computation;
    const method = methodOf(record.kind, record);
    const device = asValues(settings.study.geometry ?? settings.study.domain);
    const sources = [...(method?.references ?? []).map((paper) => papers[paper].citation), ...(method?.further ?? [])];
    const described = [
      cited(method?.text ?? '', sources),
      device.type === 'device' ? deviceMethod(device, record) : '',
    ];
    const [account, estimate] = [described.join(' ').trim(), estimateMethod(record)];
    return [
      ...(isNew(account) ? [n > 0 ? `For ${subject}, ${inSentence(account)}` : account] : []),
      ...parametersOf(computation, computations.slice(0, n)),
      ...(isNew(estimate) ? [estimate] : []),
    ];
  });
  const versions = inWords([...new Set(computations.map(({ record }) => record.version))]);
  const references = citations.map((citation, n) => `[${n + 1}] ${citation}`);
  return [
    `The results were computed with Coilflow ${versions}. ${withInverseUnits(sentences.join(' '))}`,
    references.join('\n'),
  ]
    .filter(Boolean)
    .join('\n\n');
}
