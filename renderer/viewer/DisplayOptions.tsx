import { Divider, HTMLSelect, Switch } from '@blueprintjs/core';
import { ClipOptions } from './ClipOptions.tsx';
import { colourMaps } from './colour-maps.ts';
import { withSetting, type ControlProps } from './controls.ts';
import { OpacityEditor } from './OpacityEditor.tsx';
import { Range } from './Range.tsx';
import type { Extent } from './scalars.ts';
import { TypedRange } from './TypedRange.tsx';
import { isSigned, quantityKey, rangeChoiceOf, type Quantity, type RangeChoice, type ViewState } from './view-state.ts';

const sequentialMaps = ['viridis', 'inferno'] as const;
const divergingMaps = ['coolWarm', 'purpleOrange'] as const;
const rangeSources = [
  { value: 'frame', label: 'This frame' },
  { value: 'later', label: 'All but the first' },
  { value: 'all', label: 'All frames' },
  { value: 'typed', label: 'Typed' },
] as const;

/** Three digits, unless the ends would then meet. */
function shortened({ low, high }: Extent): Extent {
  const short = { low: Number(low.toPrecision(3)), high: Number(high.toPrecision(3)) };
  return short.low < short.high ? short : { low, high };
}

function ColourOptions(props: ControlProps & { quantity: Quantity }) {
  const { view, change, quantity, picture, display } = props;
  const key = quantityKey(quantity);
  const signed = isSigned(quantity);
  const choice = rangeChoiceOf(view, quantity);
  const choose = (chosen: RangeChoice) => change({ ranges: { ...view.ranges, [key]: chosen } });
  return (
    <>
      <label className="viewer-option">
        Colour map
        <HTMLSelect
          value={signed ? view.divergingMap : view.sequentialMap}
          options={(signed ? divergingMaps : sequentialMaps).map((value) => ({
            value,
            label: colourMaps[value].label,
          }))}
          onChange={({ currentTarget: { selectedIndex } }) =>
            change(
              signed
                ? { divergingMap: divergingMaps[selectedIndex] }
                : { sequentialMap: sequentialMaps[selectedIndex] },
            )
          }
        />
      </label>
      <label className="viewer-option">
        Colour range
        <HTMLSelect
          value={choice.from}
          options={[...rangeSources]}
          onChange={({ currentTarget: { selectedIndex } }) => {
            const from = rangeSources[selectedIndex].value;
            choose(from === 'typed' ? { from, ...shortened(picture?.palette ?? { low: 0, high: 1 }) } : { from });
          }}
        />
      </label>
      {choice.from === 'typed' && (
        <TypedRange
          key={key}
          initial={choice}
          unit={quantity.field.unit}
          onChange={(typed) => choose({ from: 'typed', ...typed })}
        />
      )}
      <Switch
        label="Logarithmic colours"
        alignIndicator="end"
        disabled={signed}
        checked={!signed && (view.logarithmic[key] ?? false)}
        onChange={({ target }) => change({ logarithmic: { ...view.logarithmic, [key]: target.checked } })}
      />
      {display.mode === 'volume' && picture?.palette && (
        <OpacityEditor
          palette={picture.palette}
          values={picture.frame?.field?.scalars.values}
          onChange={(drawn) => change({ opacities: withSetting(view.opacities, key, drawn) })}
        />
      )}
      {(display.mode === 'volume' || display.mode === 'surface') && <ClipOptions {...props} />}
      <Divider />
    </>
  );
}

export function DisplayOptions(props: ControlProps) {
  const { scene, view, display, change } = props;
  const quantity = display.coloured;
  const toggle = (key: Extract<keyof ViewState, `show${string}`> | 'contoursAlone', label: string) => (
    <Switch label={label} alignIndicator="end" checked={view[key]} onChange={() => change({ [key]: !view[key] })} />
  );
  return (
    <div className="viewer-options">
      {quantity && <ColourOptions {...props} quantity={quantity} />}
      {display.mode === 'slice' && view.showContours && toggle('contoursAlone', 'Contours alone')}
      {scene.chains && !display.flat && (
        <>
          {toggle('showChains', 'Chains')}
          <label className="viewer-option">
            Bead size ×{view.beadScale}
            <Range
              label="Bead size"
              min={0.5}
              max={4}
              step={0.25}
              value={view.beadScale}
              disabled={!view.showChains}
              onChange={(beadScale) => change({ beadScale })}
            />
          </label>
        </>
      )}
      {scene.shapes.length > 0 && toggle('showShapes', 'Walls and obstacles')}
      {scene.markers && toggle('showMarkers', 'Markers')}
      {scene.levels && toggle('showLevels', 'Grid levels')}
      {!display.flat && !scene.unbounded && toggle('showBox', 'Box and its size')}
      {toggle('showAxes', scene.unbounded ? 'Axes and scale bar' : 'Axes')}
    </div>
  );
}
