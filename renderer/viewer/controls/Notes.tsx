import { Subscripted } from '../../plots/Subscripted.tsx';
import type { Note } from '../layers/contract.ts';

export function Notes({ notes }: { notes: Note[] }) {
  return (
    <div className="viewer-notes" data-testid="viewer-notes">
      {notes.map(({ text, kind }) => (
        <div key={text} data-kind={kind} role={kind === 'warning' ? 'alert' : undefined}>
          <Subscripted text={text} />
        </div>
      ))}
    </div>
  );
}
