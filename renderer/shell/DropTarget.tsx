import { Icon } from '@blueprintjs/core';
import { useEffect, useState } from 'react';
import { isDialogOpen } from '../dialogs/ask.tsx';
import { importFiles } from '../state/data-actions.ts';
import { attempt } from '../state/toasts.ts';

const holdsFiles = ({ dataTransfer }: DragEvent): boolean => dataTransfer?.types.includes('Files') ?? false;

/** Takes files that are dropped anywhere on the window. */
export function DropTarget() {
  const [over, setOver] = useState(false);
  useEffect(() => {
    const gone = new AbortController();
    const on = (type: 'dragover' | 'dragleave' | 'drop', handle: (event: DragEvent) => void) =>
      window.addEventListener(type, (event) => holdsFiles(event) && handle(event), { signal: gone.signal });
    on('dragover', (event) => {
      event.preventDefault();
      setOver(!isDialogOpen());
    });
    on('dragleave', ({ relatedTarget }) => setOver(relatedTarget !== null));
    on('drop', (event) => {
      event.preventDefault();
      setOver(false);
      const files = [...(event.dataTransfer?.files ?? [])];
      if (!isDialogOpen()) attempt(() => importFiles(files));
    });
    return () => gone.abort();
  }, []);
  return (
    over && (
      <div className="drop-target">
        <Icon icon="import" size={32} />
        Drop data files or studies to import them
      </div>
    )
  );
}
