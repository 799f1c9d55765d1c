import { Button, Dialog, DialogFooter, NonIdealState, Spinner } from '@blueprintjs/core';
import { lazy, Suspense, useState } from 'react';
import { ask, type Answer } from '../dialogs/ask.tsx';
import { ErrorBoundary } from '../shell/ErrorBoundary.tsx';
import type { LoadedRun } from './load-panel.ts';

const ViewEditor = lazy(async () => ({ default: (await import('../viewer/ViewEditor.tsx')).ViewEditor }));

interface ViewDialogProps extends LoadedRun {
  title: string;
  saved: unknown;
  answer: Answer<object>;
}

/** Only Cancel throws the changes away: Escape is too easily meant for a menu of the viewer. */
function ViewDialog({ title, run, record, saved, answer }: ViewDialogProps) {
  const [view, setView] = useState<object>();
  return (
    <Dialog
      isOpen
      className="figure-view-dialog"
      title={title}
      canOutsideClickClose={false}
      onClose={() => answer(view)}
    >
      <div className="figure-view">
        <ErrorBoundary what="The view">
          <Suspense fallback={<NonIdealState icon={<Spinner />} />}>
            <ViewEditor id={run.id} record={record} saved={view ?? saved} onSave={setView} />
          </Suspense>
        </ErrorBoundary>
      </div>
      <DialogFooter
        actions={
          <>
            <Button text="Cancel" onClick={() => answer()} />
            <Button text="Apply" intent="primary" onClick={() => answer(view)} />
          </>
        }
      >
        <span className="muted">This changes the panel alone. The run keeps its own view.</span>
      </DialogFooter>
    </Dialog>
  );
}

/** Undefined where it was left as it was. */
export const askForView = (title: string, run: LoadedRun, saved: unknown) =>
  ask<object>((answer) => <ViewDialog {...run} {...{ title, saved, answer }} />);
