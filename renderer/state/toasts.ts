import { OverlayToaster, type ToastProps, type Toaster } from '@blueprintjs/core';
import { messageOf } from '../host/host.ts';

let toaster: Promise<Toaster> | undefined;

/** A toast replaces an earlier one with the same words. */
export function toast(message: string, options: Omit<ToastProps, 'message'> = {}): void {
  toaster ??= OverlayToaster.create({ position: 'bottom-right', className: 'toasts', maxToasts: 4 });
  void toaster.then((shown) => shown.show({ message, timeout: 7000, ...options }, message));
}

export const toastError = (message: string): void =>
  toast(message, { intent: 'danger', icon: 'error', timeout: 20_000 });

/** It stays until it is dismissed. */
export const toastWarning = (message: string): void =>
  toast(message, { intent: 'warning', icon: 'warning-sign', timeout: 0 });

/** Does something that the user asked for, and tells them if it fails. */
export function attempt(action: () => unknown): void {
  (async () => await action())().catch((error: unknown) => toastError(messageOf(error)));
}

/** Work that is over within this many milliseconds needs no word. */
const NOTICEABLE = 700;

/** Offers to cancel `work` while it is slow. Undefined if the user did. */
export async function cancellable<Result>(
  message: string,
  work: (signal: AbortSignal) => Promise<Result>,
): Promise<Result | undefined> {
  const stop = new AbortController();
  const action = { text: 'Cancel', onClick: () => stop.abort() };
  const timer = setTimeout(() => toast(message, { icon: 'time', timeout: 0, action }), NOTICEABLE);
  try {
    return await work(stop.signal);
  } catch (error) {
    if (stop.signal.aborted) return undefined;
    throw error;
  } finally {
    clearTimeout(timer);
    void toaster?.then((shown) => shown.dismiss(message));
  }
}
