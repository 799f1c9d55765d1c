import { Button } from '@blueprintjs/core';
import { changesInWords } from '../../engine/editing/changes.ts';
import type { Offer } from '../../engine/study/run-record.ts';
import type { RunEntry } from '../../main/api/types.ts';
import { takeOffer } from '../state/study-actions.ts';
import { attempt } from '../state/toasts.ts';

/** The study that a run proposes. */
export function OfferBar({ run, offer, nameOf }: { run: RunEntry; offer: Offer; nameOf: (key: string) => string }) {
  const why = run.warningCount > 0 ? ' Its warnings are in the summary.' : '';
  return (
    <div className="run-next">
      <span className="muted">{`This run proposes a copy of its study with ${changesInWords(offer.changes, nameOf)}.${why}`}</span>
      <Button
        size="small"
        intent="primary"
        icon="duplicate"
        text={offer.label}
        onClick={() => attempt(() => takeOffer(run))}
      />
    </div>
  );
}
