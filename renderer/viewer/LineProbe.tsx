import { useMemo } from 'react';
import type { Chart } from '../../engine/display/chart.ts';
import { displayUnit, formatQuantity } from '../../engine/display/numbers.ts';
import { vectorOf } from '../../engine/physics/geometry/shape.ts';
import { ChartCard } from '../plots/ChartCard.tsx';
import { Subscripted } from '../plots/Subscripted.tsx';
import { NumberBox } from './NumberBox.tsx';
import type { ControlProps } from './controls.ts';
import { valuesAlong } from './derived/line-values.ts';
import type { Coloured } from './frame-source.ts';
import { axisNames } from './scene-space.ts';
import { quantityKey, quantityLabel } from './view-state.ts';

/** The field at two points, and along the line between them. */
export function LineProbe({
  scene,
  view: { probe },
  change,
  field,
  id,
  origin,
}: ControlProps & { field: Coloured; id: string; origin: string[] }) {
  const { size, lengthUnit, planar } = scene;
  const { quantity, scalars } = field;
  const chart = useMemo((): Chart => {
    const [from, to] = probe.map((shares) => vectorOf((axis) => shares[axis] * size[axis]));
    const label = quantityLabel(quantity);
    return {
      id: `probe-${quantityKey(quantity)}`,
      title: `${label}, from A to B`,
      x: { label: 'Distance from A', unit: lengthUnit },
      y: { label: 'Value', unit: quantity.field.unit },
      series: [{ id: 'probe', label, ...valuesAlong(scalars, from, to) }],
    };
  }, [probe, size, lengthUnit, quantity, scalars]);
  const { x, y, gaps } = chart.series[0];
  const readingAt = (row: number) =>
    gaps?.x.includes(x[row]) ? gaps.reason : formatQuantity(y[row], Number.isNaN(y[row]) ? '' : quantity.field.unit);
  const { factor, unit } = displayUnit(Math.max(...size), lengthUnit);
  function move(end: number, axis: number, place: number | null) {
    if (place === null) return;
    const moved = vectorOf((other) => (other === axis ? Math.min(1, place / size[axis]) : probe[end][other]));
    change({ probe: end === 0 ? [moved, probe[1]] : [probe[0], moved] });
  }
  return (
    <section className="viewer-line-probe" aria-label="Probe">
      <table>
        <thead>
          <tr>
            <td />
            <th scope="col">A</th>
            <th scope="col">B</th>
          </tr>
        </thead>
        <tbody>
          {axisNames.slice(0, planar ? 2 : 3).map((name, axis) => (
            <tr key={name}>
              <th scope="row">
                <Subscripted text={name + (unit && ` (${unit})`)} />
              </th>
              {probe.map((shares, end) => (
                <td key={end}>
                  <NumberBox
                    label={`${name} of ${'AB'[end]}`}
                    rule={{ from: 0, to: size[axis] }}
                    unit=""
                    factor={factor}
                    value={shares[axis] * size[axis]}
                    onChange={(place) => move(end, axis, place)}
                  />
                </td>
              ))}
            </tr>
          ))}
          <tr data-testid="probe-values">
            <th scope="row">Value</th>
            {[0, x.length - 1].map((row, end) => (
              <td key={end}>
                <Subscripted text={readingAt(row)} />
              </td>
            ))}
          </tr>
        </tbody>
      </table>
      <ChartCard key={chart.id} chart={chart} owner={id} origin={origin} emptiness="" />
    </section>
  );
}
