/** Where the keyboard's focus goes when a page opens, or a dialog closes. */

/** Whether the user's last act was in the project's tree, from which they mean to go on. */
let isInTree = false;
/** A page has opened behind a dialog. */
let isOwed = false;

const hasDialog = (): boolean => document.querySelector('[role=dialog]') !== null;
const isLost = (): boolean => document.activeElement === document.body || document.activeElement === null;

/** The page's `data-opening` part, or else its heading. Tab goes on from there, and a screen reader says where it is. */
function focusPage(): void {
  const target = ['main [data-opening]', 'main h1', 'main']
    .map((selector) => document.querySelector<HTMLElement>(selector))
    .find(Boolean);
  if (!target) return;
  target.tabIndex = -1;
  target.focus({ preventScroll: true });
}

export function focusOpenedPage(): void {
  isOwed = hasDialog();
  const active = document.activeElement;
  const isBusy = active?.closest('main, input, textarea') ?? (isInTree && active?.closest('[role=tree]'));
  if (!isOwed && !isBusy) focusPage();
}

/** For when the part that had the focus may have gone. */
export function focusPageIfLost(): void {
  if (isLost() && !hasDialog()) focusPage();
}

/** Once a dialog has left the document. Whatever has taken the focus since keeps it. */
export function returnFocus(opener: Element | null): void {
  if (!isLost()) return;
  const toPage = isOwed && !hasDialog();
  if (toPage) isOwed = false;
  else if (opener instanceof HTMLElement) opener.focus();
  focusPageIfLost();
}

/** What a command opens takes the focus, even from the tree. */
export function leaveTree(): void {
  isInTree = false;
}

export function watchInput(): void {
  const pressedOn = new Map<string, EventTarget | null>();
  const note = ({ target }: Event) => {
    isInTree = target instanceof Element && target.closest('[role=tree]') !== null;
  };
  window.addEventListener('pointerdown', note, true);
  window.addEventListener(
    'keydown',
    (event) => {
      if (event.repeat) return;
      pressedOn.set(event.key, event.target);
      note(event);
    },
    true,
  );
  // Blueprint's buttons click as the key comes up, even if it went down in a dialog that has since given them the focus.
  window.addEventListener(
    'keyup',
    (event) => {
      if (['Enter', ' '].includes(event.key) && pressedOn.get(event.key) !== event.target) event.stopPropagation();
      pressedOn.delete(event.key);
    },
    true,
  );
}
