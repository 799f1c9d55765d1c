import type { Draft } from '../api/types.ts';

export const studyName = ({ name }: Draft): string =>
  typeof name === 'string' && name.trim() !== '' ? name.trim() : 'Untitled study';

/** `name`, or the first of "name 2", "name 3"… that is free. */
export function freeName(name: string, isTaken: (name: string) => boolean): string {
  let candidate = name;
  for (let count = 2; isTaken(candidate); count++) candidate = `${name} ${count}`;
  return candidate;
}

/** A name made safe for a file on any system. */
export function slug(name: string): string {
  const plain = name.normalize('NFKD').replace(/\p{M}/gu, '').toLowerCase();
  return (plain.match(/[a-z0-9]+/g) ?? ['study']).join('-').slice(0, 48).replace(/-$/, '');
}
