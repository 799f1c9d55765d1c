import { Checkbox } from '@blueprintjs/core';
import { displayUnit } from '../../../engine/display/numbers.ts';
import type { Axis } from '../../../engine/physics/geometry/plane.ts';
import type { Vector } from '../../../engine/study/run-record.ts';
import { velocityField } from '../fields/catalogue.ts';
import { MOST_SMOOTHING, type Timeline, type Treatment } from '../fields/treatment.ts';
import type { ViewProps } from '../layers/controls.ts';
import { axisNames } from '../space/box.ts';
import { type Space, uniformAxes } from '../space/space.ts';
import { lengthOf } from '../space/vectors.ts';
import { Option, OptionChoice, Toggle, Triple } from './inputs.tsx';
import { NumberBox } from './NumberBox.tsx';
import { Range } from './Range.tsx';

interface PartProps {
  treatment: Treatment;
  set: (change: Partial<Treatment>) => void;
}

function TimeWindow({
  treatment: { window },
  set,
  timeline: { frames, averageFrom, timeUnit },
}: PartProps & { timeline: Timeline }) {
  const end = frames.at(-1)?.time ?? 0;
  const box = (key: 'from' | 'to', label: string, usual?: number) =>
    window && (
      <NumberBox
        label={label}
        rule={key === 'from' ? { from: 0, to: window.to ?? end } : { from: window.from ?? 0, to: end }}
        {...displayUnit(end, timeUnit)}
        value={window[key]}
        usual={usual}
        onChange={(time) => set({ window: { ...window, [key]: time } })}
      />
    );
  return (
    <>
      <Toggle
        label="Average over time"
        on={window !== null}
        set={(on) => set({ window: on ? { from: null, to: null } : null })}
      />
      {window && <Option label="From">{box('from', 'Average from', averageFrom)}</Option>}
      {window && <Option label="To, or this frame">{box('to', 'Average to')}</Option>}
    </>
  );
}

function Observer({ treatment: { observer }, set, space: { scene, shapes } }: PartProps & { space: Space }) {
  const { label = '', unit = '' } = velocityField(scene) ?? {};
  const sliding = shapes.flatMap(({ velocity }) => (velocity && lengthOf(velocity) > 0 ? [velocity] : []));
  const wall = Array.isArray(observer) ? sliding.findIndex((velocity) => velocity.join() === observer.join()) : -1;
  const choose = (chosen: string | number): Treatment['observer'] =>
    typeof chosen === 'number' ? sliding[chosen] : chosen === 'typed' ? [0, 0, 0] : (chosen as 'stored');
  return (
    <>
      <OptionChoice<string | number>
        label="Velocity seen from"
        value={Array.isArray(observer) ? (wall < 0 ? 'typed' : wall) : observer}
        options={[
          ['stored', /bead/.test(label) ? 'The bead' : 'The box'],
          ['fluid', 'The fluid as a whole'],
          ...(scene.chains ? [['chain', scene.chains.beads > 1 ? 'The first chain' : 'The free bead'] as const] : []),
          ...sliding.map((_, n) => [n, `Sliding wall ${n + 1}`] as const),
          ['typed', 'A typed velocity'],
        ]}
        onChange={(chosen) => set({ observer: choose(chosen) })}
      />
      {Array.isArray(observer) && wall < 0 && (
        <Triple
          label="Velocity"
          unit={unit}
          value={observer}
          count={scene.axisymmetric ? 1 : scene.planar ? 2 : 3}
          onChange={(typed: Vector) => set({ observer: typed })}
        />
      )}
    </>
  );
}

/** What is done to the fields of all layers. */
export function TreatmentOptions({
  view: { treatment },
  staging: { space },
  change,
  timeline,
}: ViewProps & { timeline: Timeline }) {
  const [{ averagedAlong, smoothing, less }, { scene }, uniform] = [treatment, space, uniformAxes(space) as Axis[]];
  const set = (changed: Partial<Treatment>) => change((view) => ({ treatment: { ...view.treatment, ...changed } }));
  const toggled = (axis: Axis) => uniform.filter((each) => averagedAlong.includes(each) !== (each === axis));
  const subtractions: [Treatment['less'], string][] = [
    ...(uniform.length > 0 ? [['base', 'The base flow'] as [Treatment['less'], string]] : []),
    ...(timeline.frames.length > 1 ? [['first', 'The first frame'] as [Treatment['less'], string]] : []),
  ];
  return (
    <div className="viewer-options">
      {timeline.frames.length > 1 && <TimeWindow {...{ treatment, set, timeline }} />}
      {uniform.length > 0 && (
        <Option label="Average along">
          <span className="viewer-clip">
            {uniform.map((axis) => (
              <Checkbox
                key={axis}
                inline
                label={axisNames[axis]}
                checked={averagedAlong.includes(axis)}
                onChange={() => set({ averagedAlong: toggled(axis) })}
              />
            ))}
          </span>
        </Option>
      )}
      {!scene.meshed && !scene.levels && (
        <Option label={smoothing > 0 ? `Smooth, σ = ${smoothing}` : 'Smooth'}>
          <Range
            label="Smoothing, in cells"
            min={0}
            max={MOST_SMOOTHING}
            step={0.5}
            value={smoothing}
            onChange={(cells) => set({ smoothing: cells })}
          />
        </Option>
      )}
      {subtractions.length > 0 && (
        <OptionChoice
          label="Subtract"
          value={less}
          options={[['nothing', 'Nothing'], ...subtractions]}
          // What is left once the base flow is gone has no mean along those axes.
          onChange={(chosen) => set({ less: chosen, ...(chosen === 'base' && { averagedAlong: [] }) })}
        />
      )}
      {velocityField(scene) && <Observer {...{ treatment, set, space }} />}
    </div>
  );
}
