/** Dialogs as questions: `await ask(…)` shows one and gives its answer. */
import { Fragment, type ReactNode } from 'react';
import { create } from 'zustand';
import { returnFocus } from '../shell/focus.ts';
import './dialogs.css';

/** Closes the dialog; with no answer when it is dismissed. */
export type Answer<T> = (answer?: T) => void;

const useDialogs = create<{ key: number; dialog: ReactNode }[]>(() => []);
let lastKey = 0;

export const isDialogOpen = (): boolean => useDialogs.getState().length > 0;

export function ask<T>(render: (answer: Answer<T>) => ReactNode): Promise<T | undefined> {
  const key = ++lastKey;
  const opener = document.activeElement;
  return new Promise((resolve) => {
    const dialog = render((answer) => {
      useDialogs.setState((open) => open.filter((other) => other.key !== key), true);
      requestAnimationFrame(() => returnFocus(opener));
      resolve(answer);
    });
    useDialogs.setState((open) => [...open, { key, dialog }], true);
  });
}

export function Dialogs() {
  return useDialogs().map(({ key, dialog }) => <Fragment key={key}>{dialog}</Fragment>);
}
