import { Button } from '@blueprintjs/core';
import { type Look, lookOf, withLook } from '../colours/colouring.ts';
import { colourMapNames, colourMaps } from '../colours/maps.ts';
import { colouredQuantity, fieldsOf } from '../fields/catalogue.ts';
import { isSigned, quantityKey } from '../fields/field.ts';
import type { Extent } from '../fields/spread.ts';
import { controlsOf } from '../layers/all-controls.ts';
import type { LayerProps } from '../layers/controls.ts';
import type { Layer } from '../layers/types.ts';
import { Option, OptionChoice, Toggle } from './inputs.tsx';
import { QuantityChoice } from './QuantityChoice.tsx';
import { TypedRange } from './TypedRange.tsx';

/** Three digits, unless the ends would then meet. */
function shortened({ low, high }: Extent): Extent {
  const short = { low: Number(low.toPrecision(3)), high: Number(high.toPrecision(3)) };
  return short.low < short.high ? short : { low, high };
}

/** What a layer is coloured by. */
export function ColourChoice({ layer, scene, set, inToolbar }: LayerProps<Layer> & { inToolbar?: boolean }) {
  const [{ colours, ownField }, { colouring }] = [controlsOf(layer), layer];
  const fields = [ownField?.(scene) ?? [], fieldsOf(scene)].flat();
  if (fields.length === 0 || colours === 'none' || colours === 'plain') return null;
  return (
    <QuantityChoice
      label={colours === 'field' ? 'Field' : 'Colour by'}
      inToolbar={inToolbar}
      fields={fields}
      chosen={colouring}
      none={colours === 'either' ? 'Plain colour' : undefined}
      onChange={(chosen) => set({ colouring: { ...colouring, ...chosen } })}
    />
  );
}

function PlainColour({ layer: { colouring }, set }: LayerProps<Layer>) {
  const choose = (colour: string | null) => set({ colouring: { ...colouring, colour } });
  return (
    <Option label="Colour">
      <span className="viewer-clip">
        <input
          type="color"
          aria-label="Colour"
          value={colouring.colour ?? '#8f99a8'}
          onChange={({ target }) => choose(target.value)}
        />
        <Button
          size="small"
          variant="minimal"
          text="Automatic"
          active={colouring.colour === null}
          onClick={() => choose(null)}
        />
      </span>
    </Option>
  );
}

export function ColourOptions(props: LayerProps<Layer>) {
  const [{ layer, scene, drawing, set }, { colouring }] = [props, props.layer];
  const quantity = colouredQuantity(colouring, scene);
  if (controlsOf(layer).colours === 'none') return null;
  if (!quantity) return <PlainColour {...props} />;
  const { map, range, log, withOutliers } = lookOf(colouring, quantity);
  const setLook = (change: Partial<Look>) => set({ colouring: withLook(colouring, quantity, change) });
  return (
    <>
      <OptionChoice
        label="Colour map"
        value={map}
        options={[[null, 'Automatic'], ...colourMapNames.map((name) => [name, colourMaps[name].label] as const)]}
        onChange={(chosen) => setLook({ map: chosen })}
      />
      <OptionChoice<Look['range']['from']>
        label="Colour range"
        value={range.from}
        options={[
          ['frame', 'This frame'],
          ['later', 'All but the first'],
          ['all', 'All frames'],
          ['typed', 'Typed'],
        ]}
        onChange={(from) =>
          setLook({
            range: from === 'typed' ? { from, ...shortened(drawing?.scale?.palette ?? { low: 0, high: 1 }) } : { from },
          })
        }
      />
      {range.from === 'typed' ? (
        <TypedRange
          key={quantityKey(quantity)}
          initial={range}
          unit={quantity.field.unit}
          onChange={(typed) => setLook({ range: { from: 'typed', ...typed } })}
        />
      ) : (
        <Toggle label="Leave out outliers" on={!withOutliers} set={(on) => setLook({ withOutliers: !on })} />
      )}
      <Toggle
        label="Logarithmic colours"
        disabled={isSigned(quantity)}
        on={log && !isSigned(quantity)}
        set={(on) => setLook({ log: on })}
      />
    </>
  );
}
