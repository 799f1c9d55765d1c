import { InputGroup, Tooltip } from '@blueprintjs/core';
import { useState } from 'react';
import { numberIn, typedForm } from '../../../engine/display/numbers.ts';
import { Subscripted } from '../../plots/Subscripted.tsx';

const rules = {
  any: { allows: () => true, advice: 'Type a number, such as 0.5 or 2e-3.' },
  positive: { allows: (value: number) => value > 0, advice: 'Type a number above zero, such as 0.5 or 2e-3.' },
  nonzero: { allows: (value: number) => value !== 0, advice: 'Type a number other than zero, such as −4.5e-9.' },
};

interface NumberBoxProps {
  label: string;
  /** Null while the box is empty. */
  value: number | null;
  /** What holds while the box is empty. */
  usual?: number;
  /** A range is in the units of the value. */
  rule: keyof typeof rules | { from: number; to: number };
  unit: string;
  /** The size of `unit` in the units of the value. */
  factor?: number;
  /** The most that are shown of a value that was dragged to. */
  digits?: number;
  onChange: (value: number | null) => void;
}

/** A number with its unit. Text that breaks the rule is marked, and is not passed on. */
export function NumberBox({ label, value, usual, rule, unit, factor = 1, digits = 10, onChange }: NumberBoxProps) {
  const [typed, setTyped] = useState<string>();
  const { allows: isAllowed, advice } =
    typeof rule === 'string'
      ? rules[rule]
      : {
          allows: (number: number) => number >= rule.from && number <= rule.to * (1 + 1e-9),
          advice: `Type a number from ${typedForm(rule.from / factor)} to ${typedForm(rule.to / factor)}.`,
        };
  const allows = (text: string) => Number.isFinite(numberIn(text)) && isAllowed(numberIn(text) * factor);
  const wrong = typed !== undefined && typed.trim() !== '' && !allows(typed);
  return (
    <span className="viewer-number">
      <Tooltip content={advice} isOpen={wrong} intent="danger" placement="bottom" compact>
        <InputGroup
          aria-label={label}
          aria-invalid={wrong}
          size="small"
          spellCheck={false}
          intent={wrong ? 'danger' : 'none'}
          placeholder={usual === undefined ? undefined : typedForm(usual / factor)}
          value={typed ?? (value === null ? '' : typedForm(Number((value / factor).toPrecision(digits))))}
          onBlur={() => setTyped(undefined)}
          onValueChange={(text) => {
            setTyped(text);
            if (text.trim() === '') onChange(null);
            else if (allows(text)) onChange(numberIn(text) * factor);
          }}
        />
      </Tooltip>
      {unit && (
        <span>
          <Subscripted text={unit} />
        </span>
      )}
    </span>
  );
}
