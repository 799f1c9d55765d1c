/** What the user has done to the open project since it was opened, to be taken back and done again. */
import { toast } from './toasts.ts';

export interface Deed {
  undo(): unknown;
  redo(): unknown;
  /** Deeds on one subject, close together, are undone as one: the keystrokes of a value. */
  subject?: string;
}

const MOST_DEEDS = 500;
const PAUSE_MILLISECONDS = 1500;

let done: (Deed & { at: number })[] = [];
let undone: typeof done = [];

export function remember(deed: Deed): void {
  const last = done.at(-1);
  const goesOn =
    last?.subject !== undefined && last.subject === deed.subject && Date.now() - last.at < PAUSE_MILLISECONDS;
  done = [
    ...done.slice(-MOST_DEEDS, goesOn ? -1 : undefined),
    { ...deed, undo: goesOn ? () => last.undo() : () => deed.undo(), at: Date.now() },
  ];
  undone = [];
}

export function forgetDeeds(): void {
  [done, undone] = [[], []];
}

/** A text field that is no part of a study keeps its own history. */
export function isTyping(): boolean {
  const { activeElement } = document;
  return Boolean(
    activeElement?.matches('textarea, input:not([type=checkbox])') && !activeElement.closest('.study-body'),
  );
}

export async function takeStep(way: 'undo' | 'redo'): Promise<void> {
  // oxlint-disable-next-line typescript/no-deprecated -- Nothing else reaches a text field's own history.
  if (isTyping()) return void document.execCommand(way);
  const [from, to] = way === 'undo' ? [done, undone] : [undone, done];
  const deed = from.pop();
  if (!deed) return toast(`There is nothing to ${way}.`, { timeout: 2000 });
  await deed[way]();
  to.push({ ...deed, at: 0 });
}
