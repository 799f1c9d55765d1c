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

type Lying = { slice: string | null; density: number };
type LyingProps = Pick<LayerProps<Lying>, 'layer' | 'view' | 'staging' | 'set'>;

/** Which slice a layer lies in, and how closely it is drawn. `elsewhere` says where it is without one. */
export function Spacing({
  layer,
  view,
  staging,
  set,
  elsewhere = 'In the whole box',
}: LyingProps & { elsewhere?: string }) {
  const slices = view.layers.filter(({ type }) => type === 'slice');
  const options = slices.map(({ id }, n) => [id, slices.length > 1 ? `In slice ${n + 1}` : 'In the slice'] as const);
  return (
    <>
      {!staging.plane && slices.length > 0 && (
        <Choice
          label="Where"
          minimal
          value={slices.some(({ id }) => id === layer.slice) ? layer.slice : null}
          options={[[null, elsewhere], ...options]}
          onChange={(slice) => set({ slice })}
        />
      )}
      <ShareSlider label="Density" value={layer.density} onChange={(density) => set({ density })} />
    </>
  );
}

export const SteadyScale = ({ layer, set }: Pick<LayerProps<{ steady: boolean }>, 'layer' | 'set'>) => (
  <Toggle label="One scale for all frames" on={layer.steady} set={(steady) => set({ steady })} />
);
