/** Reading a value of the project that carries its version, without ever mistaking a newer one for a blank. */
import { asValues } from '../../engine/editing/values.ts';

export function isNewer(saved: unknown, known: number): boolean {
  const { version } = asValues(saved);
  return typeof version === 'number' && version > known;
}

/** `what` is a plural or a singular subject: "This figure". */
export const newerNotice = (what: string): string =>
  `${what} came from a newer Coilflow, and cannot be shown or changed here. Nothing is lost: update Coilflow.`;

/** Without the keys that are undefined, which the project cannot keep. */
export const asJson = <Value extends object>(value: Value): Value => JSON.parse(JSON.stringify(value)) as Value;
