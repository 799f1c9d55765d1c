/** What the user has done in this page to the open project, to be taken back and done again. */
import { messageOf, Unreached } from '../host/host.ts';
import { toast } from './toasts.ts';

/**
 * A step gives false if the user, being asked, lets things stand. The deed is then forgotten, so that those before it can
 * be reached. So is one that fails for any cause but the connection.
 */
export interface Deed {
  undo(): unknown;
  redo(): unknown;
  /** Deeds on one subject, close together, are undone as one: the keystrokes of a value. */
  subject?: string;
}

const MOST_STEPS = 500;
const PAUSE_MILLISECONDS = 1500;

interface Step {
  /** In the order in which they are to be taken. */
  deeds: Deed[];
  at: number;
}

let done: Step[] = [];
let undone: Step[] = [];
/** An undo waits for the steps before it, and for any action that is yet to be remembered. */
let busy: Promise<unknown> = Promise.resolve();

export function remember(deed: Deed): void {
  const last = done.at(-1);
  const goesOn =
    deed.subject !== undefined && last?.deeds[0].subject === deed.subject && Date.now() - last.at < PAUSE_MILLISECONDS;
  const step = { deeds: goesOn ? [deed, ...last.deeds] : [deed], at: Date.now() };
  done = [...done.slice(-MOST_STEPS, goesOn ? -1 : undefined), step];
  undone = [];
}

/** The next deed is a step of its own, whatever its subject. */
export function endStep(): void {
  const last = done.at(-1);
  if (last) last.at = 0;
}

function unknowable(): never {
  throw new Error('The connection was lost while it was being done, so what came of it is not known here.');
}

/** Asks the host for something, and remembers how to take it back. */
export function perform<Result>(
  act: () => Promise<Result>,
  deedOf: (result: Result) => Deed | undefined,
): Promise<Result> {
  const acting = act().then(
    (result) => {
      const deed = deedOf(result);
      if (deed) remember(deed);
      return result;
    },
    (error: unknown) => {
      // Or the next undo would pass over it in silence, and take back something older.
      if (error instanceof Unreached && error.wasSent) remember({ undo: unknowable, redo: unknowable });
      throw error;
    },
  );
  busy = Promise.allSettled([busy, acting]);
  return acting;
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

async function take(way: 'undo' | 'redo', wanted?: Deed): Promise<void> {
  const step = (way === 'undo' ? done : undone).findLast(({ deeds }) => !wanted || deeds.includes(wanted));
  if (!step) return toast(`There is nothing to ${way}.`, { timeout: 2000 });
  function drop(): void {
    [done, undone] = [done, undone].map((steps) => steps.filter((other) => other !== step));
  }
  try {
    for (const deed of step.deeds) if ((await deed[way]()) === false) return drop();
  } catch (error) {
    if (error instanceof Unreached) throw error;
    drop();
    throw new Error(`That cannot be ${way === 'undo' ? 'undone' : 'done again'}. ${messageOf(error)}`, {
      cause: error,
    });
  }
  drop();
  (way === 'undo' ? undone : done).push({ deeds: step.deeds.toReversed(), at: 0 });
}

/** The last step, or the `wanted` one. */
export function takeStep(way: 'undo' | 'redo', wanted?: Deed): Promise<void> {
  const taking = busy.then(() => take(way, wanted));
  busy = taking.catch(() => {});
  return taking;
}

/** What the menu's Undo and Redo do. */
export function undoOrRedo(way: 'undo' | 'redo'): unknown {
  // oxlint-disable-next-line typescript/no-deprecated -- Nothing else reaches a text field's own history.
  return isTyping() ? document.execCommand(way) : takeStep(way);
}
