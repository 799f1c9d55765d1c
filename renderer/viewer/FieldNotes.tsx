import { formatQuantity } from '../plots/numbers.ts';
import { Subscripted } from '../plots/Subscripted.tsx';
import { isUniform } from './colour-range.ts';
import type { Frame } from './frame-source.ts';

/** What the colours alone do not say about the field on screen. */
export function FieldNotes({ frame: { field, index }, averaged }: { frame: Frame; averaged: boolean }) {
  if (!field) return null;
  const { extent, notFinite } = field.scalars;
  return (
    <div className="viewer-notes">
      {averaged && index > 0 && <div>Field averaged since the frame before</div>}
      {extent && isUniform(extent) && (
        <div>
          Uniform: <Subscripted text={formatQuantity(extent.high, field.quantity.field.unit)} />
        </div>
      )}
      {notFinite > 0 && (
        <div className="viewer-warning" role="alert">
          Not finite, and not drawn, at {notFinite} {notFinite === 1 ? 'point' : 'points'}
        </div>
      )}
    </div>
  );
}
