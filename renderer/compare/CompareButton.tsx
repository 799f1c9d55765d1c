import { Button } from '@blueprintjs/core';
import { select } from '../state/views.ts';

/** As many as there are colours to tell their curves apart. */
const MOST_COMPARED = 8;

export function CompareButton({ ids }: { ids: string[] }) {
  const fits = ids.length >= 2 && ids.length <= MOST_COMPARED;
  return (
    <span title={fits ? undefined : `Tick 2 to ${MOST_COMPARED} runs to compare them`}>
      <Button
        icon="comparison"
        text="Compare"
        intent={fits ? 'primary' : 'none'}
        disabled={!fits}
        onClick={() => select({ page: 'compare', ids, tab: 'curves' })}
      />
    </span>
  );
}
