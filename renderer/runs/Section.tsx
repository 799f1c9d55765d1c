import type { ReactNode } from 'react';
import { Subscripted } from '../plots/Subscripted.tsx';

export function Section({ title, note, children }: { title: string; note?: string; children: ReactNode }) {
  return (
    <section className="sheet-section card" aria-label={title}>
      <h2>{title}</h2>
      {note && (
        <p className="muted">
          <Subscripted text={note} />
        </p>
      )}
      {children}
    </section>
  );
}
