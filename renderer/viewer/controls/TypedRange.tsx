import { InputGroup } from '@blueprintjs/core';
import { useState } from 'react';
import { numberIn } from '../../../engine/display/numbers.ts';
import { Subscripted } from '../../plots/Subscripted.tsx';
import type { Extent } from '../fields/spread.ts';

interface TypedRangeProps {
  initial: Extent;
  unit: string;
  onChange: (range: Extent) => void;
}

function problemWith({ low, high }: Extent): string | undefined {
  if (!Number.isFinite(high - low)) return 'Type two numbers, such as 0 and 2.5e-6.';
  return low < high ? undefined : 'The first number must be the smaller.';
}

/** The two ends of a colour range. Only a valid pair is passed on. */
export function TypedRange({ initial, unit, onChange }: TypedRangeProps) {
  const [texts, setTexts] = useState({ low: String(initial.low), high: String(initial.high) });
  const rangeIn = ({ low, high }: typeof texts): Extent => ({ low: numberIn(low), high: numberIn(high) });
  const problem = problemWith(rangeIn(texts));
  const input = (end: 'low' | 'high', label: string) => (
    <InputGroup
      aria-label={label}
      size="small"
      intent={problem ? 'danger' : 'none'}
      value={texts[end]}
      onValueChange={(text) => {
        const typed = { ...texts, [end]: text };
        setTexts(typed);
        if (!problemWith(rangeIn(typed))) onChange(rangeIn(typed));
      }}
    />
  );
  return (
    <>
      <div className="viewer-typed-range">
        {input('low', 'Lowest value')} to {input('high', 'Highest value')}
        <span>
          <Subscripted text={unit} />
        </span>
      </div>
      {problem && (
        <div className="bp6-text-small bp6-text-muted" role="alert">
          {problem}
        </div>
      )}
    </>
  );
}
