import { useMemo } from 'react';
import type { Chart } from '../../../../engine/display/chart.ts';
import { formatQuantity } from '../../../../engine/display/numbers.ts';
import type { Vector } from '../../../../engine/study/run-record.ts';
import { ChartCard } from '../../../plots/ChartCard.tsx';
import { Subscripted } from '../../../plots/Subscripted.tsx';
import { Place } from '../../controls/inputs.tsx';
import { QuantityChoice } from '../../controls/QuantityChoice.tsx';
import { fieldsOf } from '../../fields/catalogue.ts';
import type { Drawing } from '../contract.ts';
import type { LayerControls, LayerProps } from '../controls.ts';
import type { Probe } from './layer.ts';

type Profile = NonNullable<Drawing['profile']>;

interface ProbePanelProps extends Pick<LayerProps<Probe>, 'layer' | 'scene' | 'set'> {
  /** Of each run that is shown. */
  profiles: { name: string; profile: Profile }[];
  /** The id under which the project keeps the plot's settings. */
  owner: string;
  origin: string[];
}

function readingAt({ x, y, gaps, unit }: Profile, end: number): string {
  const row = end * (x.length - 1);
  return gaps.x.includes(x[row]) ? gaps.reason : formatQuantity(y[row], Number.isNaN(y[row]) ? '' : unit);
}

/** The field at the two points, and along the line between them. */
export function ProbePanel({ layer: { ends }, scene, set, profiles, owner, origin }: ProbePanelProps) {
  const chart = useMemo((): Chart => {
    const [
      {
        profile: { key, label, unit },
      },
    ] = profiles;
    return {
      id: `probe-${key}`,
      title: `${label}, from A to B`,
      x: { label: 'Distance from A', unit: scene.lengthUnit },
      y: { label, unit },
      series: profiles.map(({ name, profile: { x, y, gaps } }, n) => ({
        id: n === 0 ? 'probe' : `probe-${n}`,
        label: name || label,
        x,
        y,
        gaps,
      })),
    };
  }, [profiles, scene.lengthUnit]);
  return (
    <section className="viewer-line-probe" aria-label="Probe">
      <div>
        {ends.map((end, n) => (
          <Place
            key={n}
            label={'AB'[n]}
            scene={scene}
            shares={end}
            onChange={(moved) => set({ ends: ends.with(n, moved) as [Vector, Vector] })}
          />
        ))}
        {profiles.length === 1 && (
          <p data-testid="probe-values">
            <Subscripted
              text={[0, 1].map((end) => `At ${'AB'[end]}: ${readingAt(profiles[0].profile, end)}`).join('\n')}
            />
          </p>
        )}
      </div>
      <ChartCard key={chart.id} chart={chart} owner={owner} origin={origin} emptiness="" />
    </section>
  );
}

const Subject = ({ layer: { colouring }, scene, set }: LayerProps<Probe>) => (
  <QuantityChoice
    label="Field"
    inToolbar
    fields={fieldsOf(scene)}
    chosen={colouring}
    onChange={(chosen) => set({ colouring: { ...colouring, ...chosen } })}
  />
);

export const probeControls: LayerControls<Probe> = { icon: 'locate', colours: 'none', Subject };
