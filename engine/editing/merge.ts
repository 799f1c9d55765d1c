/** Joining two changes that were made to one thing, each without sight of the other. */
import { diff3Merge } from 'node-diff3';
import { asValues, isValues, withKey } from './values.ts';

/** Whatever the order of their keys. */
export function isSameValue(a: unknown, b: unknown): boolean {
  if (Array.isArray(a) && Array.isArray(b))
    return a.length === b.length && a.every((item, n) => isSameValue(item, b[n]));
  if (!isValues(a) || !isValues(b)) return a === b;
  return Object.keys({ ...a, ...b }).every((key) => isSameValue(a[key], b[key]));
}

/** Both changed the same part, in different ways. */
export const CONFLICT = Symbol('conflict');

export function mergeValues(base: unknown, mine: unknown, theirs: unknown): unknown {
  if (isSameValue(base, theirs)) return mine;
  if (isSameValue(base, mine) || isSameValue(mine, theirs)) return theirs;
  const all = [base, mine, theirs];
  if (Array.isArray(base) && all.every((each) => Array.isArray(each) && each.length === base.length)) {
    const items = base.map((item, n) => mergeValues(item, (mine as unknown[])[n], (theirs as unknown[])[n]));
    return items.includes(CONFLICT) ? CONFLICT : items;
  }
  if (!all.every((each) => each === undefined || isValues(each))) return CONFLICT;
  const [old, ours, other] = all.map(asValues);
  let merged = other;
  for (const key of Object.keys({ ...old, ...ours })) {
    const value = mergeValues(old[key], ours[key], other[key]);
    if (value === CONFLICT) return CONFLICT;
    merged = withKey(merged, key, value);
  }
  return merged;
}

/** The comparison takes the square of their number. */
const MOST_WORDS = 20_000;

/** Word by word. */
export function mergeText(base: string, mine: string, theirs: string): string | typeof CONFLICT {
  if (base === theirs) return mine;
  if (base === mine || mine === theirs) return theirs;
  const [ours, old, other] = [mine, base, theirs].map((text) => text.match(/[\p{L}\d.]+|\s+|[^]/gu) ?? []);
  if (Math.max(ours.length, old.length, other.length) > MOST_WORDS) return CONFLICT;
  const regions = diff3Merge<string>(ours, old, other);
  return regions.some(({ conflict }) => conflict) ? CONFLICT : regions.flatMap(({ ok }) => ok).join('');
}
