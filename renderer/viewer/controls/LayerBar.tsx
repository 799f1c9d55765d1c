import { Button, Divider, PopoverNext } from '@blueprintjs/core';
import { controlsOf } from '../layers/all-controls.ts';
import type { LayerProps } from '../layers/controls.ts';
import { type Layer, newLayer } from '../layers/types.ts';
import { hindranceOf } from '../view/staging.ts';
import type { View } from '../view/view.ts';
import { ColourChoice, ColourOptions } from './ColourOptions.tsx';
import { Option } from './inputs.tsx';
import { Range } from './Range.tsx';

function LayerOptions(props: LayerProps<Layer>) {
  const { layer, scene, set, change } = props;
  const { Subject, Options, colours } = controlsOf(layer);
  function duplicated({ layers }: View): Partial<View> {
    const copy = newLayer(layer.type, scene, layers, layer);
    return { layers: layers.flatMap((each) => (each.id === layer.id ? [each, copy] : each)), selected: copy.id };
  }
  const removed = ({ layers }: View) => ({ layers: layers.filter(({ id }) => id !== layer.id) });
  return (
    <div className="viewer-options">
      {Subject && colours !== 'none' && (
        <Option label="Colour by">
          <span className="viewer-stack">
            <ColourChoice {...props} />
          </span>
        </Option>
      )}
      <ColourOptions {...props} />
      <Option label="Opacity">
        <Range
          label="Opacity"
          min={0}
          max={1}
          step={0.01}
          value={layer.opacity}
          onChange={(opacity) => set({ opacity })}
        />
      </Option>
      {Options && <Options {...props} />}
      <Divider />
      <div className="viewer-clip">
        <Button
          size="small"
          variant="minimal"
          icon="duplicate"
          text="Duplicate"
          onClick={() => change(duplicated, 'undoable')}
        />
        <Button size="small" variant="minimal" icon="trash" text="Remove" onClick={() => change(removed, 'undoable')} />
      </div>
    </div>
  );
}

/** The controls of the layer that is selected. Give it the layer's id as its `key`. */
export function LayerBar(props: LayerProps<Layer>) {
  const [{ Subject, Bar }, hindrance] = [controlsOf(props.layer), hindranceOf(props.layer, props.staging)];
  return (
    <>
      <div className="viewer-controls">
        {Subject ? <Subject {...props} /> : <ColourChoice {...props} inToolbar />}
        {Bar && <Bar {...props} />}
        {hindrance && <span className="viewer-adjust">{hindrance}.</span>}
      </div>
      <div className="viewer-tools">
        <PopoverNext placement="bottom-end" content={<LayerOptions {...props} />}>
          <Button
            variant="minimal"
            icon="style"
            aria-label="Layer options"
            title="Colours and other options of this layer"
          />
        </PopoverNext>
      </div>
    </>
  );
}
