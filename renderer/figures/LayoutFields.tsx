import { FormGroup, HTMLSelect, InputGroup } from '@blueprintjs/core';
import { useId, useState } from 'react';
import { usualRowHeight } from '../../engine/display/figure-svg.ts';
import { numberIn } from '../../engine/display/numbers.ts';
import { layoutOf, limits, type Figure } from './figure.ts';

/** In millimetres. */
const journalWidths = [
  { label: 'AIP: one column', value: 85 },
  { label: 'AIP: two columns', value: 170 },
  { label: 'APS: one column', value: 86 },
  { label: 'APS: two columns', value: 178 },
  { label: 'Elsevier: one column', value: 90 },
  { label: 'Elsevier: one and a half', value: 140 },
  { label: 'Elsevier: two columns', value: 190 },
  { label: 'Nature: one column', value: 89 },
  { label: 'Nature: two columns', value: 183 },
  { label: 'RSC: one column', value: 83 },
  { label: 'RSC: two columns', value: 171 },
];

interface NumberFieldProps {
  label: string;
  unit: string;
  range: readonly [number, number];
  value?: number;
  /** What stands in for a blank. Without it, there must be a number. */
  usual?: number;
  onChange: (value?: number) => void;
}

/** Takes effect on Enter, or on leaving it. What cannot be used stays as it was typed, with the remedy under it. */
function NumberField({ label, unit, range: [least, most], value, usual, onChange }: NumberFieldProps) {
  const id = useId();
  const [typed, setTyped] = useState<{ text: string; over?: number; refused?: boolean }>();
  const draft = typed?.over === value ? typed : undefined;
  function commit() {
    if (!draft) return;
    const number = numberIn(draft.text.trim().replace(unit, ''));
    const isBlank = draft.text.trim() === '' && usual !== undefined;
    if (!isBlank && !(number >= least && number <= most)) return setTyped({ ...draft, refused: true });
    setTyped(undefined);
    onChange(isBlank ? undefined : number);
  }
  const intent = draft?.refused ? 'danger' : 'none';
  return (
    <FormGroup
      label={`${label} (${unit})`}
      labelFor={id}
      intent={intent}
      helperText={draft?.refused && <span role="alert">{`Type a number from ${least} to ${most}.`}</span>}
    >
      <InputGroup
        id={id}
        intent={intent}
        inputMode="decimal"
        autoComplete="off"
        placeholder={usual === undefined ? '' : `${usual}, automatic`}
        value={draft?.text ?? String(value ?? '')}
        onValueChange={(text) => setTyped({ text, over: value })}
        onBlur={commit}
        onKeyDown={({ key }) => key === 'Enter' && commit()}
      />
    </FormGroup>
  );
}

export function LayoutFields({ figure, change }: { figure: Figure; change: (changes: Partial<Figure>) => void }) {
  const number = (key: 'width' | 'rowHeight' | 'fontSize' | 'dpi', label: string, unit: string, usual?: number) => (
    <NumberField
      {...{ label, unit, usual }}
      range={limits[key]}
      value={figure[key]}
      onChange={(value) => change({ [key]: value })}
    />
  );
  const isJournals = journalWidths.some(({ value }) => value === figure.width);
  return (
    <div className="figure-layout">
      <FormGroup label="Journal" labelFor="figure-journal">
        <HTMLSelect
          id="figure-journal"
          fill
          options={isJournals ? journalWidths : [...journalWidths, { label: 'Another width', value: figure.width }]}
          value={figure.width}
          onChange={({ target }) => change({ width: Number(target.value) })}
        />
      </FormGroup>
      {number('width', 'Width', 'mm')}
      {number('rowHeight', 'Row height', 'mm', usualRowHeight(layoutOf(figure)))}
      <FormGroup label="Panels across" labelFor="figure-columns">
        <HTMLSelect
          id="figure-columns"
          fill
          options={Array.from({ length: limits.columns[1] }, (_, n) => n + 1)}
          value={figure.columns}
          onChange={({ target }) => change({ columns: Number(target.value) })}
        />
      </FormGroup>
      {number('fontSize', 'Text size', 'pt')}
      {number('dpi', 'Resolution', 'dpi')}
      <p className="muted">Of a PNG, and of the pictures in views.</p>
    </div>
  );
}
