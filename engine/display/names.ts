export const studyName = ({ name }: Record<string, unknown>): string =>
  typeof name === 'string' && name.trim() !== '' ? name.trim() : 'Untitled study';

/** A name made safe for a file on any system. */
export function slug(name: string): string {
  const plain = name.normalize('NFKD').replace(/\p{M}/gu, '').toLowerCase();
  return (plain.match(/[a-z0-9]+/g) ?? ['study']).join('-').slice(0, 48).replace(/-$/, '');
}

/** A file's name from its parts. Each is shortened alone, so that a long one cannot crowd out those that tell files apart. */
export const fileStem = (parts: string[]): string => parts.map(slug).join('-').slice(0, 200);
