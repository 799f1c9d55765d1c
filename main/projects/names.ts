export { slug, studyName } from '../../engine/display/names.ts';

/** `name`, or the first of "name 2", "name 3"… that is free. */
export function freeName(name: string, isTaken: (name: string) => boolean): string {
  let candidate = name;
  for (let count = 2; isTaken(candidate); count++) candidate = `${name} ${count}`;
  return candidate;
}
