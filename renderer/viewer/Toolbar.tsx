import { Button, HTMLSelect, PopoverNext, SegmentedControl } from '@blueprintjs/core';
import type { ReactNode } from 'react';
import { ChainControls } from './ChainControls.tsx';
import type { ControlProps } from './controls.ts';
import { modesOf, type Mode } from './display.ts';
import { DisplayOptions } from './DisplayOptions.tsx';
import { LineControls } from './LineControls.tsx';
import { ModeControls } from './ModeControls.tsx';
import { quantityOf, type Quantity } from './view-state.ts';

const modeLabels: Record<Mode, string> = {
  volume: 'Volume',
  slice: 'Slice',
  surface: 'Isosurface',
  fringes: 'Fringes',
  hidden: 'Off',
};

function QuantityChoice({
  scene,
  display,
  change,
  quantity: { field, component },
}: ControlProps & { quantity: Quantity }) {
  return (
    <>
      <HTMLSelect
        data-testid="viewer-field"
        aria-label="Field"
        minimal
        disabled={!display.field}
        value={(display.stress ?? field).name}
        options={scene.fields.map(({ name, label }) => ({ value: name, label }))}
        onChange={({ currentTarget }) => change({ field: currentTarget.value, component: 'magnitude' })}
      />
      {field.components.length > 1 && !display.stress && (
        <HTMLSelect
          data-testid="viewer-component"
          aria-label="Component"
          minimal
          disabled={!display.field}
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

function ModeChoice({ scene, display, change }: ControlProps) {
  const modes = modesOf(scene);
  return (
    <SegmentedControl
      aria-label="How the field is drawn"
      size="small"
      options={modes.map((value) => ({
        value,
        label: scene.planar && value === 'slice' ? 'Colours' : modeLabels[value],
      }))}
      value={display.mode}
      onValueChange={(chosen) => change({ mode: modes.find((mode) => mode === chosen) ?? display.mode })}
    />
  );
}

export function Toolbar({ children, ...props }: ControlProps & { children: ReactNode }) {
  const { scene, view, display, change } = props;
  const quantity = quantityOf(view, scene.fields);
  return (
    <div className="viewer-bar viewer-toolbar">
      <div className="viewer-controls">
        {quantity && <QuantityChoice {...props} quantity={quantity} />}
        {quantity && <ModeChoice {...props} />}
        {scene.unbounded && <ChainControls {...props} />}
      </div>
      <div className="viewer-tools">
        {quantity && (
          <Button
            variant="minimal"
            icon="locate"
            aria-label="Probe"
            title="Probe at points and along a line"
            disabled={!display.field}
            active={view.showProbe}
            aria-pressed={view.showProbe}
            onClick={() => change({ showProbe: !view.showProbe })}
          />
        )}
        {children}
        <PopoverNext placement="bottom-end" content={<DisplayOptions {...props} />}>
          <Button variant="minimal" icon="settings" aria-label="Display options" title="Display options" />
        </PopoverNext>
      </div>
      {quantity && (
        <div className="viewer-controls viewer-adjustments">
          <ModeControls {...props} />
          <LineControls {...props} />
        </div>
      )}
    </div>
  );
}
