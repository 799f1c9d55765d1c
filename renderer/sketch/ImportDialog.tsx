import { Callout, Checkbox, FormGroup, InputGroup } from '@blueprintjs/core';
import { useState } from 'react';
import { formatQuantity } from '../../engine/display/numbers.ts';
import type { Values } from '../../engine/editing/values.ts';
import type { ImportedDevice } from '../../engine/physics/geometry/device/import/import.ts';
import { typedDevice, typerFor, typerOf } from '../../engine/physics/geometry/device/plain.ts';
import { ask, type Answer } from '../dialogs/ask.tsx';
import { FormDialog } from '../dialogs/FormDialog.tsx';
import { chooseFiles, uploadOf } from '../host/browser-files.ts';
import { call, callUntil } from '../host/host.ts';
import { useLoaded } from '../host/use-loaded.ts';
import { cancellable } from '../state/toasts.ts';
import { counted } from '../text/words.ts';
import { boundsOf, figureOf, lengthIn } from './figure.ts';
import { Thumbnail } from './Thumbnail.tsx';

interface Props {
  upload: { fileName: string; base64: string };
  first: ImportedDevice;
  isPhysical: boolean;
  answer: Answer<Values>;
}

function sizeText(device: Values, isPhysical: boolean): string {
  const figure = figureOf(device);
  const { low = [0, 0], high = [0, 0] } = boundsOf(figure) ?? {};
  const sides = [high[0] - low[0], high[1] - low[1], lengthIn(device.span)].flatMap((side) =>
    side === undefined ? [] : formatQuantity(side, isPhysical ? 'm' : ''),
  );
  return `${sides.join(' × ')}, with ${counted(figure.outline.points.length, 'edge')} and ${counted(figure.holes.length, 'hole')}.`;
}

function ImportDialog({ upload, first, isPhysical, answer }: Props) {
  const [layers, setLayers] = useState(first.chosen);
  const [scale, setScale] = useState(
    !isPhysical
      ? '1'
      : first.unit === undefined
        ? ''
        : String(typerFor(first.unit < 1e-4 ? 'um' : 'mm', 12)(first.unit)),
  );
  const { value: read = first, error } = useLoaded(
    async () => (layers === first.chosen ? first : call('device.import', { ...upload, layers })),
    layers,
  );
  const typed = isPhysical ? lengthIn(scale) : Number(scale);
  const factor = typed !== undefined && typed > 0 && typed < Infinity ? typed : undefined;
  const device = read.device && typedDevice(read.device, typerOf(read.device.outline, factor ?? 1, isPhysical));
  const [fault, isCurrent] = [error ?? read.fault, read.chosen.join('\n') === layers.join('\n')];
  return (
    <FormDialog
      title={`Import ${upload.fileName}`}
      verb="Import"
      disabled={!device || !factor || !isCurrent}
      onSubmit={() => answer(device)}
      onCancel={() => answer()}
    >
      <Thumbnail device={device} />
      {first.layers.length > 1 && (
        <FormGroup label="Layers" className="sketch-layers">
          {first.layers.map((layer) => (
            <Checkbox
              inline
              key={layer}
              label={layer}
              checked={layers.includes(layer)}
              onChange={() => setLayers(first.layers.filter((each) => layers.includes(each) !== (each === layer)))}
            />
          ))}
        </FormGroup>
      )}
      <FormGroup
        label="1 in the file stands for"
        labelFor="import:scale"
        helperText={
          !factor
            ? `${first.unit === undefined ? 'The file has no unit. ' : ''}Give ${isPhysical ? 'a length, such as 1 um or 1 mm' : 'a number greater than zero'}.`
            : device && sizeText(device, isPhysical)
        }
      >
        <InputGroup
          id="import:scale"
          autoFocus
          autoComplete="off"
          intent={factor ? 'none' : 'warning'}
          value={scale}
          onValueChange={setScale}
        />
      </FormGroup>
      {read.notes.length > 0 && (
        <Callout compact intent="warning">
          {read.notes.join(' ')}
        </Callout>
      )}
      {fault && (
        <Callout intent="danger" compact role="alert">
          {fault}
        </Callout>
      )}
    </FormDialog>
  );
}

/** Asks for a file, and then how to read it. */
export async function askForImport(isPhysical: boolean): Promise<Values | undefined> {
  const file = (await chooseFiles({ accept: '.dxf,.svg,.stl' })).at(0);
  if (!file) return undefined;
  const upload = await uploadOf(file);
  const first = await cancellable(`Reading ${file.name}…`, (signal) => callUntil(signal, 'device.import', upload));
  return first && ask<Values>((answer) => <ImportDialog {...{ upload, first, isPhysical }} answer={answer} />);
}
