import { roundStep } from '../../../../engine/display/ticks.ts';
import { withSetting } from '../../controls/inputs.tsx';
import { NumberBox } from '../../controls/NumberBox.tsx';
import { QuantityChoice } from '../../controls/QuantityChoice.tsx';
import { Range } from '../../controls/Range.tsx';
import { colouredQuantity, fieldsOf } from '../../fields/catalogue.ts';
import { quantityKey } from '../../fields/field.ts';
import { barUnit } from '../../overlay/colour-bars.ts';
import type { LayerControls, LayerProps } from '../controls.ts';
import { ClipOptions } from '../SharedOptions.tsx';
import type { Isosurface } from './layer.ts';

/** A surface that has the colour of its own level keeps to that. */
function Subject({ layer, scene, set }: LayerProps<Isosurface>) {
  const { colouring, field, component } = layer;
  const isOwn = colouring.field === field && colouring.component === component;
  return (
    <QuantityChoice
      label="Field"
      inToolbar
      fields={fieldsOf(scene)}
      chosen={layer}
      onChange={(chosen) => set({ ...chosen, ...(isOwn && { colouring: { ...colouring, ...chosen } }) })}
    />
  );
}

function Bar({ layer, scene, drawing, set }: LayerProps<Isosurface>) {
  const quantity = colouredQuantity(layer, scene);
  if (!quantity) return null;
  const [key, { low, high } = { low: 0, high: 1 }] = [quantityKey(quantity), drawing?.levels];
  const [step, typed] = [roundStep((high - low) / 400), layer.levels[key] as number | undefined];
  const setLevel = (level: number | null) => set({ levels: withSetting(layer.levels, key, level) });
  return (
    <div className="viewer-adjust viewer-slider viewer-level">
      Level
      <Range
        label="Level of the surface"
        min={Math.ceil(low / step)}
        max={Math.floor(high / step)}
        value={Math.round((typed ?? drawing?.chosen ?? low) / step)}
        onChange={(steps) => setLevel(steps * step)}
      />
      <NumberBox
        key={key}
        label="Level"
        rule="any"
        value={typed ?? null}
        usual={drawing?.chosen}
        {...barUnit(quantity.field.unit, drawing?.levels)}
        onChange={setLevel}
      />
    </div>
  );
}

const Options = ({ layer, set }: LayerProps<Isosurface>) => <ClipOptions clip={layer.clip} set={set} />;

export const isosurfaceControls: LayerControls<Isosurface> = {
  icon: 'shapes',
  colours: 'either',
  Subject,
  Bar,
  Options,
};
