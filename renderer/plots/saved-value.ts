/** Values of the project that carry their version. A newer one is never mistaken for a blank. */
import { asValues } from '../../engine/editing/values.ts';

export function isNewer(saved: unknown, known: number): boolean {
  const { version } = asValues(saved);
  return typeof version === 'number' && version > known;
}

export const newerNotice = (what: string): string =>
  `${what} came from a newer Coilflow, and cannot be shown or changed here. Nothing is lost: update Coilflow.`;

/** Without the keys that are undefined, which the project cannot keep. */
export const asJson = <Value extends object>(value: Value): Value => JSON.parse(JSON.stringify(value)) as Value;
