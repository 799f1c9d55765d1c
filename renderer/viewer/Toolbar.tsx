import { Button, HTMLSelect, PopoverNext, SegmentedControl } from '@blueprintjs/core';
import type { Scene } from '../../engine/study/run-record.ts';
import { formatQuantity } from '../plots/numbers.ts';
import { Subscripted } from '../plots/Subscripted.tsx';
import { DisplayOptions } from './DisplayOptions.tsx';
import { Range } from './Range.tsx';
import type { Extent } from './scalars.ts';
import { axisNames } from './scene-space.ts';
import type { ChangeView, Quantity, ViewState } from './view-state.ts';

export interface ControlProps {
  scene: Scene;
  view: ViewState;
  change: ChangeView;
  /** Absent when the scene has no fields. */
  quantity: Quantity | undefined;
  /** The colour range in use. */
  range: Extent | undefined;
}

const modes = [
  { label: 'Volume', value: 'volume' },
  { label: 'Slice', value: 'slice' },
  { label: 'Off', value: 'hidden' },
] as const;
const axes = [0, 1, 2] as const;

function QuantityChoice({ scene, change, quantity: { field, component } }: ControlProps & { quantity: Quantity }) {
  return (
    <>
      <HTMLSelect
        data-testid="viewer-field"
        aria-label="Field"
        minimal
        value={field.name}
        options={scene.fields.map(({ name, label }) => ({ value: name, label }))}
        onChange={({ currentTarget }) => change({ field: currentTarget.value, component: 'magnitude' })}
      />
      {field.components.length > 1 && (
        <HTMLSelect
          data-testid="viewer-component"
          aria-label="Component"
          minimal
          value={component}
          options={['magnitude', ...field.components.map((label, value) => ({ label, value }))]}
          onChange={({ currentTarget: { value } }) =>
            change({ component: value === 'magnitude' ? value : Number(value) })
          }
        />
      )}
    </>
  );
}

function SliceControls({ scene, view: { slice }, change }: ControlProps) {
  const position = formatQuantity(slice.position * scene.size[slice.axis], scene.lengthUnit, 3);
  return (
    <div className="viewer-adjust">
      <HTMLSelect
        aria-label="Slice axis"
        minimal
        value={slice.axis}
        options={axes.map((value) => ({ value, label: axisNames[value] }))}
        onChange={({ currentTarget }) => change({ slice: { ...slice, axis: axes[currentTarget.selectedIndex] } })}
      />
      <Range
        label="Slice position"
        aria-valuetext={position}
        min={0}
        max={1}
        step={1 / 256}
        value={slice.position}
        onChange={(share) => change({ slice: { ...slice, position: share } })}
      />
      <span className="viewer-position">
        <Subscripted text={position} />
      </span>
    </div>
  );
}

export function Toolbar(props: ControlProps) {
  const { view, change, quantity } = props;
  return (
    <div className="viewer-bar viewer-toolbar">
      <div className="viewer-field-controls">
        {quantity && (
          <>
            <QuantityChoice {...props} quantity={quantity} />
            <SegmentedControl
              aria-label="How the field is drawn"
              size="small"
              options={[...modes]}
              value={view.mode}
              onValueChange={(chosen) =>
                change({ mode: modes.find(({ value }) => value === chosen)?.value ?? view.mode })
              }
            />
            {view.mode === 'slice' && <SliceControls {...props} />}
            {view.mode === 'volume' && (
              <label className="viewer-adjust">
                <span>Opacity</span>
                <Range
                  label="Opacity"
                  min={0}
                  max={1}
                  step={0.01}
                  value={view.opacity}
                  onChange={(opacity) => change({ opacity })}
                />
              </label>
            )}
          </>
        )}
      </div>
      <PopoverNext placement="bottom-end" content={<DisplayOptions {...props} />}>
        <Button variant="minimal" icon="settings" aria-label="Display options" title="Display options" />
      </PopoverNext>
    </div>
  );
}
