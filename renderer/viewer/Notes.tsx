import { Subscripted } from '../plots/Subscripted.tsx';
import type { Note } from './picture-notes.ts';

export function Notes({ notes }: { notes: Note[] }) {
  return (
    <div className="viewer-notes" data-testid="viewer-notes">
      {notes.map(({ text, warning }) => (
        <div key={text} className={warning ? 'viewer-warning' : undefined} role={warning ? 'alert' : undefined}>
          <Subscripted text={text} />
        </div>
      ))}
    </div>
  );
}
