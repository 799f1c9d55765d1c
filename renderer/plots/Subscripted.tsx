/** Splits `kT/l_H³` into plain text (even places) and subscripts (odd places). */
export const splitSubscripts = (text: string): string[] => text.split(/_([A-Za-z0-9]+)/);

/** A label or unit with its subscripts set low. */
export function Subscripted({ text }: { text: string }) {
  return <>{splitSubscripts(text).map((part, index) => (index % 2 ? <sub key={index}>{part}</sub> : part))}</>;
}
