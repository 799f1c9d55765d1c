/** Options that several types of layer have. */
import { Button } from '@blueprintjs/core';
import { axisOptions, Choice, ShareSlider, Toggle } from '../controls/inputs.tsx';
import { Range } from '../controls/Range.tsx';
import type { Clip } from './contract.ts';
import type { LayerProps } from './controls.ts';

export function ClipOptions({ clip, set }: { clip: Clip; set: (change: { clip: Clip }) => void }) {
  return (
    <>
      <Toggle
        label="Clip the field"
        on={clip !== null}
        set={(on) => set({ clip: on ? { axis: 2, position: 0.5, keep: 'low' } : null })}
      />
      {clip && (
        <div className="viewer-clip">
          <Choice
            label="Clip along"
            minimal
            value={clip.axis}
            options={axisOptions}
            onChange={(axis) => set({ clip: { ...clip, axis } })}
          />
          <Range
            label="Place of the cut"
            min={0}
            max={1}
            step={1 / 128}
            value={clip.position}
            onChange={(position) => set({ clip: { ...clip, position } })}
          />
          <Button
            variant="minimal"
            icon="swap-horizontal"
            aria-label="Keep the other side"
            title="Keep the other side"
            onClick={() => set({ clip: { ...clip, keep: clip.keep === 'low' ? 'high' : 'low' } })}
          />
        </div>
      )}
    </>
  );
}

type LyingProps<Layer> = Pick<LayerProps<{ slice: string | null } & Layer>, 'layer' | 'view' | 'staging' | 'set'> & {
  /** Where it is without a slice. */
  elsewhere?: string;
};

/** Which slice a layer lies in. */
export function SliceChoice({ layer, view, staging, set, elsewhere = 'In the whole box' }: LyingProps<object>) {
  const slices = view.layers.filter(({ type }) => type === 'slice');
  const options = slices.map(({ id }, n) => [id, slices.length > 1 ? `In slice ${n + 1}` : 'In the slice'] as const);
  if (staging.plane || slices.length === 0) return null;
  return (
    <Choice
      label="Where"
      minimal
      value={slices.some(({ id }) => id === layer.slice) ? layer.slice : null}
      options={[[null, elsewhere], ...options]}
      onChange={(slice) => set({ slice })}
    />
  );
}

/** The same, and how closely it is drawn. */
export const Spacing = (props: LyingProps<{ density: number }>) => (
  <>
    <SliceChoice {...props} />
    <ShareSlider label="Density" value={props.layer.density} onChange={(density) => props.set({ density })} />
  </>
);

export const SteadyScale = ({ layer, set }: Pick<LayerProps<{ steady: boolean }>, 'layer' | 'set'>) => (
  <Toggle label="One scale for all frames" on={layer.steady} set={(steady) => set({ steady })} />
);
