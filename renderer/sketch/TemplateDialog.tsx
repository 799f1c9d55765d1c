import { Callout, FormGroup, HTMLSelect, InputGroup } from '@blueprintjs/core';
import { useState } from 'react';
import { textOf, type Values } from '../../engine/editing/values.ts';
import { typedDevice, typerOf } from '../../engine/physics/geometry/device/plain.ts';
import { type Template, type TemplateDimension, templates } from '../../engine/physics/geometry/device/templates.ts';
import { ask, type Answer } from '../dialogs/ask.tsx';
import { FormDialog } from '../dialogs/FormDialog.tsx';
import { Thumbnail } from './Thumbnail.tsx';
import { typedLength } from './typed-place.ts';

const DRIVES = {
  physical: { flowRate: '1 uL/min', speed: '1 mm/s', zero: { pressure: '0 Pa', speed: '0 mm/s' } },
  plain: { flowRate: 1, speed: 1, zero: { pressure: 0, speed: 0 } },
};

const usualText = ({ usual, kind }: TemplateDimension, isPhysical: boolean): string =>
  kind ? String(usual) : isPhysical ? `${usual} um` : String(usual / 100);

/** The device, or what is wrong with its dimensions. */
function built(
  { dimensions, build }: Template,
  texts: Partial<Record<string, string>>,
  isPhysical: boolean,
): Values | string {
  const values: Record<string, number> = {};
  for (const [key, dimension] of Object.entries(dimensions)) {
    const value =
      typedLength(texts[key] ?? usualText(dimension, isPhysical), isPhysical && !dimension.kind ? 'um' : undefined) ??
      0;
    if (!(value > 0) || (dimension.kind === 'count' && !Number.isInteger(value)))
      return `${dimension.label}: give ${dimension.kind === 'count' ? 'a whole number' : 'a value'} greater than zero, such as ${usualText(dimension, isPhysical)}.`;
    values[key] = value;
  }
  try {
    const device = build(values, DRIVES[isPhysical ? 'physical' : 'plain']);
    return typedDevice(device, typerOf(device.outline, 1, isPhysical));
  } catch (error) {
    if (error instanceof RangeError) return error.message;
    throw error;
  }
}

function TemplateDialog({
  isPhysical,
  present,
  answer,
}: {
  isPhysical: boolean;
  present: Values;
  answer: Answer<Values>;
}) {
  const [[template, setTemplate], [texts, setTexts]] = [
    useState(templates[0]),
    useState<Partial<Record<string, string>>>({}),
  ];
  const [depth, setDepth] = useState(textOf(present.span ?? present.depth));
  const outcome = built(template, texts, isPhysical);
  const device = typeof outcome === 'string' ? undefined : outcome;
  const asksDepth = isPhysical && device?.axisymmetric !== true;
  const length = typedLength(depth, 'um') ?? 0;
  const lacksDepth = asksDepth && (depth.trim() === '' ? device?.ports !== undefined : !(length > 0));
  const deep = asksDepth &&
    length > 0 && {
      [present.span === undefined ? 'depth' : 'span']: Number.isNaN(Number(depth))
        ? depth.trim()
        : `${depth.trim()} um`,
    };
  return (
    <FormDialog
      title="Start from a template"
      verb="Draw it"
      disabled={!device || lacksDepth}
      onSubmit={() => answer({ ...device, ...deep })}
      onCancel={() => answer()}
    >
      <HTMLSelect
        fill
        autoFocus
        aria-label="Template"
        value={template.id}
        options={templates.map(({ id, label }) => ({ value: id, label }))}
        onChange={({ target }) => {
          setTemplate(templates[target.selectedIndex]);
          setTexts({});
        }}
      />
      <Thumbnail device={device} />
      <div className="sketch-dimensions">
        {Object.entries(template.dimensions).map(([key, dimension]) => (
          <FormGroup key={key} label={dimension.label} labelFor={`template:${key}`}>
            <InputGroup
              id={`template:${key}`}
              autoComplete="off"
              value={texts[key] ?? usualText(dimension, isPhysical)}
              onValueChange={(text) => setTexts({ ...texts, [key]: text })}
            />
          </FormGroup>
        ))}
        {asksDepth && (
          <FormGroup
            label="Depth of the chip"
            labelFor="template:depth"
            helperText={lacksDepth && 'A flow rate needs it.'}
          >
            <InputGroup
              id="template:depth"
              autoComplete="off"
              placeholder="such as 50 um"
              intent={lacksDepth ? 'warning' : 'none'}
              value={depth}
              onValueChange={setDepth}
            />
          </FormGroup>
        )}
      </div>
      {typeof outcome === 'string' && (
        <Callout intent="danger" compact role="alert">
          {outcome}
        </Callout>
      )}
    </FormDialog>
  );
}

export const askForTemplate = (isPhysical: boolean, present: Values) =>
  ask<Values>((answer) => <TemplateDialog {...{ isPhysical, present }} answer={answer} />);
