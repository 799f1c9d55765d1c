import { Button, Callout, Dialog, DialogBody, DialogFooter, type Intent } from '@blueprintjs/core';
import { useState, type ReactNode, type SyntheticEvent } from 'react';
import { messageOf } from '../host/host.ts';

interface FormDialogProps {
  title: string;
  verb: string;
  /** On the button that declines. */
  dismissal?: string;
  intent?: Intent;
  disabled?: boolean;
  /** Puts the focus on the main button, for a dialog with no input. */
  focusVerb?: boolean;
  /** If it fails, the dialog stays open and says why. */
  onSubmit: () => unknown;
  onCancel: () => void;
  children: ReactNode;
}

/** Where no field has asked for it: the chosen one of some options, or the first control, which may be the way out. */
function takeFocus(form: HTMLFormElement | null): void {
  if (!form || form.contains(document.activeElement)) return;
  const first = form.querySelector<HTMLElement>(
    ':is(input:not([type=radio]), :checked, select, textarea, button):enabled',
  );
  first?.focus();
}

export function FormDialog(props: FormDialogProps) {
  const {
    title,
    verb,
    dismissal = 'Cancel',
    intent = 'primary',
    disabled,
    focusVerb,
    onSubmit,
    onCancel,
    children,
  } = props;
  const [busy, setBusy] = useState(false);
  const [error, setError] = useState<string>();

  async function submit(event: SyntheticEvent) {
    event.preventDefault();
    if (disabled || busy) return;
    setBusy(true);
    try {
      await onSubmit();
    } catch (failure) {
      setError(messageOf(failure));
    }
    setBusy(false);
  }

  return (
    <Dialog isOpen title={title} onClose={onCancel} canOutsideClickClose={false}>
      <form ref={takeFocus} onSubmit={(event) => void submit(event)} onChange={() => setError(undefined)}>
        <DialogBody>
          {children}
          {error && (
            <Callout intent="danger" compact role="alert">
              {error}
            </Callout>
          )}
        </DialogBody>
        <DialogFooter
          minimal
          actions={
            <>
              <Button text={dismissal} onClick={onCancel} />
              <Button
                type="submit"
                text={verb}
                intent={intent}
                disabled={disabled}
                loading={busy}
                autoFocus={focusVerb}
              />
            </>
          }
        />
      </form>
    </Dialog>
  );
}
