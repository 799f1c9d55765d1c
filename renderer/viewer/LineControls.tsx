import { Checkbox } from '@blueprintjs/core';
import { barUnit, withSetting, type ControlProps } from './controls.ts';
import { allowsStreamlines } from './display.ts';
import { NumberBox } from './NumberBox.tsx';
import { Range } from './Range.tsx';
import { quantityKey, type Quantity } from './view-state.ts';

function FlowLines({ view: { showStreamlines, showArrows, streamlineDensity }, change }: ControlProps) {
  return (
    <div className="viewer-adjust viewer-density">
      <Checkbox
        label="Streamlines"
        checked={showStreamlines}
        onChange={() => change({ showStreamlines: !showStreamlines })}
      />
      <Checkbox label="Arrows" checked={showArrows} onChange={() => change({ showArrows: !showArrows })} />
      {(showStreamlines || showArrows) && (
        <Range
          label="Density of streamlines and arrows"
          title="Density"
          min={0}
          max={1}
          step={0.05}
          value={streamlineDensity}
          onChange={(density) => change({ streamlineDensity: density })}
        />
      )}
    </div>
  );
}

function Contours({
  view: { showContours, intervals },
  picture,
  change,
  quantity,
}: ControlProps & { quantity: Quantity }) {
  const key = quantityKey(quantity);
  return (
    <div className="viewer-adjust">
      <Checkbox label="Contours" checked={showContours} onChange={() => change({ showContours: !showContours })} />
      {showContours && (
        <>
          every
          <NumberBox
            key={key}
            label="Contour interval"
            rule="positive"
            value={intervals[key] ?? null}
            usual={picture?.contours?.interval}
            {...barUnit(quantity.field.unit, picture?.palette)}
            onChange={(interval) => change({ intervals: withSetting(intervals, key, interval) })}
          />
        </>
      )}
    </div>
  );
}

/** The lines that can be laid over the field. */
export function LineControls(props: ControlProps) {
  const { mode, field } = props.display;
  return (
    <>
      {allowsStreamlines(props.scene, mode) && <FlowLines {...props} />}
      {mode === 'slice' && field && <Contours {...props} quantity={field} />}
    </>
  );
}
