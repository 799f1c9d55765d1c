import { Button, Switch } from '@blueprintjs/core';
import type { ControlProps } from './controls.ts';
import { AxisChoice } from './ModeControls.tsx';
import { Range } from './Range.tsx';

export function ClipOptions({ view: { clip }, change }: ControlProps) {
  return (
    <>
      <Switch
        label="Clip the field"
        alignIndicator="end"
        checked={clip !== null}
        onChange={() => change({ clip: clip ? null : { axis: 2, position: 0.5, keep: 'low' } })}
      />
      {clip && (
        <div className="viewer-clip">
          <AxisChoice label="Clip along" value={clip.axis} onChange={(axis) => change({ clip: { ...clip, axis } })} />
          <Range
            label="Place of the cut"
            min={0}
            max={1}
            step={1 / 128}
            value={clip.position}
            onChange={(position) => change({ clip: { ...clip, position } })}
          />
          <Button
            variant="minimal"
            icon="swap-horizontal"
            aria-label="Keep the other side"
            title="Keep the other side"
            onClick={() => change({ clip: { ...clip, keep: clip.keep === 'low' ? 'high' : 'low' } })}
          />
        </div>
      )}
    </>
  );
}
