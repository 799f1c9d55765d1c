import { type ReactNode, useMemo } from 'react';
import type { AccuracyOption } from '../../engine/run/accuracy-options.ts';
import { accuracyKeys } from '../../engine/study/accuracy.ts';
import type { FormNode, GroupNode } from '../../engine/study/form.ts';
import type { Figure } from '../../engine/study/run-record.ts';
import type { Draft } from '../../main/api/types.ts';
import { SweepForm } from '../sweeps/SweepForm.tsx';
import { AccuracyField } from './AccuracyField.tsx';
import { Fields } from './Fields.tsx';
import { FileField } from './FileField.tsx';
import { DraftContext, FormContext, type FieldProps } from './context.ts';
import './forms.css';
import type { Remark } from '../../engine/editing/outline.ts';
import { asValues, keysBesideForm } from '../../engine/editing/values.ts';
import { GroupField, ListField, VariantField } from './NestedFields.tsx';
import { ChoiceField, NumberField, SwitchField, TextField } from './SimpleFields.tsx';
import { VectorField } from './VectorField.tsx';
import { unitsOf } from './use-form.ts';

function Field({ node, ...props }: FieldProps) {
  switch (node.type) {
    case 'number':
      return props.path === 'accuracy' ? (
        <AccuracyField node={node} {...props} />
      ) : (
        <NumberField node={node} {...props} />
      );
    case 'vector':
      return <VectorField node={node} {...props} />;
    case 'file':
      return <FileField node={node} {...props} />;
    case 'text':
      return <TextField node={node} {...props} />;
    case 'switch':
      return <SwitchField node={node} {...props} />;
    case 'choice':
      return <ChoiceField node={node} {...props} />;
    case 'group':
      return <GroupField node={node} {...props} />;
    case 'variant':
      return <VariantField node={node} {...props} />;
    case 'list':
      return <ListField node={node} {...props} />;
  }
}

const holdsFields = ({ type }: FormNode): boolean => type === 'group' || type === 'variant' || type === 'list';

const Card = ({ title, children }: { title: string; children: ReactNode }) => (
  <section className="form-group">
    <div className="form-row" data-heading>
      <h2>{title}</h2>
    </div>
    {children}
  </section>
);

interface StudyFormProps {
  form: GroupNode;
  draft: Draft;
  remarks: Remark[];
  choices: Record<string, Figure>;
  accuracies: AccuracyOption[];
  onChange: (draft: Draft) => void;
}

/** The form of any kind of study: a card for each part, one for its accuracy, and one for the other keys that stand alone. */
export function StudyForm({ form, draft, remarks, choices, accuracies, onChange }: StudyFormProps) {
  const units = unitsOf(draft);
  const context = useMemo(
    () => ({ remarks, choices, accuracies, units, Field }),
    [remarks, choices, accuracies, units],
  );
  const study = useMemo(() => ({ draft, onChange }), [draft, onChange]);
  const parts = form.fields.filter(({ node }) => holdsFields(node));
  const ofAccuracy = form.fields.filter(({ key }) => Object.hasOwn(accuracyKeys, key));
  const loose = form.fields.filter((field) => !parts.includes(field) && !ofAccuracy.includes(field));
  const whole = { path: '', value: draft, onChange: (next: unknown) => onChange(asValues(next)) };
  return (
    <FormContext value={context}>
      <DraftContext value={study}>
        <div className="form">
          <Fields {...whole} node={{ ...form, fields: parts }} known={Object.keys(draft)} />
          <Card title="Discretisation error">
            <Fields {...whole} node={{ ...form, fields: ofAccuracy }} known={Object.keys(draft)} />
          </Card>
          <SweepForm form={form} draft={draft} onChange={onChange} />
          <Card title="General">
            <Fields
              {...whole}
              node={{ ...form, fields: loose }}
              known={[...keysBesideForm, ...[...parts, ...ofAccuracy].map(({ key }) => key)]}
            />
          </Card>
        </div>
      </DraftContext>
    </FormContext>
  );
}
