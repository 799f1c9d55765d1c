/**
 * Edits that their page could not deliver. The browser keeps them, and any page that the host lets in delivers them: the
 * one at the new address of a server that was restarted, say. No key is ever kept or handed on.
 */
import type { EditBatch } from '../../main/api/edit-calls.ts';

const PREFIX = 'unsaved/1/';
const FRAGMENT = 'unsaved';

function batchIn(text: string | null): EditBatch[] {
  try {
    const batch = JSON.parse(text ?? '') as EditBatch | null;
    return Array.isArray(batch?.edits) ? [batch] : [];
  } catch {
    // It is not ours. Any page on this port shares the storage.
    return [];
  }
}

/** The storage may be full or forbidden. The edits then last as long as their page, which asks before it closes. */
function withStorage<Result>(act: (storage: Storage) => Result): Result | undefined {
  try {
    return act(window.localStorage);
  } catch {
    return undefined;
  }
}

/** A server on another port has a storage of its own, so edits travel there in the address's fragment. */
let carried: EditBatch[] = [];

export const carrying = (address: string, batch: EditBatch): string =>
  `${address}#${new URLSearchParams({ [FRAGMENT]: JSON.stringify(batch) }).toString()}`;

export function takeFromAddress(): void {
  const { hash, pathname } = window.location;
  if (!hash) return;
  carried = batchIn(new URLSearchParams(hash.slice(1)).get(FRAGMENT));
  carried.forEach(strand);
  window.history.replaceState(null, '', pathname);
}

/** In place of what its author had stranded before. */
export function strand(batch: EditBatch): void {
  const key = PREFIX + batch.author;
  withStorage((storage) =>
    batch.edits.length > 0 ? storage.setItem(key, JSON.stringify(batch)) : storage.removeItem(key),
  );
}

export function strandedEdits(): EditBatch[] {
  const stored = withStorage((storage) =>
    Array.from({ length: storage.length }, (_, n) => storage.key(n) ?? '')
      .filter((key) => key.startsWith(PREFIX))
      .flatMap((key) => batchIn(storage.getItem(key))),
  );
  return [...carried, ...(stored ?? [])];
}

/** Unless its author has added to it since. */
export function forgetDelivered(batch: EditBatch): void {
  const key = PREFIX + batch.author;
  carried = carried.filter((other) => other !== batch);
  withStorage((storage) => storage.getItem(key) === JSON.stringify(batch) && storage.removeItem(key));
}

/** Tells of what other pages do: they strand edits, and they deliver some. */
export function followStorage(onStranded: () => void, onDelivered: (batch: EditBatch) => void): void {
  window.addEventListener('storage', ({ key, oldValue, newValue }) => {
    if (!key?.startsWith(PREFIX)) return;
    if (newValue === null) batchIn(oldValue).forEach(onDelivered);
    else onStranded();
  });
}
