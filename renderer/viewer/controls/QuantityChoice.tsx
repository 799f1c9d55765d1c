import type { FieldDescription } from '../../../engine/study/run-record.ts';
import { type Component, quantityOf } from '../fields/field.ts';
import { Choice } from './inputs.tsx';

type Chosen = { field: string | null; component: Component };

interface QuantityChoiceProps {
  label: string;
  fields: FieldDescription[];
  chosen: Chosen;
  /** The words for no field, where that is allowed. */
  none?: string;
  inToolbar?: boolean;
  onChange: (chosen: Chosen) => void;
}

/** A field, and for a vector or a tensor a component or the magnitude. */
export function QuantityChoice({ label, fields, chosen, none, inToolbar, onChange }: QuantityChoiceProps) {
  const field = fields.find(({ name }) => name === chosen.field);
  // A view that was made for another run may name a field that this one lacks.
  const lacking =
    !field && (chosen.field !== null || none === undefined)
      ? [[chosen.field, chosen.field ?? 'Choose a field'] as const]
      : [];
  return (
    <>
      <Choice
        label={label}
        testId={inToolbar ? 'viewer-field' : undefined}
        minimal={inToolbar}
        value={chosen.field}
        options={[
          ...(none === undefined ? [] : [[null, none] as const]),
          ...fields.map(({ name, label: text }) => [name, text] as const),
          ...lacking,
        ]}
        onChange={(name) => onChange({ field: name, component: 'magnitude' })}
      />
      {field && field.components.length > 1 && (
        <Choice<Component>
          label={`Component of ${field.label}`}
          testId={inToolbar ? 'viewer-component' : undefined}
          minimal={inToolbar}
          value={quantityOf(field, chosen.component).component}
          options={[['magnitude', 'magnitude'], ...field.components.map((name, n) => [n, name] as const)]}
          onChange={(component) => onChange({ field: field.name, component })}
        />
      )}
    </>
  );
}
