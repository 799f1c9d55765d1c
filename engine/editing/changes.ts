/** Changes to a study by dotted key, as a run offers them. */
import type { Offer } from '../study/run-record.ts';
import { asList, asValues, type Values, withKey } from './values.ts';

function withValueAt(parent: unknown, [key, ...deeper]: string[], value: unknown): unknown {
  if (key === undefined) return value;
  if (parent === undefined && value === undefined) return undefined;
  if (!Array.isArray(parent)) return withKey(asValues(parent), key, withValueAt(asValues(parent)[key], deeper, value));
  return asList(parent).map((item, n) => (String(n) === key ? withValueAt(item, deeper, value) : item));
}

export const valueAt = (study: Values, key: string): unknown =>
  key
    .split('.')
    .reduce<unknown>(
      (parent, part) => (Array.isArray(parent) ? asList(parent)[Number(part)] : asValues(parent)[part]),
      study,
    );

/** A copy, with any group on the way to a key made. Null removes a key. */
export const withChanges = (study: Values, changes: Offer['changes']): Values =>
  Object.entries(changes).reduce(
    (changed, [key, value]) => asValues(withValueAt(changed, key.split('.'), value ?? undefined)),
    study,
  );

/** To follow "with": `time.duration = 50 and no start`. `nameOf` may give the keys other names. */
export const changesInWords = (changes: Offer['changes'], nameOf = (key: string) => key): string =>
  new Intl.ListFormat('en-GB').format(
    Object.entries(changes).map(([key, value]) =>
      value === null ? `no ${nameOf(key)}` : `${nameOf(key)} = ${JSON.stringify(value)}`,
    ),
  );
