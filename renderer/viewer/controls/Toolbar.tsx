import { Button, Divider, PopoverNext } from '@blueprintjs/core';
import type { ReactNode } from 'react';
import { isSameValue } from '../../../engine/editing/merge.ts';
import { type Timeline, untreated } from '../fields/treatment.ts';
import type { ViewProps } from '../layers/controls.ts';
import type { Drawn } from '../picture.ts';
import { selectedLayer, type View, withLayer } from '../view/view.ts';
import { Toggle } from './inputs.tsx';
import { LayerBar } from './LayerBar.tsx';
import { LayerList } from './LayerList.tsx';
import { TreatmentOptions } from './TreatmentOptions.tsx';

interface ToolbarProps extends ViewProps {
  timeline: Timeline;
  drawn: Drawn[];
  /** The run's first picture. */
  first: View;
  children: ReactNode;
}

function DisplayOptions({ view, staging: { space, plane }, change, first }: ViewProps & { first: View }) {
  const toggle = (key: 'showBox' | 'showAxes' | 'showScaleBar' | 'cutOpen', label: string) => (
    <Toggle label={label} on={view[key]} set={(on) => change({ [key]: on })} />
  );
  return (
    <div className="viewer-options">
      {!plane && !space.scene.unbounded && toggle('showBox', 'Box and its size')}
      {toggle('showAxes', 'Axes')}
      {toggle('showScaleBar', 'Scale bar')}
      {space.revolved && toggle('cutOpen', 'Cut open')}
      <Divider />
      <Button
        variant="minimal"
        icon="reset"
        text="Back to the first picture"
        onClick={() => change(first, 'undoable')}
      />
    </div>
  );
}

export function Toolbar({ timeline, drawn, first, children, ...props }: ToolbarProps) {
  const { view, staging, change } = props;
  const [layer, { scene }] = [selectedLayer(view), staging.space];
  return (
    <div className="viewer-bar viewer-toolbar">
      <LayerList {...props} />
      <div className="viewer-tools">
        {scene.fields.length > 0 && (
          <PopoverNext placement="bottom-end" content={<TreatmentOptions {...props} timeline={timeline} />}>
            <Button
              variant="minimal"
              icon="filter"
              intent={isSameValue(view.treatment, untreated) ? 'none' : 'primary'}
              aria-label="Average and subtract"
              title="Average, smooth, subtract, and choose what the velocity is seen from"
            />
          </PopoverNext>
        )}
        {children}
        <PopoverNext placement="bottom-end" content={<DisplayOptions {...props} first={first} />}>
          <Button variant="minimal" icon="settings" aria-label="Display options" title="Display options" />
        </PopoverNext>
      </div>
      {layer && (
        <LayerBar
          key={layer.id}
          {...props}
          layer={layer}
          scene={scene}
          drawing={drawn.find((each) => each.layer.id === layer.id)?.drawing}
          set={(changed) => change((now) => withLayer(now, layer.id, changed))}
        />
      )}
    </div>
  );
}
