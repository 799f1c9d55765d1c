import { Button, Switch } from '@blueprintjs/core';
import { use, useRef, useState } from 'react';
import {
  asList,
  asValues,
  childPath,
  chosenOption,
  effective,
  isSwitchable,
  starterValue,
  switchVariant,
  type NodeOf,
} from '../../engine/editing/values.ts';
import type { Editor } from '../../engine/study/form.ts';
import { Subscripted } from '../plots/Subscripted.tsx';
import { Sketcher } from '../sketch/Sketcher.tsx';
import { Fields } from './Fields.tsx';
import { MaterialMenu } from './MaterialMenu.tsx';
import { Row } from './Row.tsx';
import { Select } from './SimpleFields.tsx';
import { controlId, FormContext, type FieldProps } from './context.ts';

/** What a group that names one is drawn by, in place of its fields. */
const editors: Record<Editor, typeof Fields> = { sketch: Sketcher };

/** A longer list shows so many more entries at a time. */
const PAGE = 50;

export function GroupField({ node, path, value, onChange }: FieldProps<NodeOf<'group'>>) {
  // Switching a group off and on again brings back what it held.
  const before = useRef<unknown>(undefined);
  const included = value !== undefined || !isSwitchable(node);
  const toggle = () => {
    onChange(included ? undefined : (before.current ?? starterValue(node)));
    before.current = value;
  };
  return (
    <section className="form-group">
      <Row path={path} label={node.label} help={node.help} heading>
        <div className="form-switches">
          {isSwitchable(node) && <Switch id={controlId(path)} name={path} checked={included} onChange={toggle} />}
          {(path === 'fluid' || path === 'polymer') && <MaterialMenu part={path} value={value} onChange={onChange} />}
        </div>
      </Row>
      {included && <Fields node={node} path={path} value={effective(node, value)} onChange={onChange} />}
    </section>
  );
}

export function VariantField({ node, path, value, onChange }: FieldProps<NodeOf<'variant'>>) {
  // Trying another option and coming back loses nothing. One with an editor shares no keys with the rest.
  const before = useRef<Partial<Record<string, object>>>({});
  const values = asValues(effective(node, value));
  const group = chosenOption(node, value)?.group;
  const Content = group?.editor ? editors[group.editor] : Fields;
  const options = node.options.map((option) => ({ value: option.value, label: option.group.label }));
  const choose = (wanted: string | undefined) => {
    const [from, to] = [group, node.options.find((option) => option.value === wanted)?.group].map(
      (each) => each?.editor ?? '',
    );
    before.current[from] = { ...before.current[from], ...values };
    onChange(wanted && switchVariant(node, before.current[to], wanted));
  };
  return (
    <section className="form-group">
      <Row path={path} label={node.label} help={node.help} heading>
        <div className="form-option">
          <Select node={node} path={path} options={options} chosen={values[node.tag]} onChoose={choose} />
          {group?.help && (
            <p>
              <Subscripted text={group.help} />
            </p>
          )}
        </div>
      </Row>
      {group && <Content node={group} path={path} value={values} onChange={onChange} known={[node.tag]} />}
    </section>
  );
}

export function ListField({ node, path, value, onChange }: FieldProps<NodeOf<'list'>>) {
  const { Field } = use(FormContext);
  const items = asList(effective(node, value));
  const [shown, setShown] = useState(PAGE);
  const noun = node.item.label.toLowerCase();
  return (
    <section className="form-group">
      <Row path={path} label={node.label} help={node.help} heading>
        <Button
          icon="plus"
          text={`Add ${noun}`}
          onClick={() => {
            onChange([...items, starterValue(node.item) ?? null]);
            if (shown === items.length) setShown(shown + 1);
          }}
        />
      </Row>
      {items.slice(0, shown).map((item, index) => (
        // The count is in the key so that no item takes over the remembered text of one that was removed.
        <div className="form-item" key={`${index}/${items.length}`}>
          <Field
            node={{ ...node.item, label: `${node.item.label} ${index + 1}` }}
            path={childPath(path, index)}
            value={item ?? undefined}
            onChange={(next) => onChange(items.with(index, next ?? null))}
          />
          <Button
            variant="minimal"
            size="small"
            icon="trash"
            text={`Remove ${noun} ${index + 1}`}
            onClick={() => onChange(items.toSpliced(index, 1))}
          />
        </div>
      ))}
      {items.length > shown && (
        <Button
          variant="minimal"
          icon="more"
          text={`Show more of the ${items.length}`}
          onClick={() => setShown(shown + PAGE)}
        />
      )}
    </section>
  );
}
