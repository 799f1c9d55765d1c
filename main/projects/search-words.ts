/** Whether the words of a search are found in a run. */

const folded = (text: string): string => text.normalize('NFKD').replace(/\p{M}/gu, '').toLowerCase();

export const wordsOf = (text: string): string[] => folded(text).split(/\s+/).filter(Boolean);

/** These keys of a study are no settings. */
const UNSEARCHED = ['coilflow', 'name', 'description'];

/** Whether any value in a study passes the test, which is also given its dotted key. */
function someSetting(value: unknown, test: (path: string, value: string) => boolean, path = ''): boolean {
  if (typeof value !== 'object' || value === null) return test(path, String(value));
  return Object.entries(value).some(
    ([key, inner]) => !(path === '' && UNSEARCHED.includes(key)) && someSetting(inner, test, `${path}.${key}`),
  );
}

/** A number must be the whole of one, so that 1 does not find 0.15. Any other word may be the start of one. */
function isInValue(word: string, value: string): boolean {
  if (Number.isFinite(Number(word)))
    return value.split(' ').some((part) => part !== '' && Number(part) === Number(word));
  return [' ', '-', '_', '/'].some((gap) => ` ${value}`.includes(gap + word));
}

/** A key is searched only together with its value, as in `beads=8`, since most runs have the same keys. */
function isInSettings(word: string, study: unknown): boolean {
  const [, key, wanted = word] = /^(.+?)=(.*)$/.exec(word) ?? [];
  return someSetting(
    study,
    (path, value) => (!key || path.toLowerCase().endsWith(`.${key}`)) && isInValue(wanted, folded(value)),
  );
}

export const hasAnyWord = (words: string[], text: string): boolean => words.some((word) => folded(text).includes(word));

/** Each word must be somewhere in the `text`, or among the settings of the `study`, which is JSON. */
export function hasEveryWord(words: string[], text: string, study: string): boolean {
  const rest = words.filter((word) => !hasAnyWord([word], text));
  const settings: unknown = rest.length > 0 && JSON.parse(study);
  return rest.every((word) => isInSettings(word, settings));
}
