import { displayUnit } from '../../../../engine/display/numbers.ts';
import type { Vector } from '../../../../engine/study/run-record.ts';
import { Choice, Option, Place } from '../../controls/inputs.tsx';
import { NumberBox } from '../../controls/NumberBox.tsx';
import { Range } from '../../controls/Range.tsx';
import { longestSide } from '../../space/box.ts';
import { portsOf } from '../../space/ports.ts';
import type { LayerControls, LayerProps } from '../controls.ts';
import { Spacing } from '../SharedOptions.tsx';
import { RADII, type Streamlines } from './layer.ts';

function Bar(props: LayerProps<Streamlines>) {
  const { layer, staging, set } = props;
  const ports = portsOf(staging.space);
  return (
    <>
      <Choice<Streamlines['seeds']>
        label="Seeds"
        minimal
        value={layer.seeds}
        options={[
          ['even', 'Evenly spaced'],
          ['line', 'From a line'],
          ...(ports.length > 0 ? [['port', 'From a port'] as const] : []),
          ['sphere', staging.plane ? 'From a circle' : 'From a sphere'],
        ]}
        onChange={(seeds) => set({ seeds })}
      />
      {layer.seeds === 'port' && (
        <Choice
          label="Port"
          minimal
          value={layer.port}
          options={ports.map(({ label }, n) => [n, label])}
          onChange={(port) => set({ port })}
        />
      )}
      <Spacing {...props} />
    </>
  );
}

function Options({ layer: { seeds, line, centre, radius, width }, scene, set }: LayerProps<Streamlines>) {
  const side = longestSide(scene);
  return (
    <>
      <Option label={`Line width ×${width}`}>
        <Range
          label="Line width"
          min={0.5}
          max={4}
          step={0.25}
          value={width}
          onChange={(chosen) => set({ width: chosen })}
        />
      </Option>
      {seeds === 'line' &&
        line.map((end, n) => (
          <Place
            key={n}
            label={`End ${n + 1}`}
            scene={scene}
            shares={end}
            onChange={(moved) => set({ line: line.with(n, moved) as [Vector, Vector] })}
          />
        ))}
      {seeds === 'sphere' && (
        <>
          <Place label="Centre" scene={scene} shares={centre} onChange={(moved) => set({ centre: moved })} />
          <Option label="Radius">
            <NumberBox
              label="Radius of the seeds"
              rule={{ from: RADII[0] * side, to: RADII[1] * side }}
              {...displayUnit(side, scene.lengthUnit)}
              digits={4}
              value={radius * side}
              onChange={(typed) =>
                typed !== null && set({ radius: Math.min(RADII[1], Math.max(RADII[0], typed / side)) })
              }
            />
          </Option>
        </>
      )}
    </>
  );
}

export const streamlinesControls: LayerControls<Streamlines> = { icon: 'waves', colours: 'either', Bar, Options };
